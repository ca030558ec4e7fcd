package org.clfgen.emit;

import java.util.ArrayList;
import java.util.List;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.Extensions;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;

/**
 * All declarations of one kind, whose indices a controller offers under the user's names.
 *
 * @param noun such as {@code State}
 */
public record Kind(String noun, List<Declaration> declarations) {
  /** States, inputs, signals and the user's own unknowns, then the outputs if any are tracked. */
  public static List<Kind> all(Model model, ControllerLaw law) {
    Plant plant = model.plant();
    Extensions extensions = law.extensions();
    List<Kind> kinds = new ArrayList<>();
    kinds.add(new Kind("State", Declaration.of(plant.states())));
    kinds.add(new Kind("Input", Declaration.of(plant.inputs())));
    kinds.add(new Kind("Signal", Declaration.of(plant.signals())));
    kinds.add(
        new Kind(
            "Unknown",
            Declaration.of(
                extensions
                    .physical()
                    .map(Extensions.Physical::unknowns)
                    .orElse(plant.unknowns()))));
    if (!extensions.outputs().isEmpty()) {
      List<String> names = extensions.outputs().stream().map(Extensions.Output::name).toList();
      kinds.add(new Kind("Output", Declaration.ofNames(names)));
    }
    return kinds;
  }

  /** The number of scalars. */
  public int size() {
    return declarations.stream().mapToInt(Declaration::size).sum();
  }
}
