package org.clfgen.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Tape;
import org.clfgen.model.Scenario;
import org.clfgen.runtime.Signature;
import org.clfgen.source.Numbers;

/**
 * Looks inside each step for what the integrator cannot see: a signal or a true value that is too
 * fast for the step, and a jump that a derivative has dropped.
 */
final class SignalWatch {
  /** A miss of this share of a formula's whole swing is too much. */
  private static final double TOO_FAST = 0.02;

  private static final double JUMP = 1e-6;

  /** No wave that is in time with the step is also in time with this share of it. */
  private static final double GOLDEN_SECTION = 0.3819660112501051;

  /** One formula in time, and the largest defect found in it. */
  private static final class Watched {
    final String name;
    final Expr formula;
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    double defect;
    double defectAt;

    Watched(String name, Expr formula) {
      this.name = name;
      this.formula = formula;
    }

    void add(double time, double value, double expected) {
      least = Math.min(least, Math.min(value, expected));
      greatest = Math.max(greatest, Math.max(value, expected));
      // The first of equal defects stands, and rounding is none.
      double miss = Math.abs(value - expected);
      if (miss > 1.01 * defect && miss > 1e-9 * Math.abs(value)) {
        defect = miss;
        defectAt = time;
      }
    }

    boolean exceeds(double share) {
      return defect > 0 && defect > share * (greatest - least);
    }
  }

  private final List<Watched> signals = new ArrayList<>();
  private final List<Watched> differentiated = new ArrayList<>();
  private final double step;
  private final Tape ofSignals;
  private final Tape ofDifferentiated;
  private double from;

  SignalWatch(Variant variant) {
    Scenario scenario = variant.statement();
    Signature signature = variant.signature();
    step = Math.min(scenario.step(), scenario.period().orElse(Double.POSITIVE_INFINITY));
    for (int i = 0; i < scenario.signals().size(); i++) {
      signals.add(new Watched(signature.signals().get(i), scenario.signals().get(i).value()));
    }
    scenario
        .changingTruth()
        .forEach(
            (i, truth) -> signals.add(new Watched(signature.unknowns().get(i), truth.value())));
    scenario
        .differentiated()
        .forEach(
            (i, all) ->
                all.forEach(
                    each -> differentiated.add(new Watched(signature.signals().get(i), each))));
    signals.removeIf(each -> each.formula.isConstant());
    List<Expr> formulas = new ArrayList<>(formulasOf(signals));
    formulas.addAll(centres(formulas));
    ofSignals = new Tape(formulas, List.of(scenario.time()));
    ofDifferentiated = new Tape(formulasOf(differentiated), List.of(scenario.time()));
  }

  /** Examines the step that ended at this time. Steps end at jumps, so each is smooth inside. */
  void add(double time) {
    double slack = 64 * Math.ulp(Math.max(time, step));
    if (!signals.isEmpty() && time - from > 4 * slack) {
      examine(from + slack, time - slack);
    }
    if (!differentiated.isEmpty() && time > 0) {
      double[] before = ofDifferentiated.evaluate(time - slack);
      double[] after = ofDifferentiated.evaluate(time + slack);
      for (int i = 0; i < before.length; i++) {
        differentiated.get(i).add(time, after[i], before[i]);
      }
    }
    from = time;
  }

  List<String> warnings() {
    Stream<String> fast =
        signals.stream()
            .filter(each -> each.exceeds(TOO_FAST))
            .map(
                each ->
                    String.format(
                        "%s changes too fast for the step near t = %s s, so the run does not see it"
                            + " as it is; shorten `step` from %s s",
                        each.name, Numbers.text(each.defectAt, 7), Numbers.text(step, 12)));
    Stream<String> dropped =
        differentiated.stream()
            .filter(each -> each.exceeds(JUMP))
            .map(
                each ->
                    String.format(
                        "%s is the derivative of a formula that jumps at t = %s s, and a derivative"
                            + " drops the jump, so the run lacks the impulse that the machine would"
                            + " need; round the jump off, as with tanh",
                        each.name, Numbers.text(each.defectAt, 7)));
    return Stream.concat(fast, dropped).distinct().toList();
  }

  /** The integrator takes a formula for the parabola through the ends and the middle. */
  private void examine(double a, double b) {
    double[] first = ofSignals.evaluate(a);
    double[] middle = ofSignals.evaluate((a + b) / 2);
    double[] last = ofSignals.evaluate(b);
    compareAt(GOLDEN_SECTION, a, b, first, middle, last);
    for (int k = signals.size(); k < first.length; k++) {
      if (first[k] * last[k] < 0) {
        compareAt(first[k] / (first[k] - last[k]), a, b, first, middle, last);
      }
    }
  }

  private void compareAt(
      double s, double a, double b, double[] first, double[] middle, double[] last) {
    double[] actual = ofSignals.evaluate(a + s * (b - a));
    for (int i = 0; i < signals.size(); i++) {
      double parabola =
          first[i]
              + 4 * s * (1 - s) * (middle[i] - first[i])
              + s * (2 * s - 1) * (last[i] - first[i]);
      signals.get(i).add(from, actual[i], parabola);
    }
  }

  /** A smooth pulse, however narrow, lies where the argument of a function or a power is 0. */
  private static List<Expr> centres(List<Expr> formulas) {
    return Graph.reachable(formulas).stream()
        .filter(node -> node.op() == Op.POWER || node.op().arity() == 1)
        .map(node -> node.operand(0))
        .filter(operand -> !operand.isConstant())
        .distinct()
        .toList();
  }

  private static List<Expr> formulasOf(List<Watched> watched) {
    return watched.stream().map(each -> each.formula).toList();
  }
}
