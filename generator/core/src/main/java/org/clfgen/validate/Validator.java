package org.clfgen.validate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.OpKind;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.Routine;
import org.clfgen.law.Slot.Store;
import org.clfgen.model.Model;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;

/**
 * Runs the final routines at seeded points, and compares them with {@link ReferenceLaws}.
 *
 * <p>They run in doubles first. Where that differs they run again with many digits, which tells a
 * wrong formula from the rounding of a right one. Only a wrong formula is a mismatch.
 */
public final class Validator {
  private static final int FEWEST_POINTS = 2;
  private static final int MOST_POINTS = 12;

  /** In additions with many digits, over all points. */
  private static final int WORK = 12_000;

  private static final int WORK_OF_FUNCTION = 20;

  /** The points that may be drawn for each one that is wanted, since some have no value. */
  private static final int DRAWS = 3;

  /** Beyond those that cancel. */
  private static final int SPARE_DIGITS = 24;

  /** The most orders of the state that a rewrite for accuracy cancels. */
  private static final int MOST_ORDERS = 16;

  /** How many to allow for, in turn. Few models cancel more than 1 − cos(x) does. */
  private static final int[] ORDERS = {2, 5, MOST_ORDERS};

  /** One operation. */
  private static final int SMALLEST_PIECE = 1;

  private enum Agreement {
    IN_DOUBLES,
    WITH_MANY_DIGITS,
    UNKNOWN
  }

  private final ControllerLaw law;
  private final Optional<Routine> plant;
  private final ReferenceTerms terms;
  private final List<Range> limits;

  private Validator(ControllerLaw law, Optional<Routine> plant, ReferenceTerms terms) {
    this.law = law;
    this.plant = plant;
    this.terms = terms;
    this.limits = terms.model.plant().inputs().stream().map(Variable::range).toList();
  }

  /**
   * Validates a controller.
   *
   * @param plant the routine for ẋ, where that is generated too
   * @throws MismatchException if a routine computes something else than the laws say
   */
  public static Validation validate(Model model, ControllerLaw law, Optional<Routine> plant) {
    try {
      return validate(new SymjaModel(model, List.of()), law, plant);
    } catch (MismatchException mismatch) {
      // Symja rearranges a large piece, and a fault of its own there must not refuse a model.
      return validate(new SymjaModel(model, List.of(), SMALLEST_PIECE), law, plant);
    }
  }

  private static Validation validate(
      SymjaModel reference, ControllerLaw law, Optional<Routine> plant) {
    return new Validator(law, plant, new ReferenceTerms(reference, law)).run();
  }

  private Validation run() {
    int wanted = Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, WORK / workOfPoint()));
    List<Equality> equalities = Equality.of(terms, law);
    int points = 0;
    int rounded = 0;
    for (int i = 0; points < wanted && i < DRAWS * wanted; i++) {
      Point point = PointDraw.of(terms.model, law, i);
      Agreement agreement = compareLaws(point);
      equalities.forEach(equality -> require(equality, point));
      points += agreement == Agreement.UNKNOWN ? 0 : 1;
      rounded += agreement == Agreement.WITH_MANY_DIGITS ? 1 : 0;
    }
    return new Validation(points, rounded, terms.reference.isWhole());
  }

  private int workOfPoint() {
    return Graph.reachable(terms.all()).stream()
        .mapToInt(node -> OpKind.of(node) == OpKind.FUNCTION ? WORK_OF_FUNCTION : 1)
        .sum();
  }

  private Agreement compareLaws(Point point) {
    return compare(
        point,
        defined(
            () ->
                run(
                    routine -> Evaluation.inDoubles(rootsOf(routine), routine.reads(), point),
                    SPARE_DIGITS)),
        digits ->
            defined(
                () ->
                    run(
                        routine ->
                            Evaluation.withDigits(digits, rootsOf(routine), routine.reads(), point),
                        digits)),
        digits -> defined(() -> ReferenceLaws.at(terms, point, digits)));
  }

  /** Where both sides agree in doubles, more digits could tell nothing new. */
  private void require(Equality equality, Point point) {
    Function<List<Expr>, Optional<Results>> inDoubles =
        side ->
            defined(
                () ->
                    Results.of(
                        equality.name(), Evaluation.inDoubles(side, terms.reads, point).of(side)));
    Function<List<Expr>, IntFunction<Optional<Results>>> withDigits =
        side ->
            digits ->
                defined(
                    () ->
                        Results.of(
                            equality.name(),
                            Evaluation.withDigits(digits, side, terms.reads, point).of(side)));
    Optional<Results> actual = inDoubles.apply(equality.actual());
    Optional<Results> expected = inDoubles.apply(equality.expected());
    if (expected.isPresent() && !agree(actual, expected)) {
      compare(
          point,
          actual,
          withDigits.apply(equality.actual()),
          withDigits.apply(equality.expected()));
    }
  }

  private static Agreement compare(
      Point point,
      Optional<Results> inDoubles,
      IntFunction<Optional<Results>> withDigits,
      IntFunction<Optional<Results>> reference) {
    int many = 0;
    Optional<Results> coarser = Optional.empty();
    for (int orders : ORDERS) {
      many = SPARE_DIGITS + orders * (point.zeros() + 1);
      coarser = reference.apply(many);
      if (agree(inDoubles, coarser)) {
        return Agreement.IN_DOUBLES;
      }
    }
    int more = many + SPARE_DIGITS;
    Optional<Results> expected = coarser.flatMap(present -> reference.apply(more));
    if (expected.isEmpty()) {
      return Agreement.UNKNOWN;
    }
    Optional<Results> actual = withDigits.apply(more);
    Optional<String> difference =
        actual.isEmpty()
            ? Optional.of("a result has no value")
            : actual
                .get()
                .differenceFrom(
                    expected.get(),
                    withDigits.apply(many).orElse(actual.get()),
                    coarser.orElseThrow());
    if (difference.isPresent()) {
      throw new MismatchException("at point " + (point.index() + 1) + ", " + difference.get());
    }
    return Agreement.WITH_MANY_DIGITS;
  }

  private static boolean agree(Optional<Results> actual, Optional<Results> expected) {
    return actual.isPresent()
        && expected.isPresent()
        && actual.get().differenceFrom(expected.get()).isEmpty();
  }

  private Results run(Function<Routine, Evaluation> evaluation, int digits) {
    Function<Routine, Interpreter> running =
        routine ->
            new Interpreter(routine, evaluation.apply(routine), limits, new MathContext(digits));
    Interpreter step = running.apply(law.law());
    Map<String, Map<Integer, BigDecimal>> vectors = new LinkedHashMap<>();
    vectors.put(Results.V, running.apply(law.lyapunov()).written(Store.VALUES));
    vectors.put(Results.INPUT, step.written(Store.INPUT));
    vectors.put(Results.RATES, step.written(Store.RATE));
    vectors.put(Results.LEAK, step.written(Store.LEAK));
    vectors.put(Results.STIFFNESS, step.written(Store.STIFFNESS));
    plant.ifPresent(
        routine -> vectors.put(Results.PLANT, running.apply(routine).written(Store.RATE)));
    return new Results(step.status(), vectors);
  }

  private static List<Expr> rootsOf(Routine routine) {
    return routine.formulas().roots();
  }

  private static Optional<Results> defined(Supplier<Results> results) {
    try {
      return Optional.of(results.get());
    } catch (ArithmeticException noValue) {
      return Optional.empty();
    }
  }
}
