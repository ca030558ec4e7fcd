"""The machines of the comparison. Each mirrors its .clf file, and the design that clfgen makes.

V, the nominal input and the gains are those that `clfgen explain` prints. The weights are the
factors on each residual in the generated code.
"""

from collections.abc import Callable
from dataclasses import dataclass

from driver.algebra import Algebra, Expr, Vector, dot

# Takes the state, the input and the lumps.
Force = Callable[[Algebra, Vector, Vector, Vector], Vector]
# Takes the state and the lumps.
Inertia = Callable[[Algebra, Vector, Vector], list[Vector]]
# Takes the state, the signals and the lumps.
Design = Callable[[Algebra, Vector, Vector, Vector], Expr]


@dataclass(frozen=True)
class Lump:
    """What is estimated. Its unit is the size by which the prediction term measures it."""

    low: float
    high: float
    guess: float
    gain: float
    unit: float


@dataclass(frozen=True)
class Equation:
    """An equation that holds lumps, and the factor on its residual."""

    lumps: list[int]
    weight: float


@dataclass(frozen=True)
class Machine:
    """Two equations, inertia * v' = force, for the last two states v. Any others have the rate v.

    The signals are the targets, then their first and their second derivatives. Without an inertia
    the forces are the derivatives.
    """

    states: int
    outputs: int
    limit: float
    input_gain: float  # of each input on the last forces
    lumps: list[Lump]
    equations: list[Equation]
    force: Force
    inertia: Inertia | None
    clf: Design
    nominal: Design
    rate: float
    epsilon: float | None  # present if V depends on the lumps


def arm_inertia(m: Algebra, x: Vector, theta: Vector) -> list[Vector]:
    """Returns the mass matrix."""
    tip = 0.8 + theta[0]
    outer, coupling = 0.09 * tip, 0.105 * tip * m.cos(x[1])
    inner = 0.1225 * (2 + tip) + outer + 2 * coupling
    return [[inner, outer + coupling], [outer + coupling, outer]]


def arm_force(m: Algebra, x: Vector, u: Vector, theta: Vector) -> Vector:
    """Returns the torques less the Coriolis force, gravity and friction."""
    q1, q2, v1, v2 = x
    tip = 0.8 + theta[0]
    swing = 0.105 * tip * m.sin(q2)
    forearm = 2.943 * tip * m.cos(q1 + q2)
    upper_arm = 3.4335 * (2 + tip) * m.cos(q1)
    return [
        u[0] + swing * v2 * (v2 + 2 * v1) - upper_arm - forearm - theta[1] * v1,
        u[1] - swing * v1 * v1 - forearm - theta[2] * v2,
    ]


def arm_clf(_m: Algebra, x: Vector, w: Vector, _theta: Vector) -> Expr:
    """Returns a sum of squares of the errors."""
    errors = [(x[i] - w[i], x[2 + i] - w[2 + i]) for i in range(2)]
    z = [e / 3 + 0.00883838383838889 * slip for e, slip in errors]
    z += [0.007885098482833334 * slip for _, slip in errors]
    return dot(z, z)


def arm_nominal(m: Algebra, x: Vector, w: Vector, theta: Vector) -> Vector:
    """Returns the computed torque."""
    wanted = [w[4 + i] - 36 * (x[2 + i] - w[2 + i]) - 288 * (x[i] - w[i]) for i in range(2)]
    rows = zip(arm_inertia(m, x, theta), arm_force(m, x, [0, 0], theta), strict=True)
    return [dot(row, wanted) - force for row, force in rows]


def motor_force(_m: Algebra, x: Vector, u: Vector, theta: Vector) -> Vector:
    """Returns the derivatives of the speed and the current. The lumps are 1/J, cut/J and R."""
    speed, current = x
    return [0.1 * theta[0] * current - theta[1], 250 * (u[0] - theta[2] * current - 0.1 * speed)]


def motor_errors(m: Algebra, x: Vector, w: Vector, theta: Vector) -> Vector:
    """Returns the errors of the speed and of its derivative."""
    return [x[0] - w[0], motor_force(m, x, [0], theta)[0] - w[1]]


def motor_clf(m: Algebra, x: Vector, w: Vector, theta: Vector) -> Expr:
    """Returns a sum of squares of the errors."""
    error, slip = motor_errors(m, x, w, theta)
    z = [0.004 * error + 2.65873015874e-5 * slip, 3.99337288002e-5 * slip]
    return dot(z, z)


def motor_nominal(m: Algebra, x: Vector, w: Vector, theta: Vector) -> Vector:
    """Returns the voltage that makes the error linear."""
    error, slip = motor_errors(m, x, w, theta)
    return [0.1 * x[0] + theta[2] * x[1] + 0.04 * (w[2] - 125 * slip - 2100 * error) / theta[0]]


MACHINES = {
    "Manipulator": Machine(
        states=4,
        outputs=2,
        limit=60,
        input_gain=1,
        lumps=[
            Lump(0, 2.5, guess=1.25, gain=10340.7, unit=2.4999972612815413),
            *[Lump(0, 0.8, guess=0.4, gain=1058.89, unit=0.8)] * 2,
        ],
        equations=[Equation([0, 1], weight=0.418441), Equation([0, 2], weight=0.611326)],
        force=arm_force,
        inertia=arm_inertia,
        clf=arm_clf,
        nominal=arm_nominal,
        rate=12,
        epsilon=None,
    ),
    "Spindle": Machine(
        states=2,
        outputs=1,
        limit=80,
        input_gain=250,
        lumps=[
            Lump(125, 500, guess=200, gain=5357890, unit=374.9996500492964),
            Lump(0, 750, guess=150, gain=21431600, unit=750),
            Lump(0.3, 0.7, guess=0.5, gain=260.753, unit=0.4),
        ],
        equations=[Equation([0, 1], weight=0.00872933), Equation([2], weight=0.00433066)],
        force=motor_force,
        inertia=None,
        clf=motor_clf,
        nominal=motor_nominal,
        rate=20,
        epsilon=50.0737,
    ),
}
