package org.clfgen.construct;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.clfgen.check.ClfCheck;
import org.clfgen.construct.text.Obstacle;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Numbers;

/** Tries a V that has failed its check on smaller boxes, so that the advice is known to help. */
final class Narrowing {
  private static final double[] SHARES = {0.5, 0.2, 0.1, 0.01, 0.001};
  private static final double LEAST = SHARES[SHARES.length - 1];

  private Narrowing() {}

  static String advice(Model model) {
    if (holds(model, LEAST, 1)) {
      return "narrow the range of each state to "
          + percent(share -> holds(model, share, 1))
          + " of its ends";
    }
    if (!model.plant().unknowns().isEmpty() && holds(model, LEAST, LEAST)) {
      return "V holds only near the guesses: narrow the range of each state, and that of each of "
          + Obstacle.listed(model.machine().physical().theta())
          + " about its guess, to "
          + percent(share -> holds(model, share, share))
          + " of its size";
    }
    return "no narrower range helps: " + Obstacle.USE_TRACK;
  }

  private static String percent(DoublePredicate works) {
    return Numbers.text(100 * Arrays.stream(SHARES).filter(works).findFirst().orElse(LEAST)) + "%";
  }

  private static boolean holds(Model model, double ofStates, double ofUnknowns) {
    Plant plant = model.plant();
    List<Variable> unknowns =
        IntStream.range(0, plant.unknowns().size())
            .mapToObj(j -> narrowed(plant.unknowns().get(j), plant.guesses().get(j), ofUnknowns))
            .toList();
    Plant narrow =
        new Plant(
            plant.states().stream().map(state -> narrowed(state, 0, ofStates)).toList(),
            plant.inputs(),
            plant.signals(),
            unknowns,
            plant.guesses(),
            plant.dynamics());
    Model trial =
        new Model(
            model.packageName(),
            model.name(),
            model.graph(),
            narrow,
            model.clf(),
            model.control(),
            model.adaptation(),
            List.of(),
            List.of(),
            model.origins(),
            List.of());
    return ClfCheck.check(trial).diagnostics().stream().noneMatch(Diagnostic::isError);
  }

  private static Variable narrowed(Variable variable, double centre, double share) {
    Range range = variable.range().examined();
    return new Variable(
        variable.symbol(),
        variable.declaredName(),
        variable.index(),
        new Range(
            centre + share * (range.lower() - centre), centre + share * (range.upper() - centre)),
        variable.span());
  }
}
