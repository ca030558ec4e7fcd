package org.clfgen.validate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.clfgen.Cases;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.PlantLaw;
import org.clfgen.law.Precision;
import org.clfgen.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A sound compiler passes, whatever the model. */
class ValidatorTest {
  static List<String> systems() {
    return Cases.systemsWith(".clf");
  }

  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("systems")
  void eachReferenceSystemAgreesInDoubles(String name) {
    Validation validation = validate(Cases.system(name), Precision.DOUBLE);

    assertThat(validation.points()).isGreaterThanOrEqualTo(2);
    assertThat(validation.rounded()).isZero();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomModelsAgree(int seed) {
    Model model = Cases.model(RandomModels.text(seed));

    assertThat(validate(model, seed % 2 == 0 ? Precision.DOUBLE : Precision.SINGLE).points())
        .isGreaterThanOrEqualTo(2);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("org.clfgen.validate.MachineModels#all")
  void machinesAgreeOnEveryRoute(String text) {
    Model model = Cases.analyze(text).model().orElseThrow();

    for (Precision precision : Precision.values()) {
      Validation validation = validate(model, precision);
      assertThat(validation.points()).isGreaterThanOrEqualTo(2);
      assertThat(validation.rounded()).isZero();
    }
  }

  @Test
  void symjaGetsASmallModelWholeAndALargeOneInPieces() {
    assertThat(new SymjaModel(Cases.system("StrictFeedback"), List.of()).isWhole()).isTrue();
    assertThat(new SymjaModel(Cases.system("Chain8"), List.of()).isWhole()).isFalse();
  }

  @Test
  void deepNestsAndTowersOfPowersAreKeptFromSymja() {
    Model nest = withRegressor("sin(".repeat(20) + "x" + ")".repeat(20));
    Model tower = withRegressor("(1.5*".repeat(7) + "x" + ")^15".repeat(7));

    assertThat(validate(nest, Precision.DOUBLE).whole()).isFalse();
    assertThat(new SymjaModel(tower, List.of()).pulledBack()).hasSize(2);
  }

  @Test
  void aKnownLimitOfAccuracyIsToldAndFailsNothing() {
    Validation validation = validate(withRegressor("pi - atan2(abs(x), -1)"), Precision.DOUBLE);

    assertThat(validation.rounded()).isPositive().isLessThan(validation.points());
    assertThat(validation.evidence()).contains("only with more digits");
  }

  @Test
  void aRegressorThatIsZeroInDisguiseIsNoMismatch() {
    Model model = withRegressor("sin(x + 1)^2 + cos(x + 1)^2 - 1");

    assertThat(validate(model, Precision.DOUBLE).points()).isGreaterThanOrEqualTo(2);
  }

  @Test
  void pointsWithoutAValueAreNotCounted() {
    Validation validation = validate(withRegressor("sqrt(-1 - x^2)"), Precision.DOUBLE);

    assertThat(validation.points()).isZero();
    assertThat(validation.evidence()).startsWith("no point");
  }

  private static Model withRegressor(String regressor) {
    return Cases.model(
        """
        state x
        input u
        unknown a
        x' = a*(%s) + u
        clf x^2
        control min_norm(rate = 1)
        adapt normalized(r = 2)
        """
            .formatted(regressor));
  }

  private static Validation validate(Model model, Precision precision) {
    ControllerLaw law = ControllerLaw.of(model, precision);
    return Validator.validate(model, law, Optional.of(PlantLaw.of(model, law).derivative()));
  }
}
