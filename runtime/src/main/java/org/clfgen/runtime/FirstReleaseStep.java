package org.clfgen.runtime;

/**
 * The step of the classes that clfgen 0.1.0 generated, which hold little more than their law. Later
 * classes hold their whole step, so nothing new belongs here.
 */
final class FirstReleaseStep {
  private FirstReleaseStep() {}

  /** Returns false, with nothing changed, if a new value is not finite or ρ leaves its window. */
  static boolean advance(Controller controller, double dt) {
    Signature signature = controller.signature();
    if (!estimatesStayFinite(controller, dt)
        || (signature.hasRho() && !signature.admitsRho(nextRho(controller, dt)))) {
      return false;
    }
    double h = estimateTime(controller, dt);
    int unknowns = signature.unknowns().size();
    move(controller, 0, unknowns, h);
    move(controller, unknowns, signature.estimatesSize(), stableTime(dt, controller.leak));
    move(controller, signature.estimatesSize(), signature.learnedSize(), h);
    signature.clampEstimates(controller.learned);
    return true;
  }

  /** Works out why {@code advance} said no, and starts a ρ that is leaving its window at 0. */
  static Fault recover(Controller controller, double dt) {
    Signature signature = controller.signature();
    double rho =
        signature.hasRho() && estimatesStayFinite(controller, dt)
            ? nextRho(controller, dt)
            : Double.NaN;
    if (Double.isNaN(rho) || signature.admitsRho(rho)) {
      return Fault.OVERFLOW;
    }
    controller.learned[signature.estimatesSize()] = 0;
    return rho < 0 ? Fault.OMEGA_COLLAPSED : Fault.OMEGA_RAN_AWAY;
  }

  private static double stableTime(double dt, double decayRate) {
    return dt * decayRate > 1 ? 1 / decayRate : dt;
  }

  private static double estimateTime(Controller controller, double dt) {
    return stableTime(
        dt, controller.signature().hasMomentum() ? controller.stiffness : controller.leak);
  }

  private static double nextRho(Controller controller, double dt) {
    int index = controller.signature().estimatesSize();
    return controller.learned[index] + estimateTime(controller, dt) * controller.rate[index];
  }

  private static boolean estimatesStayFinite(Controller controller, double dt) {
    int unknowns = controller.signature().unknowns().size();
    int estimates = controller.signature().estimatesSize();
    return stayFinite(controller, 0, unknowns, estimateTime(controller, dt))
        && stayFinite(controller, unknowns, estimates, stableTime(dt, controller.leak));
  }

  private static boolean stayFinite(Controller controller, int from, int to, double h) {
    for (int i = from; i < to; i++) {
      if (!Doubles.isFinite(controller.learned[i] + h * controller.rate[i])) {
        return false;
      }
    }
    return true;
  }

  private static void move(Controller controller, int from, int to, double h) {
    for (int i = from; i < to; i++) {
      controller.learned[i] += h * controller.rate[i];
    }
  }
}
