package org.clfgen.construct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Fold;
import org.clfgen.algebra.Rounded;
import org.clfgen.algebra.Tape;
import org.clfgen.calculus.Derivatives;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Variable;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.PowellOptimizer;

/** Each result must pass the check, and a second search that shares no code with it. */
class RandomPlantsTest {
  private static final int POINTS = 20;
  private static final int NEWTON_STEPS = 6;

  @Property(tries = 15, seed = "1", shrinking = ShrinkingMode.OFF)
  void matchedPlantsGetACLF(@ForAll long seed) {
    assertIsClf(new RandomPlants(seed).matched());
  }

  @Property(tries = 15, seed = "2", shrinking = ShrinkingMode.OFF)
  void strictFeedbackPlantsGetACLF(@ForAll long seed) {
    assertIsClf(new RandomPlants(seed).strictFeedback());
  }

  @Property(tries = 15, seed = "3", shrinking = ShrinkingMode.OFF)
  void linearizablePlantsGetACLF(@ForAll long seed) {
    assertIsClf(new RandomPlants(seed).linearizable());
  }

  private static void assertIsClf(String text) {
    Model model = Plants.accepted(text).model().orElseThrow();
    Plant plant = model.plant();
    Expr v = model.v();
    Expr change = model.graph().dot(Derivatives.gradient(v, plant.x()), plant.rates());
    List<Expr> variables =
        Stream.of(plant.x(), plant.theta(), plant.u()).flatMap(List::stream).toList();
    Tape condition =
        new Tape(List.of(v, change.plus(model.control().rate().value().times(v))), variables);
    List<Expr> slopes = Derivatives.gradient(change, plant.u());
    Tape b = new Tape(slopes, variables);
    List<Expr> gains = new ArrayList<>();
    plant.rates().forEach(rate -> gains.addAll(Derivatives.gradient(rate, plant.u())));
    Tape inputGains = new Tape(gains, variables);

    Random random = new Random(1);

    for (int i = 0; i < POINTS; i++) {
      double[] point = new double[variables.size()];
      int k = 0;
      for (Variable variable :
          Stream.concat(plant.states().stream(), plant.unknowns().stream()).toList()) {
        point[k++] = random.nextDouble(variable.range().lower(), variable.range().upper());
      }
      double[] directions = inputGains.evaluate(point);
      double start = condition.evaluate(point)[0];
      descend(point, directions, condition, plant.inputs().size());
      polish(point, directions, b, plant.inputs().size());
      double[] values = condition.evaluate(point);
      assertThat(start).as(text).isPositive();
      if (plant.states().size() == plant.inputs().size()) {
        // With an input for each state, b is 0 only at the origin.
        assertThat(values[0]).as(text).isBetween(0.0, 1e-20 * start);
        continue;
      }
      // No double lies on b = 0, so b is held to its own rounding error.
      Fold<Rounded> rounded =
          new Fold<>(
              (node, operands) ->
                  variables.contains(node)
                      ? Rounded.nearest(point[variables.indexOf(node)])
                      : Rounded.of(node, operands));
      for (Expr slope : slopes) {
        assertThat(rounded.of(slope).value())
            .as("b in %s", text)
            .isCloseTo(0, within(4 * rounded.of(slope).error() + 1e-12 * values[0]));
      }
      assertThat(values[0]).as(text).isPositive();
      assertThat(values[1]).as(text).isLessThanOrEqualTo(1e-9 * values[0]);
    }
  }

  /** Moves the state along the inputs' directions to where V is least, and so b is about 0. */
  private static void descend(double[] point, double[] gains, Tape v, int inputs) {
    ObjectiveFunction height =
        new ObjectiveFunction(
            distances -> {
              double[] moved = point.clone();
              IntStream.range(0, inputs).forEach(k -> move(moved, gains, inputs, k, distances[k]));
              return v.evaluate(moved)[0];
            });
    double[] best =
        new PowellOptimizer(1e-12, 1e-30)
            .optimize(
                MaxEval.unlimited(),
                height,
                GoalType.MINIMIZE,
                new InitialGuess(new double[inputs]))
            .getPoint();
    IntStream.range(0, inputs).forEach(k -> move(point, gains, inputs, k, best[k]));
  }

  /** Brings b to 0 by Newton's method. */
  private static void polish(double[] point, double[] gains, Tape b, int inputs) {
    double h = 1e-6;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      RealVector value = MatrixUtils.createRealVector(b.evaluate(point));
      RealMatrix slope = MatrixUtils.createRealMatrix(inputs, inputs);
      for (int k = 0; k < inputs; k++) {
        double[] moved = point.clone();
        move(moved, gains, inputs, k, h);
        slope.setColumnVector(
            k, MatrixUtils.createRealVector(b.evaluate(moved)).subtract(value).mapDivide(h));
      }
      RealVector newton = new LUDecomposition(slope, 0).getSolver().solve(value);
      for (int k = 0; k < inputs; k++) {
        move(point, gains, inputs, k, -newton.getEntry(k));
      }
    }
  }

  private static void move(double[] point, double[] gains, int inputs, int input, double distance) {
    for (int i = 0; i < gains.length / inputs; i++) {
      point[i] += distance * gains[i * inputs + input];
    }
  }
}
