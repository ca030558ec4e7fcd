package org.clfgen.track;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clfgen.algebra.Graph;
import org.clfgen.check.Verdicts;
import org.clfgen.degree.VanishingDegree;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Clf;
import org.clfgen.model.Control;
import org.clfgen.model.Formula;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.model.Variable;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Outcome;
import org.hipparchus.exception.MathRuntimeException;

/** Chooses the route for a model with {@code track}, and completes the model by it. */
public final class Tracker {
  private final Task task;
  private final Model model;

  private Tracker(Model model) {
    this.model = model;
    this.task = new Task(model);
  }

  public static Outcome<Tracked> track(Model model) {
    try {
      return Outcome.of(new Tracker(model).run(), List.of());
    } catch (Unfit unfit) {
      return Outcome.refused(unfit.errors);
    } catch (MathRuntimeException breakdown) {

      return Outcome.refused(
          List.of(
              Diagnostic.error(
                      Code.LIMIT,
                      model.goals().get(0).span(),
                      "the linear algebra of the design broke down: " + breakdown.getMessage())
                  .withHelp("give every state and input a finite range of its real size")));
    }
  }

  private Tracked run() {
    requirePlainAuto();
    List<Diagnostic> singular = task.singularities(Optional.empty());
    boolean solvable = singular.stream().noneMatch(Diagnostic::isError);
    if (!solvable && (model.machine().coupled().isEmpty() || !task.mayShape())) {
      throw new Unfit(singular);
    }
    List<Chain> chains = model.goals().stream().map(goal -> Chain.of(goal, model)).toList();
    Trims trims = Trims.of(task, chains);
    if (solvable) {
      return complete(inverseOrLocal(chains, trims), trims, singular);
    }
    requireRealMachinesRegular();
    Optional<Design> energy = EnergyDesign.of(task, chains, trims);
    if (energy.isPresent()) {
      requireStandardLaw();
      return complete(energy.get(), trims, List.of());
    }
    Tracker floored = new Tracker(Floors.under(task, trims));
    if (!model.adaptation().predicts()) {
      throw new Unfit(
          Code.SINGULAR,
          model.adaptation().span(),
          "the lumps are estimated one by one, and for some estimates in their ranges the equations do not determine the derivatives",
          "write `adapt auto`, whose prediction keeps the estimates near those of a real machine");
    }
    return floored.complete(LocalDesign.of(floored.task, trims, Floors.REASON), trims, List.of());
  }

  private Tracked complete(Design design, Trims trims, List<Diagnostic> warnings) {
    Clf clf =
        model.clf() instanceof Clf.Written
            ? model.clf()
            : new Clf.Written(design.v(), model.clf().span());
    Model designed = model.with(clf, control(design), Optional.of(design.tracking()));
    ErrorModel errors = new ErrorModel(designed, trims);
    Verdicts verdicts = new TrackCheck(task, trims, design).verdicts(designed, errors, warnings);
    return new Tracked(designed, verdicts, VanishingDegree.of(errors.forDegree()));
  }

  private void requirePlainAuto() {
    if (model.clf() instanceof Clf.Auto auto
        && (auto.method().isPresent()
            || auto.q().isPresent()
            || auto.r().isPresent()
            || auto.scale().isPresent()
            || !auto.outputs().isEmpty())) {
      throw new Unfit(
          Code.OPTION,
          auto.span(),
          "with `track`, V follows from the outputs and the rate, so `clf auto` has no use for options",
          "write `clf auto` alone");
    }
  }

  private Design inverseOrLocal(List<Chain> chains, Trims trims) {
    Inversion inversion = new Inversion(task, chains, trims);
    Optional<Design> inverse = inversion.design();
    if (inverse.isEmpty()) {
      return LocalDesign.of(task, trims, inversion.obstacle());
    }
    boolean holdsMore =
        model.clf() instanceof Clf.Written written
            && inverse.get().tracking().errors().size() < trims.resting().size()
            && Graph.variablesIn(List.of(written.value()))
                .containsAll(trims.resting().stream().map(Variable::symbol).toList());
    return holdsMore
        ? LocalDesign.of(task, trims, "the written V holds every state")
        : inverse.get();
  }

  /** The lumps take more values than real machines have, so the fault may lie with those alone. */
  private void requireRealMachinesRegular() {
    Plant physical = model.machine().physical();
    Model asWritten =
        new Model(
            model.packageName(),
            model.name(),
            model.graph(),
            physical,
            model.clf(),
            new Control(
                Control.Law.MIN_NORM, model.control().rate(), List.of(), model.control().span()),
            model.adaptation(),
            model.scenarios(),
            List.of(),
            model.origins(),
            List.of());
    List<Diagnostic> real = new Task(asWritten).singularities(Optional.empty());
    if (real.stream().anyMatch(Diagnostic::isError)) {
      throw new Unfit(real);
    }
  }

  private void requireStandardLaw() {
    Adaptation law = model.adaptation();
    if (law.law() == Adaptation.Law.MOMENTUM
        || law.law() == Adaptation.Law.BLENDED
        || !law.r().value().isOne()) {
      throw new Unfit(
          Code.DEGREE,
          law.span(),
          "this V holds the true mass matrix, so its value is not known and cannot weigh the law",
          "write `adapt auto` or `adapt standard`, without r");
    }
  }

  /** Where a local V fails, a correction toward it would only slam the inputs, so there is none. */
  private Control control(Design design) {
    Control control = model.control();
    if (control.law() != Control.Law.MIN_NORM) {
      return control;
    }
    List<Formula> inputs = new ArrayList<>(control.inputs());
    for (int j = 0; j < inputs.size(); j++) {
      if (inputs.get(j).span().equals(control.span())) {
        inputs.set(j, new Formula(design.nominal().get(j), control.span()));
      }
    }
    boolean derived =
        control.inputs().stream().allMatch(input -> input.span().equals(control.span()));
    boolean asItIs = design.local() && derived && model.clf() instanceof Clf.Auto;
    return new Control(
        asItIs ? Control.Law.EXPLICIT : control.law(),
        control.rate(),
        List.copyOf(inputs),
        control.span());
  }
}
