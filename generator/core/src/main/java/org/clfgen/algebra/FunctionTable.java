package org.clfgen.algebra;

import static org.clfgen.algebra.Descriptor.Places.AT_MINUS_ONE;
import static org.clfgen.algebra.Descriptor.Places.AT_ZERO;
import static org.clfgen.algebra.Descriptor.Places.NOWHERE;
import static org.clfgen.algebra.Descriptor.Places.ZEROS_OF_COS;
import static org.clfgen.algebra.Descriptor.Places.ZEROS_OF_SIN;
import static org.clfgen.algebra.Interval.ALL;
import static org.clfgen.algebra.Interval.UNIT;
import static org.clfgen.algebra.Precise.modest;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apfloat.Apfloat;
import org.apfloat.Apint;
import org.clfgen.algebra.Descriptor.Exact;
import org.clfgen.algebra.Descriptor.Tails;
import org.hipparchus.fraction.BigFraction;

/** The {@link Descriptor} of each elementary function. */
final class FunctionTable {
  private static final Exact ZERO_AT_ZERO = new Exact(0, 0);
  private static final Exact ONE_AT_ZERO = new Exact(0, 1);
  private static final Exact ZERO_AT_ONE = new Exact(1, 0);
  private static final Interval HALF_TURN =
      new Interval(-Math.nextUp(Math.PI / 2), Math.nextUp(Math.PI / 2));
  private static final Optional<UnaryOperator<Expr>> ENTIRE = Optional.empty();
  private static final Optional<UnaryOperator<Expr>> WITHIN_ONE = Optional.of(FunctionTable::one);
  private static final Optional<UnaryOperator<Expr>> TO_THE_ENDS =
      Optional.of(c -> one(c).minus(c.apply(Op.ABS)));

  static final Map<Op, Descriptor> DESCRIPTORS = table();

  private FunctionTable() {}

  private static Map<Op, Descriptor> table() {
    Map<Op, Descriptor> table = new EnumMap<>(Op.class);
    table.put(
        Op.SIN,
        new Descriptor(
            "Sin",
            StrictMath::sin,
            (a, y) -> StrictMath.cos(a),
            (p, a) -> p.math.sin(modest(a)),
            ZERO_AT_ZERO,
            ALL,
            UNIT,
            ZEROS_OF_COS,
            NOWHERE,
            Tails.PERIODIC,
            ENTIRE,
            (c, h, a) -> chord(c, h, Op.SIN, Op.COS)));
    table.put(
        Op.COS,
        new Descriptor(
            "Cos",
            StrictMath::cos,
            (a, y) -> -StrictMath.sin(a),
            (p, a) -> p.math.cos(modest(a)),
            ONE_AT_ZERO,
            ALL,
            UNIT,
            ZEROS_OF_SIN,
            NOWHERE,
            Tails.PERIODIC,
            ENTIRE,
            (c, h, a) -> chord(c, h, Op.SIN, Op.SIN).negated()));
    table.put(
        Op.TAN,
        new Descriptor(
            "Tan",
            StrictMath::tan,
            (a, y) -> 1 + y * y,
            (p, a) -> p.math.tan(modest(a)),
            ZERO_AT_ZERO,
            ALL,
            ALL,
            NOWHERE,
            ZEROS_OF_COS,
            Tails.PERIODIC,
            Optional.of(c -> c.apply(Op.COS).apply(Op.ABS)),
            (c, h, a) -> h.apply(Op.SIN).over(a.apply(Op.COS).times(c.apply(Op.COS)))));
    table.put(
        Op.ASIN,
        new Descriptor(
            "ArcSin",
            StrictMath::asin,
            (a, y) -> 1 / Math.sqrt(1 - a * a),
            (p, a) -> p.atan2(a, p.complement(a)),
            ZERO_AT_ZERO,
            UNIT,
            HALF_TURN,
            NOWHERE,
            NOWHERE,
            Tails.NONE,
            TO_THE_ENDS,
            (c, h, a) -> arc(c, h)));
    table.put(
        Op.ACOS,
        new Descriptor(
            "ArcCos",
            StrictMath::acos,
            (a, y) -> -1 / Math.sqrt(1 - a * a),
            (p, a) -> p.atan2(p.complement(a), a),
            ZERO_AT_ONE,
            UNIT,
            new Interval(0, Math.nextUp(Math.PI)),
            NOWHERE,
            NOWHERE,
            Tails.NONE,
            TO_THE_ENDS,
            (c, h, a) -> arc(c, h).negated()));
    table.put(
        Op.ATAN,
        new Descriptor(
            "ArcTan",
            StrictMath::atan,
            (a, y) -> 1 / (1 + a * a),
            (p, a) -> p.math.atan(a),
            ZERO_AT_ZERO,
            ALL,
            HALF_TURN,
            NOWHERE,
            NOWHERE,
            Tails.SLOW,
            WITHIN_ONE,
            (c, h, a) -> h.graph().apply(Op.ATAN2, h, one(c).plus(a.times(c)))));
    table.put(
        Op.SINH,
        new Descriptor(
            "Sinh",
            StrictMath::sinh,
            (a, y) -> StrictMath.cosh(a),
            (p, a) -> p.math.sinh(modest(a)),
            ZERO_AT_ZERO,
            ALL,
            ALL,
            NOWHERE,
            NOWHERE,
            Tails.EXPONENTIAL,
            ENTIRE,
            (c, h, a) -> chord(c, h, Op.SINH, Op.COSH)));
    table.put(
        Op.COSH,
        new Descriptor(
            "Cosh",
            StrictMath::cosh,
            (a, y) -> StrictMath.sinh(a),
            (p, a) -> p.math.cosh(modest(a)),
            ONE_AT_ZERO,
            ALL,
            from(1),
            AT_ZERO,
            NOWHERE,
            Tails.EXPONENTIAL,
            ENTIRE,
            (c, h, a) -> chord(c, h, Op.SINH, Op.SINH)));
    table.put(
        Op.TANH,
        new Descriptor(
            "Tanh",
            StrictMath::tanh,
            (a, y) -> 1 - y * y,
            (p, a) -> a.signum() != 0 && a.scale() > 5 ? new Apint(a.signum()) : p.math.tanh(a),
            ZERO_AT_ZERO,
            ALL,
            UNIT,
            NOWHERE,
            NOWHERE,
            Tails.EXPONENTIAL,
            WITHIN_ONE,
            FunctionTable::tanhIncrement));
    table.put(
        Op.ASINH,
        new Descriptor(
            "ArcSinh",
            FunctionTable::asinh,
            (a, y) -> 1 / StrictMath.hypot(1, a),
            (p, a) -> asinh(p, a),
            ZERO_AT_ZERO,
            ALL,
            ALL,
            NOWHERE,
            NOWHERE,
            Tails.SLOW,
            WITHIN_ONE,
            FunctionTable::asinhIncrement));
    table.put(
        Op.EXP,
        new Descriptor(
            "Exp",
            StrictMath::exp,
            (a, y) -> y,
            (p, a) -> p.math.exp(modest(a)),
            ONE_AT_ZERO,
            ALL,
            from(0),
            NOWHERE,
            NOWHERE,
            Tails.EXPONENTIAL,
            ENTIRE,
            (c, h, a) -> expIncrement(Op.EXP, c, h, a)));
    table.put(
        Op.LOG,
        new Descriptor(
            "Log",
            StrictMath::log,
            (a, y) -> 1 / a,
            (p, a) -> p.math.log(a),
            ZERO_AT_ONE,
            from(0),
            ALL,
            NOWHERE,
            AT_ZERO,
            Tails.SLOW,
            Optional.of(c -> c.apply(Op.ABS)),
            FunctionTable::logIncrement));
    table.put(
        Op.EXPM1,
        new Descriptor(
            "Exp",
            StrictMath::expm1,
            (a, y) -> y + 1,
            (p, a) -> p.expm1(a),
            ZERO_AT_ZERO,
            ALL,
            from(-1),
            NOWHERE,
            NOWHERE,
            Tails.EXPONENTIAL,
            ENTIRE,
            (c, h, a) -> expIncrement(Op.EXPM1, c, h, a)));
    table.put(
        Op.LOG1P,
        new Descriptor(
            "Log",
            StrictMath::log1p,
            (a, y) -> 1 / (1 + a),
            (p, a) -> p.log1p(a),
            ZERO_AT_ZERO,
            from(-1),
            ALL,
            NOWHERE,
            AT_MINUS_ONE,
            Tails.SLOW,
            Optional.of(c -> one(c).plus(c)),
            (c, h, a) -> h.over(one(c).plus(c)).apply(Op.LOG1P)));
    return table;
  }

  private static Interval from(double lower) {
    return new Interval(lower, Double.POSITIVE_INFINITY);
  }

  private static Expr one(Expr beside) {
    return beside.graph().one();
  }

  /** log(1 + |a| + a²/(1 + √(1 + a²))), or log(2|a|) where 1 no longer counts beside a². */
  private static double asinh(double a) {
    double size = Math.abs(a);
    return Math.copySign(
        size > 0x1p28
            ? StrictMath.log(size) + StrictMath.log(2)
            : StrictMath.log1p(size + a * a / (1 + Math.sqrt(1 + a * a))),
        a);
  }

  private static Apfloat asinh(Precise p, Apfloat a) {
    Apfloat square = p.math.multiply(a, a);
    Apfloat below = p.math.add(Apfloat.ONE, p.math.sqrt(p.math.add(Apfloat.ONE, square)));
    Apfloat size = p.log1p(p.math.add(p.math.abs(a), p.math.divide(square, below)));
    return a.signum() < 0 ? size.negate() : size;
  }

  /** asinh(a·√(1 + c²) − c·√(1 + a²)), as a quotient. With opposite signs nothing cancels. */
  private static Expr asinhIncrement(Expr c, Expr h, Expr a) {
    Expr sum = a.times(one(c).plus(c.pow(2)).sqrt()).plus(c.times(one(c).plus(a.pow(2)).sqrt()));
    return a.times(c)
        .ifPositive(h.times(a.plus(c)).over(sum).apply(Op.ASINH), difference(Op.ASINH, c, a));
  }

  private static Expr difference(Op f, Expr c, Expr a) {
    return a.apply(f).minus(c.apply(f));
  }

  /** 2·sine(h/2)·other(c + h/2). */
  private static Expr chord(Expr c, Expr h, Op sine, Op other) {
    Expr two = c.graph().number(2);
    Expr half = h.over(two);
    return two.times(half.apply(sine).times(c.plus(half).apply(other)));
  }

  /** asin(c + h) − asin(c), half of which has the tangent h over the sum of the two cosines. */
  private static Expr arc(Expr c, Expr h) {
    Graph graph = c.graph();
    Expr before = graph.one().minus(c.pow(2));
    Expr after = graph.one().minus(c).minus(h).times(graph.one().plus(c).plus(h));
    return graph
        .number(2)
        .times(graph.apply(Op.ATAN2, h, before.sqrt().plus(after.max(graph.zero()).sqrt())));
  }

  private static Expr tanhIncrement(Expr c, Expr h, Expr a) {
    Expr plain = difference(Op.TANH, c, a);
    return one(c)
        .minus(h.apply(Op.ABS))
        .ifPositive(h.apply(Op.SINH).over(a.apply(Op.COSH).times(c.apply(Op.COSH))), plain);
  }

  private static Expr expIncrement(Op f, Expr c, Expr h, Expr a) {
    Expr plain = difference(f, c, a);
    return c.isZero()
        ? h.apply(Op.EXPM1)
        : one(c).minus(h).ifPositive(c.apply(Op.EXP).times(h.apply(Op.EXPM1)), plain);
  }

  /** Where the argument has fallen far below c, 1 + h/c has lost the digits that it had. */
  private static Expr logIncrement(Expr c, Expr h, Expr a) {
    Expr plain = difference(Op.LOG, c, a);
    Expr near = h.over(c).apply(Op.LOG1P);
    return h.over(c).plus(c.graph().number(BigFraction.ONE_HALF)).ifPositive(near, plain);
  }
}
