"""wrenfold: `transpile` with its default optimizations, and `CppGenerator` with spans."""

from fractions import Fraction

import wrenfold
from wrenfold import sym
from wrenfold.type_info import MatrixType

from driver.algebra import Algebra, Expr, Vector
from driver.problems import Problem


class WrenfoldAlgebra(Algebra):
    """Chooses with `where`, which becomes an if statement."""

    def number(self, value: Fraction) -> Expr:
        return sym.rational(value.numerator, value.denominator)

    def abs(self, value: Expr) -> Expr:
        return sym.abs(value)

    def if_less(self, left: Expr, right: Expr, then: Expr, otherwise: Expr) -> Expr:
        return sym.where(left < right, then, otherwise)

    def gradient(self, value: Expr, variables: Vector) -> Vector:
        return list(sym.jacobian([value], variables).to_flat_list())


def generate(problem: Problem) -> str:
    """Returns the source of the step."""
    size = len(problem.start)
    function = wrenfold.FunctionDescription("law")
    x = function.add_input_argument("x", MatrixType(problem.given, 1))
    memory = function.add_input_argument("memory", MatrixType(size, 1))
    results = problem.step(WrenfoldAlgebra(sym), list(x), list(memory))
    for name, result in zip(("u", "next"), results, strict=True):
        function.add_output_argument(name, is_optional=False, value=sym.vector(*result))
    generator = wrenfold.CppGenerator()
    code = generator.apply_preamble(generator.generate(wrenfold.transpile(function)), "generated")
    return f"""#define WF_SPAN_EIGEN_SUPPORT
{code.replace("#pragma once", "")}
template <int N> using Column = Eigen::Matrix<double, N, 1>;
STEP {{
  Column<{size}> next;
  generated::law<double>(Column<{problem.given}>::Map(x), Column<{size}>::Map(memory),
                         Column<{problem.inputs}>::Map(u), next);
  for (int i = 0; i < {size}; i++) memory[i] = next[i];
}}
"""
