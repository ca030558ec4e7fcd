package org.clfgen.emit;

import java.util.List;
import org.clfgen.law.ControllerLaw;
import org.clfgen.model.Model;

/** Prints a controller in one language. It adds no arithmetic of its own to the routines. */
public interface Backend<F extends SourceFile> {
  List<F> controller(Model model, ControllerLaw law, Preface preface);
}
