package org.clfgen.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apfloat.Apfloat;
import org.clfgen.source.Numbers;

/**
 * All that the compiler knows of an elementary function y = f(a). {@link FunctionTable} has one for
 * each.
 *
 * @param symjaName from which Symja gives the derivatives as formulas
 * @param value within 4 ulp, and the same on every machine
 * @param slope from a and y
 * @param precise with many digits; outside the domain it throws an {@link ArithmeticException}
 * @param domain in which f is analytic, but at its ends and poles
 * @param range which encloses all values
 * @param turns between which, and the poles, f is monotone
 * @param radius from a centre, how far its Taylor series converges at least; empty for everywhere
 */
public record Descriptor(
    String symjaName,
    DoubleUnaryOperator value,
    DoubleBinaryOperator slope,
    BiFunction<Precise, Apfloat, Apfloat> precise,
    Exact exact,
    Interval domain,
    Interval range,
    Places turns,
    Places poles,
    Tails tails,
    Optional<UnaryOperator<Expr>> radius,
    Increment increment) {

  /** The one rational argument at which the value is rational. */
  public record Exact(int argument, int value) {}

  /** A closed form of f(a) − f(c), where a = c + h, that keeps its digits however small h is. */
  public interface Increment {
    Expr of(Expr c, Expr h, Expr a);
  }

  /** What f does for large arguments. */
  public enum Tails {
    /** The domain is bounded. */
    NONE,
    PERIODIC,
    /** It grows, or levels off, exponentially. */
    EXPONENTIAL,
    /** It grows, or levels off, like a logarithm or a power. */
    SLOW
  }

  /** A set of arguments: first + k · period for each whole k. */
  public enum Places {
    NOWHERE(Double.NaN, 0),
    AT_ZERO(0, 0),
    AT_MINUS_ONE(-1, 0),
    ZEROS_OF_SIN(0, Math.PI),
    ZEROS_OF_COS(Math.PI / 2, Math.PI);

    private final double first;
    private final double period;

    Places(double first, double period) {
      this.first = first;
      this.period = period;
    }

    /** The first two of the places that may lie in an interval. */
    public double[] in(Interval a) {
      if (period == 0) {
        return a.contains(first) ? new double[] {first} : new double[0];
      }
      double slack = 1e-12 * (1 + a.magnitude());
      double lowest = Math.ceil((a.lower() - slack - first) / period);
      double more = (a.upper() + slack - first) / period - lowest;
      double one = first + (lowest % 2 == 0 ? 0 : period);
      return more < 0
          ? new double[0]
          : more < 1 ? new double[] {one} : new double[] {one, one + period};
    }

    /** A formula that is 0 just where the argument is at one of the places. */
    public Optional<Expr> testOf(Expr a) {
      return switch (this) {
        case NOWHERE -> Optional.empty();
        case AT_ZERO -> Optional.of(a);
        case AT_MINUS_ONE -> Optional.of(a.graph().one().plus(a));
        case ZEROS_OF_SIN -> Optional.of(a.apply(Op.SIN));
        case ZEROS_OF_COS -> Optional.of(a.apply(Op.COS));
      };
    }
  }

  /** The operations that have a descriptor. */
  public static Set<Op> functions() {
    return Collections.unmodifiableSet(FunctionTable.DESCRIPTORS.keySet());
  }

  /** The descriptor of an operation of the kind {@link OpKind#FUNCTION}. */
  public static Descriptor of(Op op) {
    return Objects.requireNonNull(FunctionTable.DESCRIPTORS.get(op), op.name());
  }

  public static Descriptor of(Expr node) {
    return of(node.op());
  }

  /** Whether an operation is a function with this property. */
  public static boolean is(Op op, Predicate<Descriptor> property) {
    return OpKind.of(op) == OpKind.FUNCTION && property.test(of(op));
  }

  public boolean isZeroAtZero() {
    return exact.argument == 0 && exact.value == 0;
  }

  /** Whether it is analytic on the whole real line. */
  public boolean isTotal() {
    return poles == Places.NOWHERE && domain.equals(Interval.ALL);
  }

  public boolean isMonotone() {
    return turns == Places.NOWHERE && poles.period == 0;
  }

  public boolean isAnalyticOn(Interval a) {
    return poles.in(a).length == 0
        && (domain.lower() < a.lower() || Double.isInfinite(domain.lower()))
        && (a.upper() < domain.upper() || Double.isInfinite(domain.upper()));
  }

  /** Whether it may change branch where its argument passes through infinity, as atan(1/x) does. */
  public boolean branchesAtInfinity() {
    return tails == Tails.SLOW && isTotal();
  }

  public boolean mayOverflow() {
    return tails == Tails.EXPONENTIAL && !range.isBounded();
  }

  /** Such as "above 0", for a function that is not {@linkplain #isTotal total}. */
  public String domainInWords() {
    if (poles.period > 0) {
      return "between two poles, such as "
          + (poles == Places.ZEROS_OF_COS ? "-pi/2 and pi/2" : "0 and pi");
    }
    String lower = Numbers.text(domain.lower());
    return Double.isFinite(domain.upper())
        ? "within [" + lower + ", " + Numbers.text(domain.upper()) + "]"
        : "above " + lower;
  }

  /** For each end of the domain, a formula that is negative beyond it. */
  public List<Expr> margins(Expr a) {
    List<Expr> margins = new ArrayList<>();
    if (Double.isFinite(domain.upper())) {
      margins.add(a.graph().decimal(domain.upper()).minus(a));
    }
    if (Double.isFinite(domain.lower())) {
      margins.add(a.graph().decimal(-domain.lower()).plus(a));
    }
    return margins;
  }

  /** A formula that is 0 at the ends of a domain without poles, and positive between them. */
  public Optional<Expr> edge(Expr a) {
    if (domain.isBounded() && domain.lower() == -domain.upper()) {
      return Optional.of(a.graph().decimal(domain.upper()).pow(2).minus(a.pow(2)));
    }
    return poles == Places.NOWHERE ? margins(a).stream().reduce(Expr::times) : Optional.empty();
  }

  /** Encloses the values for those arguments that have one. */
  Interval image(Interval arguments) {
    if (poles.period > 0 && poles.in(arguments).length > 0) {
      return range;
    }
    Interval a = arguments.within(domain);
    Interval image = at(a.lower()).hull(at(a.upper()));
    for (double turn : turns.in(a)) {
      image = image.hull(at(turn));
    }
    return image.within(range);
  }

  private Interval at(double a) {
    return a == exact.argument
        ? Interval.point(exact.value)
        : Interval.near(value.applyAsDouble(a));
  }
}
