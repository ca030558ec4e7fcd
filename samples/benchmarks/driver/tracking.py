"""One sampled step of a machine, as expressions of any peer.

The peers are spared the same as in law.py, and also what the workload never needs here: the exact
solution at an input's limit, the test for saturation, and those for implausible measurements.
"""

from fractions import Fraction

from driver import prediction
from driver.algebra import Algebra, Expr, Vector, dot
from driver.law import PERIOD, project
from driver.machines import Machine
from driver.prediction import Row, Sample, share


def start(machine: Machine) -> list[float]:
    """Returns the memory of a new controller, laid out as the generated code has it."""
    guesses = [lump.guess for lump in machine.lumps]
    sizes = [Row.sizes(len(equation.lumps)) for equation in machine.equations]
    last = 1 + machine.states + machine.outputs + (2 if machine.inertia else 0)
    return [
        *guesses,
        *[0] * ((machine.epsilon is not None) + machine.outputs),
        *guesses,
        *[0] * sum(sum(lasting) for lasting, _ in sizes),
        *guesses,
        *[0] * (sum(sum(fading) for _, fading in sizes) + last),
    ]


def step(machine: Machine, m: Algebra, given: Vector, memory: Vector) -> tuple[Vector, Vector]:
    """Returns the input and the next memory, given the state and then the signals."""
    x, w, lumps = given[: machine.states], given[machine.states :], machine.lumps
    cells = iter(memory)

    def take(count: int) -> list[Expr]:
        return [next(cells) for _ in range(count)]

    theta, rho = take(len(lumps)), take(machine.epsilon is not None)
    take(machine.outputs)
    sizes = [Row.sizes(len(equation.lumps)) for equation in machine.equations]
    held = take(len(lumps))
    lasting = [list(map(take, parts)) for parts, _ in sizes]
    anchors = take(len(lumps))
    rows = [Row(*own, *map(take, parts)) for own, (_, parts) in zip(lasting, sizes, strict=True)]
    (valid,), last_x, last_u = take(1), take(machine.states), take(machine.outputs)

    v = machine.clf(m, x, w, theta)
    v_x = m.gradient(v, x)
    covector = solve(m, machine, x, theta, v_x[-2:])
    u = control(m, machine, x, w, theta, covector)
    predicted = solve(m, machine, x, theta, machine.force(m, x, u, theta))
    omega = m.exp(rho[0]) if rho else 1
    columns = zip(*regressor(m, machine, x, predicted, theta), strict=True)
    g = [dot(covector, column) for column in columns]
    pulls = [lump.gain * each * omega for lump, each in zip(lumps, g, strict=True)]
    rates = [
        project(m, pull, now, lump.low, lump.high)
        for lump, now, pull in zip(lumps, theta, pulls, strict=True)
    ]
    stepped = advance(m, machine, theta, [PERIOD * rate for rate in rates])

    middle = [0.5 * (now + before) for now, before in zip(x, last_x, strict=True)]
    measured = [(now - before) * (1 / PERIOD) for now, before in zip(x, last_x, strict=True)][-2:]
    misses = residuals(m, machine, middle, measured, last_u, stepped)
    slopes = regressor(m, machine, middle, measured, theta)
    moved = [(a - b) * (1 / p.unit) for a, b, p in zip(stepped, anchors, lumps, strict=True)]
    lessons = []
    for equation, row, slope, miss in zip(machine.equations, rows, slopes, misses, strict=True):
        sample = Sample(
            [equation.weight * lumps[j].unit * slope[j] for j in equation.lumps],
            [machine.inertia is not None and j == 0 for j in equation.lumps],
            equation.weight * miss,
        )
        own = [moved[j] for j in equation.lumps]
        lessons.append(prediction.learn(m, row, sample, own, machine.rate, valid))
    changes, rests = prediction.pull(m, machine, lessons, stepped, held, valid)
    if machine.inertia:
        rise, zero = PERIOD * dot(g, pulls), m.number(Fraction(0))
        covector = [m.if_less(rise, 2 * machine.rate * v, each, zero) for each in covector]
        gaps = solve(m, machine, middle, stepped, misses)
        between = [0.5 * (now + before) for now, before in zip(covector, take(2), strict=True)]
        push = dot(between, [dot(row, gaps) for row in inertia_slope(m, machine, middle, theta)])
        changes = [changes[0] - valid * (lumps[0].gain * PERIOD) * push, *changes[1:]]
    estimates = advance(m, machine, stepped, changes)
    if rho:
        v_theta, ratio = m.gradient(v, theta), -1 / (v + machine.epsilon)
        euler = rho[0] + PERIOD * ratio * dot(v_theta, rates)
        rest = ratio * dot(v_theta, [a - b for a, b in zip(estimates, stepped, strict=True)])
        rho = [(1 - share(1e-3 * machine.rate)) * euler + rest]
    return u, [
        *estimates,
        *rho,
        *w[: machine.outputs],
        *rests,
        *(cell for lesson in lessons for cell in lesson.row.lasting()),
        *stepped,
        *(cell for lesson in lessons for cell in lesson.row.fading()),
        m.number(Fraction(1)),
        *x,
        *u,
        *(covector if machine.inertia else []),
    ]


def control(
    m: Algebra, machine: Machine, x: Vector, w: Vector, theta: Vector, covector: Vector
) -> Vector:
    """Returns the input nearest to the nominal one for which V falls at the rate, clipped."""
    n = machine.outputs
    v, nominal = machine.clf(m, x, w, theta), machine.nominal(m, x, w, theta)
    drift = m.along(v, [*x[:-2], *w[:-n]], [*x[2:], *w[n:]])
    excess = drift + dot(covector, machine.force(m, x, nominal, theta)) + machine.rate * v
    b = [machine.input_gain * each for each in covector[-n:]]
    push = m.max(m.number(Fraction(0)), excess) / dot(b, b)
    limit = machine.limit
    return [m.clip(u - push * each, -limit, limit) for u, each in zip(nominal, b, strict=True)]


def solve(m: Algebra, machine: Machine, x: Vector, theta: Vector, forces: Vector) -> Vector:
    """Returns the inverse of the inertia, which is symmetric, times the forces."""
    if not machine.inertia:
        return forces
    (a, b), (_, d) = machine.inertia(m, x, theta)
    inverse = 1 / (a * d - b * b)
    return [inverse * (d * forces[0] - b * forces[1]), inverse * (a * forces[1] - b * forces[0])]


def residuals(
    m: Algebra, machine: Machine, x: Vector, rates: Vector, u: Vector, theta: Vector
) -> Vector:
    """Returns by how much the equations miss."""
    left = [dot(row, rates) for row in machine.inertia(m, x, theta)] if machine.inertia else rates
    return [a - b for a, b in zip(left, machine.force(m, x, u, theta), strict=True)]


def regressor(
    m: Algebra, machine: Machine, x: Vector, rates: Vector, theta: Vector
) -> list[Vector]:
    """Returns minus the slope of each residual by each lump, with the rates held."""
    rows = [list(m.gradient(f, theta)) for f in machine.force(m, x, [0, 0], theta)]
    for row, slopes in zip(rows, inertia_slope(m, machine, x, theta), strict=False):
        row[0] -= dot(slopes, rates)
    return list(rows)


def inertia_slope(m: Algebra, machine: Machine, x: Vector, theta: Vector) -> list[Vector]:
    """Returns the slope of the inertia by the first lump, which is the only one in it."""
    rows = machine.inertia(m, x, theta) if machine.inertia else []
    return [[m.gradient(each, theta[:1])[0] for each in row] for row in rows]


def advance(m: Algebra, machine: Machine, theta: Vector, changes: Vector) -> Vector:
    """Returns the changed estimates, within their ranges."""
    moves = zip(theta, changes, machine.lumps, strict=True)
    return [m.clip(now + change, lump.low, lump.high) for now, change, lump in moves]
