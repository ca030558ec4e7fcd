package org.clfgen.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.clfgen.AutomaticDifferentiation;
import org.clfgen.RandomFormulas;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Rationals;
import org.clfgen.algebra.Tape;
import org.hipparchus.analysis.differentiation.Gradient;
import org.junit.jupiter.api.Test;

class DerivativesTest {
  private final Graph graph = new Graph();
  private final Expr x = graph.variable("x");
  private final Expr y = graph.variable("y");

  @Property(seed = "1", tries = 300)
  void bothModesAgreeWithAutomaticDifferentiation(@ForAll long seed) {
    RandomFormulas random = new RandomFormulas(seed);
    Expr f = random.graph.sum(random.formulas(14));
    double[] point = random.point();
    Gradient expected = automatic(f, random.variables, point);
    double size = 1;
    for (double partial : expected.getGradient()) {
      size += Math.abs(partial);
    }
    List<Expr> forward = random.variables.stream().map(v -> Derivatives.partial(f, v)).toList();
    for (List<Expr> gradient : List.of(Derivatives.gradient(f, random.variables), forward)) {
      assertThat(new Tape(gradient, random.variables).evaluate(point))
          .containsExactly(expected.getGradient(), within(1e-11 * size));
    }
  }

  @Test
  void slopesAtKinksAreFinite() {
    Expr radius = x.pow(2).plus(y.pow(2)).sqrt();
    for (Expr f :
        List.of(
            x.apply(Op.ABS).times(x),
            radius.times(y),
            x.apply(Op.CBRT).times(x),
            x.apply(Op.ABS).sqrt().times(x),
            graph.apply(Op.ATAN2, y, x).times(x.pow(2)))) {
      assertSlopeAt(f, 0, 0);
    }
  }

  @Test
  void tiedBranchesShareTheSlope() {
    assertSlopeAt(x.max(graph.zero()).plus(graph.zero().min(x)), 0, 1);
  }

  @Test
  void aBranchThatIsNotTakenMakesNoNaN() {
    assertSlopeAt(x.times(graph.number(1000)).apply(Op.EXP).min(x), 1, 1);
    assertSlopeAt(x.ifPositive(x.sqrt().apply(Op.LOG), x), -1, 1);
  }

  @Test
  void aChainOfFiftyThousandNodesNeedsNoDeepStack() {
    Expr f = x;
    for (int i = 0; i < 50_000; i++) {
      f = f.plus(x);
    }
    assertSlopeAt(f, 1, 50_001);
  }

  private void assertSlopeAt(Expr f, double at, double expected) {
    List<Expr> both =
        List.of(Derivatives.gradient(f, List.of(x)).get(0), Derivatives.partial(f, x));
    assertThat(new Tape(both, List.of(x, y)).evaluate(at, 0))
        .as("%s", f)
        .containsExactly(new double[] {expected, expected}, within(0.0));
  }

  private static Gradient automatic(Expr f, List<Expr> variables, double[] point) {
    Map<Expr, Gradient> values = new HashMap<>();
    for (Expr node : Graph.reachable(List.of(f))) {
      List<Gradient> operands = node.operands().stream().map(values::get).toList();
      int index = variables.indexOf(node);
      values.put(
          node,
          switch (node.op()) {
            case VARIABLE -> Gradient.variable(point.length, index, point[index]);
            case NUMBER -> Gradient.constant(point.length, Rationals.toDouble(node.number()));
            case PI -> Gradient.constant(point.length, Math.PI);
            default -> apply(node, operands.get(0), operands.get(operands.size() - 1));
          });
    }
    return values.get(f);
  }

  private static Gradient apply(Expr node, Gradient a, Gradient b) {
    return switch (node.op()) {
      case ADD -> a.add(b);
      case SUBTRACT -> a.subtract(b);
      case NEGATE -> a.negate();
      case MULTIPLY -> a.multiply(b);
      case DIVIDE -> a.divide(b);
      case POWER -> node.operand(1).isInteger() ? a.pow((int) b.getValue()) : a.pow(b);
      case CBRT -> a.cbrt();

      case ATAN2 -> a.atan2(b);

      case ABS -> a.abs();
      case MIN -> a.getValue() < b.getValue() ? a : b;
      case MAX -> a.getValue() > b.getValue() ? a : b;
      default -> AutomaticDifferentiation.apply(node.op(), a, Gradient.class);
    };
  }
}
