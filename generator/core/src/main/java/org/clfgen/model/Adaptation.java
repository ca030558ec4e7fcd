package org.clfgen.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.clfgen.algebra.Expr;
import org.clfgen.source.Span;

/**
 * The {@code adapt} statement, with defaults filled in.
 *
 * @param r a positive constant, 1 for the standard law
 * @param gain Γ: for each row, its constant entries that are not 0, by column from 0
 * @param rho the variable in which {@code omega} is written
 * @param deadzone one half-width per state, or empty
 * @param leak a formula in the states; the number 0 when there is none
 * @param prediction the speed of learning from the prediction error, in 1/s; 0 where it is off
 * @param open under {@code adapt auto}, the options that are still to be chosen
 * @param chosen the statement that {@code adapt auto} came to
 */
public record Adaptation(
    Law law,
    Formula r,
    List<SortedMap<Integer, Expr>> gain,
    Expr epsilon,
    Expr rho,
    Formula omega,
    Expr damping,
    List<Double> deadzone,
    Formula leak,
    Span span,
    double prediction,
    Set<String> open,
    Optional<String> chosen) {

  /** A law that learns from V alone. */
  public Adaptation(
      Law law,
      Formula r,
      List<SortedMap<Integer, Expr>> gain,
      Expr epsilon,
      Expr rho,
      Formula omega,
      Expr damping,
      List<Double> deadzone,
      Formula leak,
      Span span) {
    this(
        law,
        r,
        gain,
        epsilon,
        rho,
        omega,
        damping,
        deadzone,
        leak,
        span,
        0,
        Set.of(),
        Optional.empty());
  }

  /** Whether the law learns from the prediction error, or will once it is chosen. */
  public boolean predicts() {
    return prediction > 0 || open.contains("prediction");
  }

  /** How the estimates move. */
  public enum Law {
    STANDARD,
    NORMALIZED,
    BLENDED,
    MOMENTUM
  }
}
