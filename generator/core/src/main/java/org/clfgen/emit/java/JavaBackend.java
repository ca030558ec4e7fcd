package org.clfgen.emit.java;

import java.util.List;
import org.clfgen.emit.Backend;
import org.clfgen.emit.JavaSource;
import org.clfgen.emit.Preface;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.PlantLaw;
import org.clfgen.model.Model;

/** Prints one class for the controller, and one for its plant. */
public final class JavaBackend implements Backend<JavaSource> {
  @Override
  public List<JavaSource> controller(Model model, ControllerLaw law, Preface preface) {
    return List.of(ControllerClass.of(model, law, preface));
  }

  public JavaSource plant(Model model, PlantLaw law) {
    return PlantClass.of(model, law);
  }
}
