package org.clfgen.validate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.Slot;
import org.clfgen.law.Slot.Store;
import org.clfgen.model.Adaptation;
import org.clfgen.model.Formula;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;

/** The formulas from which {@link ReferenceLaws} works, all in the reference's graph. */
final class ReferenceTerms {
  final SymjaModel reference;
  final Model model;
  final Map<Expr, Slot> reads = new LinkedHashMap<>();
  final List<Expr> unforced;
  final List<Expr> b;
  final List<Expr> g;
  final List<Expr> given;
  final Expr rate;
  final Expr r;
  final Expr root;
  final Expr omega;
  final Expr epsilon;
  final Expr damping;
  final Expr leak;
  final double restingV;
  final Expr omegaSlope;
  final Optional<ReferenceCurvature> curvature;

  private final List<Expr> all = new ArrayList<>();

  /**
   * Has Symja differentiate what the laws need.
   *
   * @param law tells where the variables are kept, and the choices that are the compiler's to make
   */
  ReferenceTerms(SymjaModel reference, ControllerLaw law) {
    this.reference = reference;
    model = reference.model();
    Plant plant = model.plant();
    Adaptation adaptation = model.adaptation();
    read(Store.STATE, plant.x(), 0);
    read(Store.SIGNALS, plant.w(), 0);
    read(Store.APPLIED, plant.u(), 0);
    read(Store.LEARNED, plant.theta(), 0);
    read(
        Store.LEARNED,
        law.extensions().cells().stream().map(cell -> cell.symbol()).toList(),
        law.ratedSize());
    Expr rho = reference.copy(adaptation.rho());
    reads.put(
        rho, law.rho().isPresent() ? new Slot(Store.LEARNED, law.ratedSize() - 1) : Point.ZERO);

    List<Expr> pulledBack = reference.pulledBack();
    b = pulledBack.subList(0, plant.inputs().size());
    g = pulledBack.subList(b.size(), pulledBack.size());
    unforced = reference.atZero(reference.dynamics(), reference.copy(plant.u()));
    given = reference.copy(model.control().inputs().stream().map(Formula::value).toList());
    rate = reference.copy(model.control().rate().value());
    r = reference.copy(adaptation.r().value());
    root = node(Op.POWER, reference.v(), node(Op.DIVIDE, r.graph().one(), r));
    omega = reference.copy(adaptation.omega().value());
    epsilon = reference.copy(adaptation.epsilon());
    damping = reference.copy(adaptation.damping());
    leak = reference.copy(adaptation.leak().value());
    omegaSlope = reference.slope(omega, rho);
    restingV = law.precision().restingV();
    curvature = law.quadratic() ? Optional.of(new ReferenceCurvature(reference)) : Optional.empty();

    all.addAll(List.of(root, rate, omega, omegaSlope, epsilon, damping, leak));
    List.of(
            reference.gradient(),
            reference.vTheta(),
            reference.dynamics(),
            unforced,
            pulledBack,
            given)
        .forEach(all::addAll);
    adaptation.gain().forEach(row -> row.values().forEach(entry -> all.add(reference.copy(entry))));
    curvature.ifPresent(present -> all.addAll(present.formulas()));
  }

  List<Expr> all() {
    return all;
  }

  private void read(Store store, List<Expr> variables, int offset) {
    for (int i = 0; i < variables.size(); i++) {
      reads.put(reference.copy(variables.get(i)), new Slot(store, offset + i));
    }
  }

  private static Expr node(Op op, Expr a, Expr b) {
    return a.graph().verbatim(op, List.of(a, b));
  }
}
