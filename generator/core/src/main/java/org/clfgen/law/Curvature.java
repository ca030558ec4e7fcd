package org.clfgen.law;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Rounded;
import org.clfgen.model.Plant;

/**
 * The parts of the paper's momentum matrix M = ΔPΔᵀ.
 *
 * @param regressor Δᵀ = ∂F/∂θ
 * @param hessian P, the Hessian of V in x
 */
record Curvature(SparseMatrix regressor, SparseMatrix hessian) {
  private static final int TRIALS = 48;

  /** Present when the Hessian of V does not depend on x. */
  static Optional<Curvature> ifQuadratic(Plant plant, List<Expr> f, List<Expr> vx) {
    SparseMatrix hessian = SparseMatrix.jacobian(vx, plant.x());
    return variesWithState(hessian.entries(), plant)
        ? Optional.empty()
        : Optional.of(new Curvature(SparseMatrix.jacobian(f, plant.theta()), hessian));
  }

  /** States may occur without effect, as in sin(x)² + cos(x)², so values decide. */
  private static boolean variesWithState(List<Expr> entries, Plant plant) {
    if (Graph.dependents(entries, plant.x()).isEmpty()) {
      return false;
    }
    Samples samples = new Samples(entries, plant);
    Random random = new Random(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      long otherValues = random.nextLong();
      List<Rounded> near = samples.at(0.01, random.nextLong(), otherValues);
      List<Rounded> far = samples.at(Math.scalb(0.125, trial % 12), random.nextLong(), otherValues);
      for (int i = 0; i < near.size(); i++) {
        double rounding = far.get(i).error() + near.get(i).error();
        if (Math.abs(far.get(i).value() - near.get(i).value()) > 4 * rounding) {
          return true;
        }
      }
    }
    return false;
  }

  List<Expr> entries() {
    List<Expr> entries = new ArrayList<>(regressor.entries());
    entries.addAll(hessian.entries());
    return entries;
  }

  Curvature with(Iterator<Expr> entries) {
    return new Curvature(regressor.with(entries), hessian.with(entries));
  }
}
