"""Derives the constants of org.clfgen.runtime.Kernels, and prints them as Java.

With the argument `c` it prints those of the C template kernels.peb, whose tables are smaller.

Needs mpmath. Each polynomial is a least-squares fit at Chebyshev nodes, which comes within a
small factor of the least maximum error. That error is printed beside it, in units of 2^-53.
"""

import sys
import textwrap
from collections.abc import Callable, Sequence

from mpmath import mp, mpf

NODES = 200
FOR_C = sys.argv[1:] == ["c"]


def declare(name: str, value: mpf) -> None:
    """Prints the double nearest to the value."""
    if FOR_C:
        print(f"{name} {float(value)!r}")
    else:
        print(f"private static final double {name} = {float(value).hex()};")


def fit(name: str, target: Callable[[mpf], mpf], radius: mpf, powers: Sequence[int]) -> None:
    """Prints the c[p] that bring the sum of c[p] x^p nearest to the target for |x| <= radius."""
    nodes = [radius * mp.cos(mp.pi * (2 * i + 1) / (2 * NODES)) for i in range(NODES)]
    basis = mp.matrix([[x**power for power in powers] for x in nodes])
    values = mp.matrix([target(x) for x in nodes])
    coefficients = mp.lu_solve(basis, values).apply(lambda c: mpf(float(c)))
    error = mp.norm(basis * coefficients - values, mp.inf) * 2**53
    print(f"// {name}: error {float(error):.3f}")
    for power, coefficient in zip(powers, coefficients, strict=True):
        declare(f"{name}_{power}", coefficient)


def split(name: str, value: mpf, widths: Sequence[int]) -> None:
    """Prints the value as a sum of parts with the given numbers of significant bits."""
    for index, width in enumerate(widths, start=1):
        with mp.workprec(width):
            part = +value
        declare(f"{name}_{index}", part)
        value -= part


def tabulate(name: str, function: Callable[[int], mpf], count: int) -> None:
    """Prints the elements of an array."""
    elements = ", ".join(repr(float(function(i))) for i in range(count))
    print(
        name,
        textwrap.fill(elements, 100, initial_indent="      ", subsequent_indent="      "),
        sep="\n",
    )


def print_for_c() -> None:
    """Prints every constant of kernels.peb."""
    arc = 2 * mp.pi / 64
    declare("ARCS_PER_RADIAN", 1 / arc)
    split("ARC", arc, [33, 33, 53])
    fit("SIN", lambda r: 1 - mp.sin(r) / r, arc / 2, [2, 4, 6])
    fit("COS", lambda r: 1 - mp.cos(r), arc / 2, [2, 4, 6, 8])
    tabulate("SINES", lambda i: mp.sinpi(mpf(i) / 32), 96)
    cell = mpf(1) / 8
    fit("ATAN", lambda t: 1 - mp.atan(t) / t, cell / 2, [2, 4, 6, 8, 10])
    tabulate("ARCTANGENTS", lambda i: mp.atan(i * cell), 65)
    fit("COTH", lambda d: d * mp.coth(d) - 1, cell / 2, [2, 4, 6, 8])
    tabulate("HYPERBOLIC_TANGENTS", lambda i: mp.tanh(i * cell), 65)
    step = mpf(1) / 4
    fit("EXP", lambda d: mp.expm1(d) - d, step / 2, range(2, 10))
    tabulate("EXPONENTIALS", lambda i: mp.exp((i - 32) * step), 65)


def print_for_java() -> None:
    """Prints every constant of Kernels and KernelTables."""
    arc = 2 * mp.pi / 1024
    declare("ARCS_PER_RADIAN", 1 / arc)
    split("ARC", arc, [33, 33, 53])
    fit("SIN", lambda r: 1 - mp.sin(r) / r, arc / 2, [2, 4])
    fit("COS", lambda r: 1 - mp.cos(r), arc / 2, [2, 4])
    cell = mpf(1) / 32
    fit("ATAN", lambda t: 1 - mp.atan(t) / t, cell / 2, [2, 4, 6])
    fit("COTH", lambda d: d * mp.coth(d) - 1, cell / 2, [2, 4, 6])
    notch = mp.ln(2) / 256
    declare("NOTCHES_PER_UNIT", 1 / notch)
    split("NOTCH", notch, [35, 53])
    fit("EXP", lambda r: mp.expm1(r) - r, notch / 2, [2, 3, 4])
    print(f"// KernelTables: sin(arc) = {mp.nstr(mp.sin(arc), 34)}")
    print(f"// KernelTables: cos(arc) = {mp.nstr(mp.cos(arc), 34)}")
    print(f"// KernelTables: tanh(cell) = {mp.nstr(mp.tanh(cell), 34)}")


if __name__ == "__main__":
    mp.dps = 80
    if FOR_C:
        print_for_c()
    else:
        print_for_java()
