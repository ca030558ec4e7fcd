package org.clfgen.validate;

import java.util.List;

/** Accepted files with lumps, tracking and prediction, one for each route. */
public final class MachineModels {
  public static final String HOIST =
      """
      state height in [0, 1.5], speed in [-2, 2]
      input voltage in [-12, 12]
      signal goal in [0, 1.5]
      unknown mass in [4, 25], friction in [0, 60]
      height' = speed
      mass*speed' = 171*(voltage - 7.83*speed) - friction*speed - mass*9.81
      track height = goal
      clf auto
      control min_norm(rate = 10)
      adapt auto(deadzone = 0.001)
      """;

  /** V depends on the estimates, and on a planned motion. */
  public static final String MOTOR =
      """
      state current in [-10, 10], speed in [-300, 300]
      input voltage in [-100, 100]
      signal ref in [-250, 250], push in [-2500, 2500], jerk in [-2e5, 2e5]
      unknown J in [2e-4, 1e-3], load in [-1.5, 1.5]
      0.003*current' = voltage - current - 0.24*speed
      J*speed' = 0.36*current - load
      ref' = push
      push' = jerk
      track speed = ref
      clf auto
      control min_norm(rate = 200)
      adapt momentum(r = 0.9, gain = [100, 1000], prediction = 200)
      """;

  public static final String TURNTABLE =
      """
      state heading in [-pi, pi] wraps, turn in [-2, 2]
      input torque
      signal course in [-pi, pi]
      unknown inertia in [1, 3], drag in [0, 1]
      heading' = turn
      inertia*turn' = torque - drag*turn*abs(turn)
      track heading = course
      clf auto
      control min_norm(rate = 2)
      adapt auto
      """;

  /** The lumps of its mass matrix multiply derivatives. */
  public static final String ARM =
      arm("unknown payload in [0, 2]\nb = 0.2 + payload/5\nc = 0.2 + payload/5");

  /** Its mass matrix is singular somewhere in the box of its lumps. */
  public static final String ARM_BY_ENERGY =
      arm(
          "unknown payload in [0, 8], reach in [0.1, 1]\nb = payload*reach/2\nc = 0.05 + payload*reach^2");

  private MachineModels() {}

  public static List<String> all() {
    return List.of(HOIST, MOTOR, TURNTABLE, ARM, ARM_BY_ENERGY);
  }

  private static String arm(String inertias) {
    return """
        state q[2] in [-3, 3], v[2] in [-4, 4]
        input torque[2]
        signal goal[2] in [-2, 2]
        %s
        a = 1 + payload/4
        M = [a + c + 2*b*cos(q[2]), c + b*cos(q[2]); c + b*cos(q[2]), c]
        q' = v
        M*v' + b*sin(q[2])*[-(2*v[1] + v[2])*v[2]; v[1]^2] = torque
        track q = goal
        clf auto
        control min_norm(rate = 5)
        adapt auto
        """
        .formatted(inertias);
  }
}
