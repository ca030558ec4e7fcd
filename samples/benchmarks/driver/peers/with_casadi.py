"""CasADi: scalar SX graphs, its own differentiation, `cse`, and `CodeGenerator`."""

from fractions import Fraction

import casadi

from driver.algebra import Algebra, Expr, Vector
from driver.problems import Problem


class CasadiAlgebra(Algebra):
    """Takes derivatives in one sweep each, without forming Jacobians."""

    def number(self, value: Fraction) -> Expr:
        return casadi.SX(float(value))

    def abs(self, value: Expr) -> Expr:
        return casadi.fabs(value)

    def if_less(self, left: Expr, right: Expr, then: Expr, otherwise: Expr) -> Expr:
        return casadi.if_else(left < right, then, otherwise)

    def min(self, left: Expr, right: Expr) -> Expr:
        return casadi.fmin(left, right)

    def max(self, left: Expr, right: Expr) -> Expr:
        return casadi.fmax(left, right)

    def gradient(self, value: Expr, variables: Vector) -> Vector:
        return list(casadi.vertsplit(casadi.gradient(casadi.cse(value), casadi.vcat(variables))))

    def along(self, value: Expr, variables: Vector, direction: Vector) -> Expr:
        return casadi.jtimes(casadi.cse(value), casadi.vcat(variables), casadi.vcat(direction))

    def pull_back(self, weights: Vector, values: Vector, variables: Vector) -> Vector:
        columns = map(casadi.vcat, (values, variables, weights))
        return list(casadi.vertsplit(casadi.jtimes(*columns, True)))


def generate(problem: Problem) -> str:
    """Returns the source of the step."""
    size = len(problem.start)
    x, memory = casadi.SX.sym("x", problem.given), casadi.SX.sym("memory", size)
    results = problem.step(CasadiAlgebra(casadi), casadi.vertsplit(x), casadi.vertsplit(memory))
    outputs = [casadi.densify(casadi.vcat(result)) for result in results]
    function = casadi.Function("law", [x, memory], outputs, {"cse": True})
    generator = casadi.CodeGenerator("law")
    generator.add(function)
    return f"""{generator.dump()}
STEP {{
  double next[{size}], work[{function.sz_w()}];
  const double* arguments[{function.sz_arg()}] = {{x, memory}};
  double* results[{function.sz_res()}] = {{u, next}};
  law(arguments, results, 0, work, 0);
  for (int i = 0; i < {size}; i++) memory[i] = next[i];
}}
"""
