package org.clfgen.model.elaborate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apfloat.Apfloat;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Precise;
import org.clfgen.algebra.Tape;
import org.clfgen.model.Formula;
import org.clfgen.model.formula.Context;
import org.clfgen.model.formula.Matrix;
import org.clfgen.model.formula.Refusal;
import org.clfgen.model.formula.Reporter;
import org.clfgen.source.Code;
import org.clfgen.source.Span;

/**
 * Searches the whole real line for a ρ at which ω or its slope is not positive. The slope counts
 * because the ρ equation divides by it.
 */
final class OmegaCheck {
  private static final double NEAR = 16;
  private static final double NEAR_STEP = 1.0 / 128;
  private static final double FAR = 1e12;
  private static final double FAR_FACTOR = 1.02;
  private static final double ROUNDING = 1e-9;
  private static final int DIGITS = 80;

  // In operations, for each node.
  private static final long COST_OF_SEARCH = 300;
  private static final long COST_OF_SETTLING = 500;

  /** Where doubles saturate, as for 1 + tanh(ρ), only the first few points get more digits. */
  private static final int MAX_DOUBTS = 3;

  private final Context context;
  private final Expr omega;
  private final Span span;
  private final Expr rho;
  private final Expr slope;
  private final List<Expr> nodes;
  private final Tape tape;
  private OptionalDouble flatAt = OptionalDouble.empty();

  OmegaCheck(Context context, Formula omega, Expr rho) {
    this.context = context;
    this.omega = omega.value();
    this.span = omega.span();
    this.rho = rho;
    slope =
        context
            .differentiation
            .partial(Matrix.scalar(this.omega), Matrix.scalar(rho), span)
            .first();
    nodes = Graph.reachable(List.of(this.omega, slope));
    tape = new Tape(List.of(this.omega, slope), List.of(rho));
  }

  void run() {
    context.budget.spend(COST_OF_SEARCH * nodes.size(), span);
    search(-1);
    search(1);
    // A place where it falls says more than the turning point before it, so this comes last.
    if (flatAt.isPresent()) {
      throw refusal("has a slope of 0", flatAt.getAsDouble());
    }
  }

  private void search(int direction) {
    int zeros = 0;
    int faults = 0;
    double previous = 0;
    double before = tape.evaluate(0)[0];
    double noise = ROUNDING * Math.abs(before);
    for (double size = 0; size < FAR; size = size < NEAR ? size + NEAR_STEP : size * FAR_FACTOR) {
      double at = direction * size;
      double[] now = tape.evaluate(at);
      boolean positive = now[0] > 0 && now[1] > 0 && Double.isFinite(now[0] + now[1]);
      if (!positive && leftTheRangeOfDoubles()) {
        continue;
      }
      boolean fault =
          !(now[0] >= -noise)
              || direction * (now[0] - before) < -Math.max(noise, ROUNDING * now[0]);
      if (fault ? faults++ < MAX_DOUBTS : (!positive && zeros++ < MAX_DOUBTS)) {
        settle(previous, at);
      }
      previous = at;
      before = now[0];
    }
  }

  private boolean leftTheRangeOfDoubles() {
    return nodes.stream()
        .filter(node -> Descriptor.is(node.op(), Descriptor::mayOverflow) || node.op() == Op.POWER)
        .anyMatch(
            node -> {
              double size = Math.abs(tape.valueOf(node));
              return tape.valueOf(node.operand(0)) != 0 && (size > 1e150 || size < 1e-150);
            });
  }

  /** Doubles only raise the suspicion, since they may have cancelled. */
  private void settle(double previous, double at) {
    context.budget.spend(COST_OF_SETTLING * nodes.size(), span);
    Precise precise = new Precise(DIGITS, Map.of(rho, at));
    Apfloat value = precise.value(omega).orElseThrow(() -> refusal("has no value", at));
    if (value.signum() <= 0) {
      throw refusal("is not positive", at);
    }
    Apfloat before = new Precise(DIGITS, Map.of(rho, previous)).value(omega).orElse(value);
    if (value.compareTo(before) * (at - previous) < 0) {
      throw refusal("falls", at);
    }
    int rise = precise.value(slope).orElseThrow(() -> refusal("has no slope", at)).signum();
    if (rise < 0) {
      throw refusal("falls", at);
    }
    if (rise == 0 && flatAt.isEmpty()) {
      flatAt = OptionalDouble.of(at);
    }
  }

  private Refusal refusal(String fault, double at) {
    double shown = new BigDecimal(at).round(new MathContext(4)).doubleValue();
    return new Refusal(
        Code.OPTION,
        span,
        "`omega` must be positive and strictly increasing, but it "
            + fault
            + " at rho = "
            + Reporter.number(shown),
        "rho takes either sign; `exp(rho)` and `pi/2 + atan(rho)` are valid");
  }
}
