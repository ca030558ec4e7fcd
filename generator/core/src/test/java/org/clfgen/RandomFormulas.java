package org.clfgen;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.hipparchus.fraction.BigFraction;

/** Seeded formulas in three variables that share their parts, and have a value everywhere. */
public final class RandomFormulas {
  public final Graph graph = new Graph();
  public final List<Expr> variables =
      List.of(graph.variable("x"), graph.variable("y"), graph.variable("z"));

  private final Random random;
  private final List<Expr> pool = new ArrayList<>(variables);

  public RandomFormulas(long seed) {
    random = new Random(seed);
  }

  /** The last few of {@code size} new nodes. */
  public List<Expr> formulas(int size) {
    for (int i = 0; i < size; i++) {
      pool.add(random.nextInt(3) > 0 ? arithmetic() : function());
    }
    return List.copyOf(pool.subList(pool.size() - 4, pool.size()));
  }

  public double[] point() {
    return random.doubles(variables.size(), -1.5, 1.5).toArray();
  }

  private Expr any() {
    return pool.get(Math.max(random.nextInt(pool.size()), random.nextInt(pool.size())));
  }

  private Expr number() {
    return graph.number(new BigFraction(random.nextInt(9) - 4, 1 + random.nextInt(4)));
  }

  private Expr positive() {
    return graph.one().plus(any().pow(2));
  }

  private Expr bounded() {
    return any().apply(Op.SIN).over(graph.number(2));
  }

  private Expr arithmetic() {
    Expr shared = any();
    return switch (random.nextInt(9)) {
      case 0 -> any().plus(any());
      case 1 -> any().minus(any());
      case 2 -> any().times(any());
      case 3 -> number().times(any()).plus(number().times(any()));
      case 4 -> shared.times(any()).minus(number().times(any().times(shared)));
      case 5 -> any().over(positive());
      case 6 -> any().over(graph.pi()).plus(number());
      case 7 -> any().negated();
      default -> shared.apply(Op.TANH).pow(2 + random.nextInt(5));
    };
  }

  private Expr function() {
    return switch (random.nextInt(10)) {
      case 0 -> any().apply(Op.ABS);
      case 1, 2, 3, 4, 5 -> elementary(pick(Descriptor.functions().toArray(Op[]::new)));
      case 6 -> positive().apply(Op.CBRT);
      case 7 -> positive().pow(random.nextBoolean() ? number().over(graph.number(2)) : bounded());
      case 8 -> graph.apply(Op.ATAN2, any(), positive());
      default -> graph.apply(pick(Op.MIN, Op.MAX), any(), any().plus(graph.decimal(0.137)));
    };
  }

  private Expr elementary(Op op) {
    Descriptor f = Descriptor.of(op);
    return (f.isTotal() && !f.mayOverflow()
            ? any()
            : graph.number(f.domain().contains(-0.5) ? 0 : 1).plus(bounded()))
        .apply(op);
  }

  private Op pick(Op... ops) {
    return ops[random.nextInt(ops.length)];
  }
}
