package org.clfgen.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.clfgen.Cases;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Valuation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LumpingTest {
  private static final String REST =
      "\nx' = v\nclf x^2 + (x + v)^2\ncontrol min_norm(rate = 1)\nadapt standard\n";

  private static Model model(String unknowns, String equation) {
    return Cases.model(
        "state x in [-1, 1], v in [-1, 1]\ninput u\nunknown " + unknowns + "\n" + equation + REST);
  }

  static Stream<Arguments> plants() {
    String three = "a in [1, 3], b in [2, 5], c in [0.5, 1]";
    return Stream.of(
        arguments(three, "a*v' = 7*(u - 3*v) - b*v - a*9.81", "1/a, b/a", "a, b"),
        arguments(three, "v' = a*b*x + u", "a*b", ""),
        arguments(three, "v' = (a + b*c)*x + c*v + u", "a + b*c, c", "c"),
        arguments(three, "v' = (a*x + b*v)/(a + b) + u", "a/(a + b)", ""),
        arguments(
            three,
            "v' = (u - c*v - a*b*cos(x))/(2 + a*b^2)",
            "1/(2 + a*b^2), a*b/(2 + a*b^2), c/(2 + a*b^2)",
            "a, b, c"),
        arguments(three, "v' = u/(a + a*x^2)", "1/a", "a"),
        arguments(three, "v' = u + sqrt(a*(x + 2)) + log(b*(2 + v))", "sqrt(a), log(b)", "a"),
        arguments(three, "v' = u + a*sin(x + c)", "a*cos(c), a*sin(c)", ""),
        arguments(three, "v' = u + (a - 2)^2*x - b*v", "a - a^2/4, b", "b"),
        arguments(three, "v' = (u + x)/(a + x^2)", "a", "a"),
        arguments(three, "(a + b*x^2)*v' = c*u", "b/a, c/a", ""));
  }

  @ParameterizedTest
  @MethodSource("plants")
  void theLumpsAreFewAndMeanTheSame(
      String unknowns, String equation, String lumps, String determined) {
    Model model = model(unknowns, equation);
    Machine machine = model.machine();
    Plant physical = machine.physical();
    assertThat(model.plant().unknowns())
        .extracting(Variable::name)
        .containsExactlyInAnyOrder(lumps.split(", "));

    Random random = new Random(1);
    int count = model.plant().unknowns().size();
    List<DoubleSummaryStatistics> seen =
        Stream.generate(DoubleSummaryStatistics::new).limit(count).toList();
    for (int k = 0; k < 300; k++) {
      Map<Expr, Double> point = new HashMap<>();
      for (Variable each :
          Stream.of(physical.states(), physical.inputs(), physical.unknowns())
              .flatMap(List::stream)
              .toList()) {
        double share = Math.max(-1, Math.min(1, 4 * random.nextDouble() - 2));
        point.put(each.symbol(), each.range().middle() + share * each.range().radius());
      }
      double[] rates = new Valuation(physical.rates()).at(point);
      double[] values = new Valuation(machine.lumps()).at(point);
      for (int j = 0; j < count; j++) {
        point.put(model.plant().theta().get(j), values[j]);
        seen.get(j).accept(values[j]);
      }
      assertThat(new Valuation(model.plant().rates()).at(point))
          .containsExactly(rates, within(1e-9));
      for (int j = 0; j < physical.unknowns().size(); j++) {
        Expr own = physical.theta().get(j);
        Optional<Expr> estimate = machine.estimates().get(j);
        assertThat(estimate.isPresent()).as(own.name()).isEqualTo(determined.contains(own.name()));
        estimate.ifPresent(
            formula ->
                assertThat(Valuation.of(formula, point)).isCloseTo(point.get(own), within(1e-9)));
      }
    }
    for (int j = 0; j < count; j++) {
      Range range = model.plant().unknowns().get(j).range();
      double slack = 0.02 * range.radius();
      assertThat(seen.get(j).getMin()).isBetween(range.lower() - 1e-15, range.lower() + slack);
      assertThat(seen.get(j).getMax()).isBetween(range.upper() - slack, range.upper() + 1e-15);
    }
  }

  @Test
  void aGuessCarriesOverAndPredictionStartsInTheMiddle() {
    String plant =
        "state x\ninput u\nunknown m in [2, 6], k in [1, 3] guess 3\nm*x' = u + k*x\nclf x^2\ncontrol min_norm(rate = 1)\n";
    assertThat(Cases.model(plant + "adapt standard").plant().guesses()).containsExactly(0.5, 1.5);
    assertThat(Cases.model(plant + "adapt auto").plant().guesses()).containsExactly(0.25, 0.75);
  }

  @Test
  void aWrittenLawMayUseTheUsersOwnUnknowns() {
    Model model =
        Cases.model(
            "state x\ninput u\nunknown m in [2, 6], k in [1, 3]\nm*x' = u + k*x\nclf m*x^2\ncontrol explicit(rate = 1) { u = -(k + m)*x }\nadapt standard");
    Map<Expr, Double> point =
        Map.of(
            model.plant().x().get(0),
            1.0,
            model.plant().theta().get(0),
            0.25,
            model.plant().theta().get(1),
            0.5);

    assertThat(Valuation.of(model.v(), point)).isEqualTo(4);
    assertThat(Valuation.of(model.control().inputs().get(0).value(), point)).isEqualTo(-6);
  }

  @Test
  void lagrangesEquationMayBeWrittenAsItIs() {
    Model model =
        model("m in [1, 2]", "L = (m + x^2)*v^2/2 - x^2\nddt(diff(L, v)) - diff(L, x) = u");
    Plant plant = model.plant();
    Map<Expr, Double> point =
        Map.of(
            plant.x().get(0),
            0.5,
            plant.x().get(1),
            2.0,
            plant.u().get(0),
            6.0,
            plant.theta().get(0),
            1.25);

    assertThat(Valuation.of(plant.rates().get(1), point))
        .isCloseTo((6 - 0.5 * 4 - 1) / 1.5, within(1e-12));
  }

  @Test
  void theNewWordsStayFreeAsNames() {
    Model model =
        Cases.model(
            "state track[2], wraps\ninput u\nstep = 2\ncross = 3\ntrack [1]' = -track[1]\ntrack[2]' = step(wraps)*step -\n  track[2]\nwraps' = cross*u\nclf auto\ncontrol min_norm(rate = 1)");
    Plant plant = model.plant();
    Expr rate = plant.rates().get(1);

    assertThat(model.goals()).isEmpty();
    assertThat(Valuation.of(rate, Map.of(plant.x().get(1), 0.0, plant.x().get(2), 0.0)))
        .isEqualTo(2);
    assertThat(Valuation.of(rate, Map.of(plant.x().get(1), 0.0, plant.x().get(2), -1e-300)))
        .isEqualTo(0);
  }

  @Test
  void anEquationMayStartWithASignAndSpanLines() {
    Model model = model("m in [1, 2]", "k = 3\n-k*x - m*v' = -u");
    assertThat(model("m in [1, 2]", "m*v' +\n  x = u").plant().unknowns()).hasSize(1);
    Plant plant = model.plant();

    assertThat(
            Valuation.of(
                plant.rates().get(1),
                Map.of(plant.x().get(0), 1.0, plant.u().get(0), 5.0, plant.theta().get(0), 0.5)))
        .isEqualTo(1);
  }
}
