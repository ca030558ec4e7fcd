"""SymForce: its SymEngine backend, and `Codegen.function` with `CppConfig`."""

import tempfile
from fractions import Fraction

import symforce

symforce.set_epsilon_to_number()  # Must come before the imports below.

import symforce.symbolic as sf  # noqa: E402
from symforce import codegen  # noqa: E402

from driver.algebra import Algebra, Expr, Vector  # noqa: E402
from driver.problems import Problem  # noqa: E402


class SymforceAlgebra(Algebra):
    """SymForce writes no branches: it chooses by arithmetic on a sign."""

    def number(self, value: Fraction) -> Expr:
        return sf.Rational(value.numerator, value.denominator)

    def abs(self, value: Expr) -> Expr:
        return sf.Abs(value)

    def if_less(self, left: Expr, right: Expr, then: Expr, otherwise: Expr) -> Expr:
        holds = sf.less(left, right)
        return holds * then + (1 - holds) * otherwise

    def min(self, left: Expr, right: Expr) -> Expr:
        return sf.Min(left, right)

    def max(self, left: Expr, right: Expr) -> Expr:
        return sf.Max(left, right)

    def gradient(self, value: Expr, variables: Vector) -> Vector:
        return super().gradient(sf.S(value), variables)


def generate(problem: Problem) -> str:
    """Returns the source of the step."""
    size = len(problem.start)

    def step(x: Expr, memory: Expr) -> tuple[Expr, Expr]:
        u, advanced = problem.step(SymforceAlgebra(sf), list(x), list(memory))
        return sf.Matrix(u), sf.Matrix(advanced)

    function = codegen.Codegen.function(
        step,
        config=codegen.CppConfig(),
        name="law",
        input_types=[type(sf.Matrix(rows, 1)) for rows in (problem.given, size)],
        output_names=["u", "next"],
    )
    with tempfile.TemporaryDirectory() as folder:
        (header,) = function.generate_function(folder).generated_files
        code = header.read_text(encoding="utf-8").replace("#pragma once", "")
    return f"""{code}
template <int N> using Column = Eigen::Matrix<double, N, 1>;
STEP {{
  Column<{problem.inputs}> input;
  Column<{size}> next;
  sym::Law<double>(Column<{problem.given}>(x), Column<{size}>(memory), &input, &next);
  for (int i = 0; i < {problem.inputs}; i++) u[i] = input[i];
  for (int i = 0; i < {size}; i++) memory[i] = next[i];
}}
"""
