package org.clfgen.emit.selftest;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.clfgen.algebra.Constants;
import org.clfgen.emit.selftest.StepInterpreter.Given;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.Precision;
import org.clfgen.law.Status;
import org.clfgen.model.Model;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;
import org.clfgen.runtime.LimitedMinNorm;
import org.clfgen.runtime.Signature;

/**
 * Chooses seeded steps of each status, and finds what a sound compiler may make of them.
 *
 * <p>Each step is repeated with random errors of two units in the last place in every operation. A
 * multiple of the spread is the tolerance, and a step whose status changes is not used.
 */
public final class TestVectors {
  private static final int REPEATS = 12;
  private static final double SPREADS = 16;
  private static final int STEPS_PER_WALK = 5;
  private static final int MAX_WALKS = 60;
  private static final int MAX_ADAPTING = 12;

  /** The operations in one step of each vector, summed. It bounds the time and the file's size. */
  private static final int MAX_WORK = 200_000;

  private final Model model;
  private final ControllerLaw law;
  private final Precision precision;
  private final RoutineInterpreter routines;
  private final Random random = new Random(1);
  private final List<TestVector> vectors = new ArrayList<>();
  private final int mostAdapting;

  private TestVectors(Model model, ControllerLaw law) {
    this.model = model;
    this.law = law;
    this.precision = law.precision();
    Signature.Builder limits = Signature.builder(model.name(), 0);
    law.inputLimits(model).forEach(range -> limits.input("u").in(range.lower(), range.upper()));
    this.routines = new RoutineInterpreter(precision, new LimitedMinNorm(limits.build()));
    int affordable = MAX_WORK / (1 + law.operationCount().total());
    this.mostAdapting = Math.max(2, Math.min(MAX_ADAPTING, affordable));
  }

  public static List<TestVector> of(Model model, ControllerLaw law) {
    return new TestVectors(model, law).choose();
  }

  private List<TestVector> choose() {
    double dt = precision.round(0.01 / Constants.valueOf(model.control().rate().value()));
    double[] start = law.start(model).stream().mapToDouble(precision::round).toArray();
    double[] signals = new double[model.plant().signals().size()];
    double[] broken = new double[model.plant().states().size()];
    offer(step(new Given(dt, broken.clone(), signals, start), DoubleUnaryOperator.identity()));
    broken[0] = Double.NaN;
    offer(step(new Given(dt, broken, signals, start), DoubleUnaryOperator.identity()));
    for (int walk = 0; walk < MAX_WALKS && count(Status.ADAPTING) < mostAdapting; walk++) {
      walk(dt, start, Math.pow(0.1, walk % 4));
    }
    return vectors;
  }

  /** Small moves from a random place, as a controller that remembers samples expects them. */
  private void walk(double dt, double[] start, double reach) {
    double[] state = place(model.plant().states(), reach);
    double[] signals = place(model.plant().signals(), reach);
    double[] learned = start;
    for (int i = 0; i < STEPS_PER_WALK; i++) {
      StepInterpreter step =
          step(new Given(dt, state, signals, learned), DoubleUnaryOperator.identity());
      if (i % 2 == 0 && step.status() != Status.FAULT) {
        offer(step);
      }
      learned = step.learned();
      state =
          Arrays.stream(state)
              .map(x -> precision.round(x * (1 + 0.02 * random.nextGaussian())))
              .toArray();
    }
  }

  /** Within a share of each range, around its point that is nearest to 0. */
  private double[] place(List<Variable> variables, double reach) {
    double[] values = new double[variables.size()];
    for (int i = 0; i < values.length; i++) {
      Range range = variables.get(i).range().examined();
      double anywhere = range.lower() + (range.upper() - range.lower()) * random.nextDouble();
      values[i] = precision.round(range.clip(0) + reach * (anywhere - range.clip(0)));
    }
    return values;
  }

  private void offer(StepInterpreter step) {
    int most = step.status() == Status.ADAPTING ? mostAdapting : Math.max(1, mostAdapting / 3);
    if (count(step.status()) < most) {
      tolerances(step)
          .map(
              tolerances ->
                  new TestVector(
                      step.status(),
                      step.fault(),
                      Doubles.asList(step.given.all()),
                      Doubles.asList(step.results()),
                      tolerances))
          .ifPresent(vectors::add);
    }
  }

  private Optional<List<Double>> tolerances(StepInterpreter step) {
    double[] expected = step.results();
    double[] spread = Arrays.stream(expected).map(v -> precision.epsilon() * Math.abs(v)).toArray();
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      StepInterpreter other =
          step(step.given, v -> v + v * precision.epsilon() * (4 * random.nextDouble() - 2));
      if (other.status() != step.status() || other.fault() != step.fault()) {
        return Optional.empty();
      }
      double[] found = other.results();
      Arrays.setAll(spread, i -> Math.max(spread[i], Math.abs(found[i] - expected[i])));
    }
    // The floor allows for a processor that flushes subnormal numbers to 0.
    double floor = precision.leastNormal() / precision.epsilon();
    return Optional.of(
        IntStream.range(0, spread.length)
            .mapToObj(
                i -> Double.isFinite(expected[i]) ? twoDigits(SPREADS * spread[i] + floor) : 0)
            .toList());
  }

  private static double twoDigits(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(2)).doubleValue()
        : Double.POSITIVE_INFINITY;
  }

  private long count(Status status) {
    return vectors.stream().filter(vector -> vector.status() == status).count();
  }

  private StepInterpreter step(Given given, DoubleUnaryOperator error) {
    return new StepInterpreter(model, law, routines, given, error);
  }
}
