"""SymPy: `cse`, integer powers as products, and `ccode`."""

from fractions import Fraction

import sympy
from sympy.codegen.rewriting import create_expand_pow_optimization

from driver.algebra import Algebra, Expr
from driver.problems import Problem


class SympyAlgebra(Algebra):
    """Chooses with an undefined function, since `Piecewise` tries to solve its conditions."""

    def number(self, value: Fraction) -> Expr:
        return sympy.Rational(value.numerator, value.denominator)

    def abs(self, value: Expr) -> Expr:
        return sympy.Function("fabs")(value)

    def if_less(self, left: Expr, right: Expr, then: Expr, otherwise: Expr) -> Expr:
        return sympy.Function("if_less")(left, right, then, otherwise)


def generate(problem: Problem) -> str:
    """Returns the source of the step."""
    size = len(problem.start)
    x, memory = sympy.symbols(f"x:{problem.given}"), sympy.symbols(f"memory:{size}")
    u, advanced = problem.step(SympyAlgebra(sympy), x, memory)
    shared, results = sympy.cse([*u, *advanced], sympy.numbered_symbols("t"))
    expand_powers = create_expand_pow_optimization(8)

    def code(value: Expr) -> str:
        return str(
            sympy.ccode(expand_powers(value), user_functions={"if_less": "IF_LESS", "fabs": "fabs"})
        )

    targets = [f"u[{i}]" for i in range(problem.inputs)] + [f"memory[{i}]" for i in range(size)]
    lines = [
        *(f"const double {name} = x[{i}];" for i, name in enumerate(x)),
        *(f"const double {name} = memory[{i}];" for i, name in enumerate(memory)),
        *(f"const double {name} = {code(value)};" for name, value in shared),
        *(f"{target} = {code(value)};" for target, value in zip(targets, results, strict=True)),
    ]
    body = "\n  ".join(lines)
    return f"""#include <math.h>
#define IF_LESS(left, right, then, otherwise) ((left) < (right) ? (then) : (otherwise))
STEP {{
  {body}
}}
"""
