"""One sampled step of a system, as expressions of any peer.

The peers are spared what the workload never needs: the guards for V = 0, for b = 0 and for
values that are not finite. The period is a constant to them.
"""

from fractions import Fraction

from driver.algebra import Algebra, Expr, Vector, dot
from driver.systems import System

PERIOD = 0.001


def start(system: System) -> list[float]:
    """Returns the memory of a new controller: the estimates, and rho if V depends on them."""
    return [*system.guess, 0] if system.clf_has_unknowns else system.guess


def step(system: System, m: Algebra, x: Vector, memory: Vector) -> tuple[Vector, Vector]:
    """Returns the input and the next memory."""
    zero = m.number(Fraction(0))
    *theta, rho = memory if system.clf_has_unknowns else [*memory, zero]
    drift = system.drift(m, x, theta)
    v = system.clf(m, x, theta, lambda value: m.along(value, x, drift))
    slope = m.gradient(v, [*x, *theta])
    v_x, v_theta = slope[: len(x)], slope[len(x) :]

    b = v_x[-system.inputs :]
    push = m.max(zero, dot(v_x, drift) + v) / dot(b, b)
    u = [-push * element for element in b]

    root = v ** m.number(Fraction(1, system.r))
    normalizer = root / v
    omega = system.omega(m, rho)
    speed = system.gain * omega * normalizer
    rates = [speed * g for g in m.pull_back(v_x, drift, theta)]
    for i, ends in system.ranges.items():
        rates[i] = project(m, rates[i], theta[i], *ends)
    if system.clf_has_unknowns:
        (omega_slope,) = m.gradient(omega, [rho])
        scale = omega / omega_slope * normalizer / (system.r * root + system.epsilon)
        rates.append(-scale * dot(v_theta, rates))

    advanced = [now + PERIOD * rate for now, rate in zip(memory, rates, strict=True)]
    for i, (low, high) in system.ranges.items():
        advanced[i] = m.clip(advanced[i], low, high)
    return u, advanced


def project(m: Algebra, rate: Expr, estimate: Expr, low: float, high: float) -> Expr:
    """Returns the rate, or 0 where it points out of the range at an end."""
    zero = m.number(Fraction(0))
    rate = m.if_less(low, estimate, rate, m.max(rate, zero))
    return m.if_less(estimate, high, rate, m.min(rate, zero))
