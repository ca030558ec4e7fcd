package org.clfgen.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.clfgen.AutomaticDifferentiation;
import org.clfgen.algebra.Descriptor;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.algebra.Tape;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;

class ElementaryTest {
  private static final int ORDER = 9;
  private static final double CENTRE = 0.3;
  private static final double EXPONENT = 0.7;

  private static Map<Op, UnaryOperator<DerivativeStructure>> functions() {
    Map<Op, UnaryOperator<DerivativeStructure>> functions = new EnumMap<>(Op.class);
    functions.put(Op.POWER, x -> x.pow(EXPONENT));
    functions.put(Op.CBRT, DerivativeStructure::cbrt);
    Descriptor.functions()
        .forEach(
            op ->
                functions.put(
                    op, x -> AutomaticDifferentiation.apply(op, x, DerivativeStructure.class)));
    return functions;
  }

  @Test
  void taylorCoefficientsAgreeWithAutomaticDifferentiation() {
    Graph graph = new Graph();
    Expr x = graph.variable("x");
    functions()
        .forEach(
            (op, function) -> {
              DerivativeStructure jet = function.apply(new DSFactory(1, ORDER).variable(0, CENTRE));
              for (int k = 0; k <= ORDER; k++) {
                Expr coefficient = new Elementary(op, graph.decimal(EXPONENT)).coefficient(k, x);
                assertThat(new Tape(List.of(coefficient), List.of(x)).evaluate(CENTRE)[0])
                    .as("%s, order %d", op, k)
                    .isCloseTo(
                        jet.getPartialDerivative(k) / CombinatoricsUtils.factorial(k),
                        withinPercentage(1e-9));
              }
            });
  }
}
