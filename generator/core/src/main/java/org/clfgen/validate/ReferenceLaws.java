package org.clfgen.validate;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.clfgen.law.Slot;
import org.clfgen.law.Slot.Store;
import org.clfgen.law.Status;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Control;
import org.clfgen.model.Model;
import org.clfgen.model.Range;
import org.clfgen.model.Variable;

/**
 * The laws at one point, word for word as the manual states them. Many digits stand in for all the
 * care that generated code takes.
 */
final class ReferenceLaws {
  /** A condition that is met or missed by this share of its terms is a tie. */
  private static final BigDecimal TIE = new BigDecimal("1e-9");

  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  private final ReferenceTerms terms;
  private final Model model;
  private final Point point;
  private final MathContext digits;
  private final Evaluation values;
  private final BigDecimal v;
  private final Map<String, Map<Integer, BigDecimal>> vectors = new LinkedHashMap<>();

  private ReferenceLaws(ReferenceTerms terms, Point point, int digits) {
    this.terms = terms;
    this.model = terms.model;
    this.point = point;
    this.digits = new MathContext(digits);
    Evaluation plain = Evaluation.withDigits(digits, terms.all(), terms.reads, point);
    put(Results.PLANT, plain.of(terms.truePlant));
    this.values = plain.after(terms.reading);
    this.v = values.of(terms.reference.v());
  }

  /** Throws an {@link ArithmeticException} where the laws have no value, or V is not above 0. */
  static Results at(ReferenceTerms terms, Point point, int digits) {
    return new ReferenceLaws(terms, point, digits).results();
  }

  private Results results() {
    if (v.signum() <= 0) {
      throw new ArithmeticException("V is not above 0");
    }
    put(Results.V, List.of(v));
    Optional<Status> status = control();
    if (!terms.g.isEmpty()) {
      estimate();
    }
    return new Results(isAtRest() ? Optional.of(Status.AT_REST) : status, vectors);
  }

  private Optional<Status> control() {
    BigDecimal decay = times(values.of(terms.rate), v);
    BigDecimal a = values.of(terms.a);
    List<BigDecimal> b = values.of(terms.b);
    List<BigDecimal> given = values.of(terms.given);
    List<Range> limits = model.plant().inputs().stream().map(Variable::range).toList();
    LeastInput problem = new LeastInput(a, b, given, limits, digits);
    List<BigDecimal> wanted =
        switch (model.control().law()) {
          case MIN_NORM -> problem.solve();
          case SONTAG -> sontag(a, b);
          case EXPLICIT -> given;
        };
    List<BigDecimal> u = vector(b.size(), i -> problem.clip(i, wanted.get(i)));
    put(Results.INPUT, u);
    boolean limited =
        model.control().law() == Control.Law.MIN_NORM
            ? problem.isExhausted(u)
            : IntStream.range(0, u.size()).anyMatch(i -> u.get(i).compareTo(wanted.get(i)) != 0);
    BigDecimal excess = problem.excess(u);
    if (limited && excess.abs().compareTo(times(TIE, plus(a.abs(), decay))) <= 0) {
      return Optional.empty();
    }
    return Optional.of(limited && excess.signum() > 0 ? Status.SATURATED : Status.ADAPTING);
  }

  /** −(q + √(q² + 1)) b with q = a/‖b‖². */
  private List<BigDecimal> sontag(BigDecimal a, List<BigDecimal> b) {
    BigDecimal squared = dot(b, b);
    if (squared.signum() == 0) {
      return b;
    }
    BigDecimal q = over(a, squared);
    BigDecimal length = plus(times(q, q), ONE).sqrt(digits);
    BigDecimal strength = q.signum() > 0 ? plus(q, length) : over(ONE, plus(length, q.negate()));
    return scaled(strength.negate(), b);
  }

  private void estimate() {
    Adaptation.Law law = model.adaptation().law();
    int count = terms.g.size();
    BigDecimal root = law == Adaptation.Law.STANDARD ? v : values.of(terms.root);
    BigDecimal n = over(root, v);
    BigDecimal phi = law == Adaptation.Law.STANDARD ? v : times(values.of(terms.r), root);
    if (law == Adaptation.Law.BLENDED) {
      n = plus(ONE, n);
      phi = plus(v, phi);
    }
    BigDecimal omega = values.of(terms.omega);
    BigDecimal weight = times(omega, n);
    int driven = law == Adaptation.Law.MOMENTUM ? count : 0;
    BigDecimal leak = values.of(terms.leak);
    List<BigDecimal> pull = gained(scaled(weight, values.of(terms.g)));
    List<BigDecimal> pulled =
        vector(
            count,
            i -> plus(pull.get(i), times(leak, plus(guess(i), learned(driven + i).negate()))));
    List<BigDecimal> rates = new ArrayList<>();
    if (driven > 0) {
      rates.addAll(projected(following(weight), 0));
    }
    rates.addAll(projected(pulled, driven));
    BigDecimal change = times(weight, dot(values.of(terms.reference.vTheta()), rates));
    BigDecimal level = plus(phi, values.of(terms.epsilon));
    // Also where the controller has no ρ, since this must then be 0.
    rates.add(over(change, times(values.of(terms.omegaSlope), level)).negate());
    put(Results.RATES, rates);
    put(Results.LEAK, List.of(leak));
  }

  /** K (â − θ̂) with K = (k/λ) Γ ω N M. Also notes the trace of K. */
  private List<BigDecimal> following(BigDecimal weight) {
    int count = terms.g.size();
    BigDecimal factor = over(times(values.of(terms.damping), weight), values.of(terms.rate));
    List<BigDecimal> lag = vector(count, i -> plus(learned(count + i), learned(i).negate()));
    List<BigDecimal> product;
    BigDecimal trace = ZERO;
    if (terms.curvature.isPresent()) {
      List<Map<Integer, BigDecimal>> m = terms.curvature.get().at(values, count, digits);
      product = vector(count, i -> dot(m.get(i), lag::get));
      for (int i = 0; i < count; i++) {
        Map<Integer, BigDecimal> row = m.get(i);
        trace = plus(trace, dot(gain(i), j -> row.getOrDefault(j, ZERO)));
      }
    } else {
      List<BigDecimal> g = values.of(terms.g);
      product = scaled(over(dot(g, lag), times(TWO, v)), g);
      trace = over(dot(g, gained(g)), times(TWO, v));
    }
    put(Results.STIFFNESS, List.of(times(factor, trace)));
    return gained(scaled(factor, product));
  }

  /** With 0 for each rate that points out of the range, at or beyond its end. */
  private List<BigDecimal> projected(List<BigDecimal> rates, int offset) {
    return vector(
        rates.size(),
        i -> {
          Range range = model.plant().unknowns().get(i).range();
          double value = point.get(new Slot(Store.LEARNED, offset + i));
          boolean out = rates.get(i).signum() > 0 ? value >= range.upper() : value <= range.lower();
          return out ? ZERO : rates.get(i);
        });
  }

  private boolean isAtRest() {
    return v.doubleValue() <= terms.restingV
        || (!terms.beyondDeadZone.isEmpty()
            && values.of(terms.beyondDeadZone).stream().allMatch(beyond -> beyond.signum() <= 0));
  }

  /** Γ times a vector. */
  private List<BigDecimal> gained(List<BigDecimal> vector) {
    return vector(vector.size(), i -> dot(gain(i), vector::get));
  }

  private Map<Integer, BigDecimal> gain(int row) {
    Map<Integer, BigDecimal> entries = new TreeMap<>();
    model
        .adaptation()
        .gain()
        .get(row)
        .forEach((j, entry) -> entries.put(j, values.of(terms.reference.copy(entry))));
    return entries;
  }

  private BigDecimal guess(int unknown) {
    return BigDecimal.valueOf(model.plant().guesses().get(unknown));
  }

  private BigDecimal learned(int index) {
    return new BigDecimal(point.get(new Slot(Store.LEARNED, index)));
  }

  private void put(String name, List<BigDecimal> vector) {
    vectors.put(name, Results.indexed(vector));
  }

  private static List<BigDecimal> vector(int size, IntFunction<BigDecimal> element) {
    return IntStream.range(0, size).mapToObj(element).toList();
  }

  private List<BigDecimal> scaled(BigDecimal factor, List<BigDecimal> vector) {
    return vector.stream().map(element -> times(factor, element)).toList();
  }

  /** Over the length of the first. */
  private BigDecimal dot(List<BigDecimal> left, List<BigDecimal> right) {
    return IntStream.range(0, left.size())
        .mapToObj(i -> times(left.get(i), right.get(i)))
        .reduce(ZERO, this::plus);
  }

  private BigDecimal dot(Map<Integer, BigDecimal> sparse, IntFunction<BigDecimal> other) {
    return sparse.entrySet().stream()
        .map(entry -> times(entry.getValue(), other.apply(entry.getKey())))
        .reduce(ZERO, this::plus);
  }

  private BigDecimal plus(BigDecimal a, BigDecimal b) {
    return a.add(b, digits);
  }

  private BigDecimal times(BigDecimal a, BigDecimal b) {
    return a.multiply(b, digits);
  }

  private BigDecimal over(BigDecimal a, BigDecimal b) {
    return a.divide(b, digits);
  }
}
