"""The prediction term of docs/laws.md, for a constant period, as expressions of any peer."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce

from driver.algebra import Algebra, Expr, Vector, dot
from driver.law import PERIOD
from driver.machines import Machine

HOLD = 0.01


def share(rate: float) -> float:
    """Returns how much of the way a lag covers in a period."""
    return rate * PERIOD / (1 + rate * PERIOD)


def toward(values: Vector, goals: Vector, part: Expr) -> list[Expr]:
    """Moves each value a part of the way to its goal."""
    return [value + part * (goal - value) for value, goal in zip(values, goals, strict=True)]


def outer(left: Vector, right: Vector) -> list[Expr]:
    """Returns the lower triangle of the outer product, row by row."""
    return [a * b for j, a in enumerate(left) for b in right[: j + 1]]


def entry(triangle: Vector, j: int, k: int) -> Expr:
    """Returns an entry of a symmetric matrix."""
    return triangle[max(j, k) * (max(j, k) + 1) // 2 + min(j, k)]


@dataclass(frozen=True)
class Row:
    """What is remembered of one equation, in the order of the generated code."""

    information: Vector
    misfit: Vector
    regressor: Vector
    error: Vector
    evidence: Vector
    omega: Vector
    jitter: Vector
    steady: Vector

    @staticmethod
    def sizes(n: int) -> tuple[list[int], list[int]]:
        """Returns the length of each part that lasts and of each that fades, for n lumps."""
        triangle = n * (n + 1) // 2
        return [triangle, 1], [n, 1, n, triangle, n, n]

    def lasting(self) -> list[Expr]:
        """Returns the cells that go into a snapshot."""
        return [*self.information, *self.misfit]

    def fading(self) -> list[Expr]:
        """Returns the other cells."""
        parts = (self.regressor, self.error, self.evidence, self.omega, self.jitter, self.steady)
        return [cell for part in parts for cell in part]


@dataclass(frozen=True)
class Sample:
    """A weighted equation between two measurements."""

    regressor: Vector
    holds_rate: list[bool]
    residual: Expr


@dataclass(frozen=True)
class Lesson:
    """A row after a sample, with what it says about the held estimates."""

    row: Row
    direction: Vector
    release: Expr


def learn(m: Algebra, old: Row, new: Sample, moved: Vector, speed: float, valid: Expr) -> Lesson:
    """Takes a sample into a row. `valid` is 0 on the first step, and else 1."""
    zero, one = m.number(Fraction(0)), m.number(Fraction(1))
    corner = share((3 if any(new.holds_rate) else 8) * speed)
    w = toward(old.regressor, new.regressor, valid * corner)
    (e,) = toward([old.error[0] - dot(old.regressor, moved)], [new.residual], valid * corner)
    weight = 1 / (1 + dot(w, w))
    most = 1 + sum(map(m.abs, w))
    credible = m.max(m.min(e, most), -most)
    weighted = [(weight + 0.005) * each for each in w]
    evidence = [
        b - dot([entry(old.omega, j, k) for k in range(len(w))], moved)
        for j, b in enumerate(old.evidence)
    ]
    fading = valid * share(3 * speed)

    steps = [
        m.abs(now - before) * (1 if white else 1 / math.sqrt(corner))
        for now, before, white in zip(w, old.regressor, new.holds_rate, strict=True)
    ]
    jitter = toward(old.jitter, steps, valid * share(speed))
    play = 6 * reduce(m.max, jitter)
    steady = [m.clip(s, now - play, now + play) for s, now in zip(old.steady, w, strict=True)]
    travel = sum(m.abs(now - before) for now, before in zip(steady, old.steady, strict=True))
    path = m.min(0.25 * travel * m.sqrt(weight), one)
    return Lesson(
        Row(
            toward(old.information, outer([weight * each for each in w], w), path),
            toward(old.misfit, [m.min(weight * e * e, one)], path),
            w,
            [e],
            toward(evidence, [each * credible for each in weighted], fading),
            toward(old.omega, outer(weighted, w), fading),
            jitter,
            steady,
        ),
        direction=[m.if_less(play, m.abs(s), s, zero) for s in steady],
        release=travel / (travel + 0.1 * play + (1 - valid)),
    )


def pull(
    m: Algebra, machine: Machine, lessons: list[Lesson], theta: Vector, held: Vector, valid: Expr
) -> tuple[Vector, Vector]:
    """Returns the change of each estimate, by one Gauss-Seidel sweep, and the held values."""
    rows = list(zip(machine.equations, lessons, strict=True))
    crowd = max(sum(j in equation.lumps for equation, _ in rows) for j in range(len(theta)))
    freeing = valid * (share(crowd * machine.rate) / crowd)
    h = valid * (60 * machine.rate * PERIOD)
    strain = [(a - b) * (1 / p.unit) for a, b, p in zip(theta, held, machine.lumps, strict=True)]
    changes: list[Expr] = []
    steps: list[Expr] = []
    rests = []
    for j, lump in enumerate(machine.lumps):
        freed, releases, force, stiffness = 0, [], 0, HOLD
        for equation, lesson in (row for row in rows if j in row[0].lumps):
            place, d = equation.lumps.index(j), lesson.direction
            along = freeing / (1 + dot(d, d)) * dot(d, [strain[k] for k in equation.lumps])
            freed += along * d[place]
            releases.append(lesson.release)
            force += lesson.row.evidence[place]
            stiffness += entry(lesson.row.omega, place, place)
            for other, k in enumerate(equation.lumps[:place]):
                force -= entry(lesson.row.omega, place, other) * steps[k]
        rests.append(held[j] + lump.unit * toward([freed], [strain[j]], reduce(m.max, releases))[0])
        force += HOLD / lump.unit * (rests[j] - theta[j])
        changes.append(lump.unit * h / (1 + h * stiffness) * force)
        steps.append(
            m.clip(changes[j], lump.low - theta[j], lump.high - theta[j]) * (1 / lump.unit)
        )
    return changes, rests
