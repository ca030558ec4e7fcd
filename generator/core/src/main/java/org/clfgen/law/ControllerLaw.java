package org.clfgen.law;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.law.Slot.Store;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Model;
import org.clfgen.model.Range;
import org.clfgen.optimize.OperationCount;

/**
 * All that a controller computes. {@link Stage#step} joins the first three routines into a step.
 *
 * @param law writes u, and the rates unless it ends with a status other than adapting
 * @param advance the {@link EulerStep}, if there is anything to estimate
 * @param update takes dt as its argument, and ends with a {@link Fault}
 * @param lyapunov returns V
 * @param rho present if V depends on the unknowns
 * @param ratedSize the length of {@link Store#LEARNED} without the cells
 * @param quadratic whether the law is momentum, and takes V as quadratic
 * @param readings what the routines take for an angle that wraps, and for a shaper not yet started
 * @param simulation makes what only a simulation needs, in the variables of these routines
 */
public record ControllerLaw(
    Routine law,
    Optional<Routine> advance,
    Optional<Routine> update,
    Routine lyapunov,
    Optional<Rho> rho,
    Readouts readouts,
    Extensions extensions,
    int ratedSize,
    boolean quadratic,
    Map<Expr, Expr> readings,
    Precision precision,
    long fingerprint,
    Supplier<SimulationTerms> simulation) {

  /**
   * What goes with ρ.
   *
   * @param gainFactor returns ω(ρ)/ω(0)
   */
  public record Rho(Range window, Routine gainFactor) {}

  /** Routines that read the learned state, and write {@link Store#VALUES}. */
  public record Readouts(
      Optional<Routine> estimates, Optional<Routine> uncertainties, Optional<Routine> targets) {}

  public static ControllerLaw of(Model model) {
    return of(model, Precision.DOUBLE);
  }

  public static ControllerLaw of(Model model, Precision precision) {
    Supplement supplement = new Supplement(model, precision);
    return of(supplement, supplement.extensions());
  }

  public static ControllerLaw of(Model model, Extensions extensions, Precision precision) {
    return of(new Supplement(model, precision), extensions);
  }

  static ControllerLaw of(Supplement supplement, Extensions given) {
    Model model = supplement.model;
    Terms terms = supplement.terms;
    Learned learned = supplement.learned;
    Precision precision = supplement.precision;
    Extensions extensions =
        precision == Precision.SINGLE ? Summation.withCarries(given, learned.all()) : given;
    List<Expr> memory = new ArrayList<>(learned.all());
    extensions.cells().forEach(cell -> memory.add(cell.symbol()));
    Set<Expr> carries =
        extensions.cells().stream()
            .map(Cell::symbol)
            .collect(Collectors.toCollection(HashSet::new));
    given.cells().forEach(cell -> carries.remove(cell.symbol()));
    return new ControllerLaw(
        law(reading(model, memory, terms.names()), supplement, extensions.handed()),
        learned.estimates().isEmpty()
            ? Optional.empty()
            : Optional.of(EulerStep.of(model, learned, !terms.leak().isZero(), precision)),
        extensions
            .update()
            .map(
                update ->
                    UpdateStep.of(
                        reading(model, memory, update.names()), memory, extensions, carries)),
        reading(model, memory, terms.names()).add(new Step.Return(terms.v())).build(),
        terms.hasRho() ? Optional.of(rho(model, learned, precision)) : Optional.empty(),
        new Readouts(
            extensions.physical().flatMap(physical -> readout(memory, physical.estimates())),
            readout(memory, extensions.uncertainties()),
            readout(memory, extensions.outputs().stream().map(Extensions.Output::target).toList())),
        extensions,
        learned.all().size(),
        terms.curvature().isPresent(),
        supplement.targets.replacements(),
        precision,
        Fingerprint.of(model.machine().physical()),
        supplement::simulation);
  }

  /** The length of {@link Store#LEARNED}. */
  public int learnedSize() {
    return ratedSize + extensions.cells().size();
  }

  /** The limits that the inputs keep, in this precision. */
  public List<Range> inputLimits(Model model) {
    return model.plant().inputs().stream().map(input -> precision.inside(input.range())).toList();
  }

  /** The learned state of a new controller. */
  public List<Double> start(Model model) {
    List<Double> guesses = model.plant().guesses();
    List<Double> start = new ArrayList<>(guesses);
    if (model.adaptation().law() == Adaptation.Law.MOMENTUM) {
      start.addAll(guesses);
    }
    rho.ifPresent(present -> start.add(0.0));
    extensions.cells().forEach(cell -> start.add(cell.start()));
    return start;
  }

  /** The length of {@link Store#SAVED}: all that the Euler step writes, with its carries. */
  public int savedSize() {
    return update.isEmpty() ? 0 : precision == Precision.SINGLE ? 2 * ratedSize : ratedSize;
  }

  /** The work of one step: the law, the update, and a multiplication and an addition per rate. */
  public OperationCount operationCount() {
    List<OperationCount> parts =
        Stream.concat(Stream.of(law), update.stream())
            .map(routine -> OperationCount.of(routine.formulas().roots()))
            .toList();
    return new OperationCount(
        parts.stream().mapToInt(OperationCount::additions).sum() + ratedSize,
        parts.stream().mapToInt(OperationCount::multiplications).sum() + ratedSize,
        parts.stream().mapToInt(OperationCount::divisions).sum(),
        parts.stream().mapToInt(OperationCount::squareRoots).sum(),
        parts.stream().mapToInt(OperationCount::functions).sum(),
        parts.stream().mapToInt(OperationCount::others).sum());
  }

  private static Routine.Builder reading(Model model, List<Expr> memory, Map<Expr, String> names) {
    return new Routine.Builder(names)
        .read(Store.STATE, model.plant().x())
        .read(Store.SIGNALS, model.plant().w())
        .read(Store.LEARNED, memory)
        .read(Store.APPLIED, model.plant().u());
  }

  private static Routine law(
      Routine.Builder routine, Supplement parts, List<Extensions.Handed> handed) {
    Model model = parts.model;
    Terms terms = parts.terms;
    Precision precision = parts.precision;
    Expr v = routine.name("V", terms.v());
    ControlLaw.Outcome control = ControlLaw.addTo(routine, model, terms, precision);

    List<Expr> results = new ArrayList<>(List.of(v));
    results.addAll(control.results());
    routine.remark("A NaN or an infinity in any measurement or result shows in this sum.");
    routine.add(Guards.fault(model, results));
    routine.write(Store.HANDED, handed.stream().map(Extensions.Handed::formula).toList());
    Guards.rest(model, v, parts.targets, precision).forEach(routine::add);
    control.saturation().forEach(routine::add);

    EstimationLaw.addTo(routine, model, terms, parts.learned);
    return routine.add(new Step.End(Status.ADAPTING)).build();
  }

  private static Optional<Routine> readout(List<Expr> memory, List<Expr> values) {
    Routine.Builder routine = new Routine.Builder(Map.of()).read(Store.LEARNED, memory);
    return values.isEmpty()
        ? Optional.empty()
        : Optional.of(routine.write(Store.VALUES, values).build());
  }

  private static Rho rho(Model model, Learned learned, Precision precision) {
    return new Rho(
        RhoWindow.of(model.adaptation(), precision),
        new Routine.Builder(Map.of())
            .read(Store.ARGUMENT, learned.rho())
            .add(new Step.Return(learned.omega().over(Learned.omegaAtZero(model))))
            .build());
  }
}
