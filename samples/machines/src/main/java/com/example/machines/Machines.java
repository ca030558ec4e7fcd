package com.example.machines;

import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;

import java.util.Arrays;
import java.util.List;

/** The true machines. Most have a friction, or a constant a little off, that their model lacks. */
final class Machines {
  private static final double G = 9.81;

  static final List<Machine> ALL =
      List.of(
          new Machine(
              "Stage",
              30,
              0.001,
              vector(0.1, 0),
              vector(2e-5, 2e-3),
              each(0.4, 0.2, 0.5, 0.25),
              2,
              List.of(
                  load(vector(2.5, 5, 10), vector(9, 5, 10)),
                  load(vector(11, 25, -15), vector(4, 25, 5)),
                  load(vector(6, 0, 0), vector(8, 10, -10))),
              (x, u, p) ->
                  vector(x[1], (22 * u[0] - p[1] * x[1] - p[2] - 0.5 * tanh(x[1] / 0.02)) / p[0])),
          new Machine(
              "Antenna",
              5,
              0.01,
              vector(0.3, 0),
              vector(1e-4, 2e-3),
              each(1.1, 0.5, 1.3, 0.6),
              2,
              List.of(
                  load(vector(25, 40, 0), vector(25, 40, 25)),
                  load(vector(75, -50, 10), vector(50, 10, 10)),
                  load(vector(45, 0, -20), vector(60, 30, 0))),
              (x, u, p) ->
                  vector(
                      x[1],
                      (u[0] + p[2] - 4.5 * x[1] - p[1] * cos(x[0]) - 0.6 * tanh(x[1] / 0.02))
                          / p[0])),
          new Machine(
              "Spindle",
              20,
              0.0005,
              vector(200, 2),
              vector(0.05, 0.05),
              each(250, 300, 240, 190),
              2,
              List.of(
                  load(vector(0.0025, 0.2, 0.35), vector(0.0025, 1.2, 0.35)),
                  load(vector(0.007, 0.8, 0.65), vector(0.007, 0.1, 0.65)),
                  load(vector(0.004, 0.4, 0.5), vector(0.006, 0.7, 0.55))),
              (x, u, p) ->
                  vector(
                      (0.1 * x[1] - p[1] - 1e-4 * x[0]) / p[0],
                      (u[0] - p[2] * x[1] - 0.1 * x[0]) / 0.0042)),
          new Machine(
              "Manipulator",
              12,
              0.002,
              vector(-0.5, 0.4, 0, 0),
              vector(1e-4, 1e-4, 4e-3, 4e-3),
              new double[][] {{0.4, 1.2}, {1, 0.3}, {0.1, -0.6}, {-0.5, 0.4}},
              2,
              List.of(
                  load(vector(0.1, 0.2, 0.1), vector(2.2, 0.2, 0.1)),
                  load(vector(2.4, 0.7, 0.6), vector(0.3, 0.7, 0.6)),
                  load(vector(1, 0, 0), vector(1.6, 0, 0))),
              Machines::manipulator),
          new Machine(
              "Cruise",
              1,
              0.05,
              vector(15),
              vector(0.02),
              each(22, 29, 20, 14),
              1,
              List.of(
                  load(vector(1300, 0, 0.35), vector(1300, 0.06, 0.35)),
                  load(vector(2300, 0.03, 0.55), vector(2300, -0.04, 0.55)),
                  load(vector(1700, -0.02, 0.45), vector(2100, 0, 0.5))),
              (x, u, p) ->
                  vector((u[0] - p[2] * x[0] * x[0] - 3 * x[0]) / p[0] - G * (sin(p[1]) + 0.01))),
          new Machine(
              "Oven",
              0.01,
              2,
              vector(100, 130),
              vector(0.05, 0.1),
              each(150, 190, 160, 130),
              0,
              List.of(
                  load(vector(600, 2.5), vector(1800, 4)),
                  load(vector(1900, 5.5), vector(800, 4.5)),
                  load(vector(1200, 4), vector(1200, 5))),
              (x, u, p) ->
                  vector(
                      (10 * (x[1] - x[0]) - p[1] * (x[0] - 20)) / p[0],
                      (u[0] - 10 * (x[1] - x[0])) / 220)),
          new Machine(
              "Tanks",
              0.02,
              1,
              vector(0.15, 0.15),
              vector(3e-4, 3e-4),
              each(0.25, 0.18, 0.3, 0.2),
              0,
              List.of(
                  load(vector(4.8e-5, 3.7e-5), vector(4.2e-5, 4.2e-5)),
                  load(vector(3.7e-5, 4.8e-5), vector(3.7e-5, 4e-5)),
                  load(vector(4.2e-5, 4.2e-5), vector(4.9e-5, 4.6e-5))),
              (x, u, p) ->
                  vector(
                      (p[0] * sqrt(2 * G * x[1]) - p[1] * sqrt(2 * G * x[0])) / 0.015,
                      (u[0] - p[0] * sqrt(2 * G * x[1])) / 0.0155)),
          new Machine(
              "Boost",
              400,
              5e-5,
              vector(18, 1),
              vector(0.01, 0.01),
              each(24, 28, 22),
              0,
              List.of(
                  load(vector(55, 11), vector(20, 11)),
                  load(vector(18, 13.5), vector(45, 12)),
                  load(vector(30, 12), vector(30, 10.6))),
              (x, u, p) ->
                  vector(
                      ((1 - u[0]) * x[1] - x[0] / p[0]) / 490e-6,
                      (p[1] - (1 - u[0]) * x[0] - 0.04 * x[1]) / 450e-6)),
          new Machine(
              "Crane",
              1,
              0.02,
              vector(1, 0, 0, 0),
              vector(5e-4, 5e-4, 3e-3, 3e-3),
              each(4, 2, 5),
              0,
              List.of(
                  load(vector(15, 10), vector(140, 10)),
                  load(vector(145, 70), vector(30, 70)),
                  load(vector(70, 30), vector(90, 50))),
              Machines::crane),
          new Machine(
              "Submersible",
              1,
              0.05,
              vector(3, 0),
              vector(5e-3, 5e-3),
              each(7, 4, 9),
              0,
              List.of(
                  load(vector(85, 20, 25), vector(85, -15, 25)),
                  load(vector(135, -25, 75), vector(120, 5, 75)),
                  load(vector(110, 0, 50), vector(125, 12, 60))),
              (x, u, p) -> vector(x[1], (u[0] - p[1] - p[2] * x[1] * abs(x[1]) - 5 * x[1]) / p[0])),
          new Machine(
              "Elastic",
              15,
              0.002,
              vector(0, 0, 0, 0),
              vector(1e-4, 3e-3, 1e-4, 3e-3),
              each(0.7, -0.3, 0.9, 0.5),
              0,
              List.of(
                  load(vector(0.6, 0.05), vector(1.6, 0.05)),
                  load(vector(1.9, 0.35), vector(0.9, 0.35)),
                  load(vector(1.2, 0.2), vector(1.4, 0.1))),
              (x, u, p) ->
                  vector(
                      x[1],
                      (60 * (x[2] - x[0]) - 0.3 * G * p[0] * sin(x[0]) - 0.01 * x[1])
                          / (0.1 + 0.09 * p[0]),
                      x[3],
                      (u[0] - 60 * (x[2] - x[0]) - p[1] * x[3]) / 0.052)),
          new Machine(
              "Turret",
              10,
              0.005,
              vector(2, 0),
              vector(3e-4, 0.01),
              each(3.5, 4.5, 2.5),
              0,
              List.of(
                  load(vector(0.012, 0.1), vector(0.035, -0.15)),
                  load(vector(0.038, -0.25), vector(0.02, 0)),
                  load(vector(0.025, 0), vector(0.025, 0.2))),
              (x, u, p) ->
                  vector(
                      x[1],
                      (0.15 * (u[0] - 1.2 * x[1]) - p[1] - 0.005 * tanh(x[1] / 0.05)) / p[0])),
          new Machine(
              "BallBeam",
              3,
              0.005,
              vector(0, 0, 0, 0),
              vector(3e-4, 3e-3, 2e-4, 3e-3),
              each(0.2, -0.15, 0.1),
              0,
              List.of(
                  load(vector(0.022, 0.1), vector(0.03, 0.03)),
                  load(vector(0.048, -0.15), vector(0.048, -0.08)),
                  load(vector(0.035, 0), vector(0.04, 0.05))),
              (x, u, p) ->
                  vector(
                      x[1],
                      (x[0] * x[3] * x[3] - G * sin(x[2]) - 0.02 * x[1]) / 1.4,
                      x[3],
                      (u[0]
                              - (0.1 * G * x[0] + p[1]) * cos(x[2])
                              - 0.2 * x[0] * x[1] * x[3]
                              - 0.002 * x[3])
                          / (p[0] + 0.1 * x[0] * x[0]))));

  private Machines() {}

  static Machine named(String name) {
    return ALL.stream().filter(machine -> machine.name().equals(name)).findFirst().orElseThrow();
  }

  /** The arm's mass matrix as m11, m12, m22, and then the torques that hold it. */
  static double[] arm(double[] x, double[] p) {
    double m2 = 0.8 + p[0];
    double c = m2 * 0.105 * cos(x[1]);
    double s = m2 * 0.105 * sin(x[1]);
    double forearm = G * m2 * 0.3 * cos(x[0] + x[1]);
    return vector(
        (2 + m2) * 0.1225 + m2 * 0.09 + 2 * c,
        m2 * 0.09 + c,
        m2 * 0.09,
        G * (2 + m2) * 0.35 * cos(x[0]) + forearm - s * x[3] * (x[3] + 2 * x[2]) + p[1] * x[2],
        forearm + s * x[2] * x[2] + p[2] * x[3]);
  }

  private static double[] manipulator(double[] x, double[] u, double[] p) {
    double[] arm = arm(x, p);
    double[] a =
        solve(arm[0] + 0.003, arm[1], arm[1], arm[2] + 0.001, u[0] - arm[3], u[1] - arm[4]);
    return vector(x[2], x[3], a[0], a[1]);
  }

  private static double[] crane(double[] x, double[] u, double[] p) {
    double force = u[0] - p[1] * x[2] + 2 * p[0] * sin(x[1]) * x[3] * x[3];
    double[] a =
        solve(
            60 + p[0], 2 * p[0] * cos(x[1]), cos(x[1]), 2.05, force, -G * sin(x[1]) - 0.01 * x[3]);
    return vector(x[2], x[3], a[0], a[1]);
  }

  /** [a, b; c, d] \ [e; f]. */
  private static double[] solve(double a, double b, double c, double d, double e, double f) {
    return vector((d * e - b * f) / (a * d - b * c), (a * f - c * e) / (a * d - b * c));
  }

  static double[] vector(double... values) {
    return values;
  }

  private static double[][] each(double... stops) {
    return Arrays.stream(stops).mapToObj(Machines::vector).toArray(double[][]::new);
  }

  private static double[][] load(double[] before, double[] after) {
    return new double[][] {before, after};
  }
}
