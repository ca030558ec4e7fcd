"""What the systems and the law need from a symbolic library, beside its arithmetic operators."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from operator import add
from typing import Any, TypeAlias

Expr: TypeAlias = Any
Vector: TypeAlias = Sequence[Expr]


def dot(left: Vector, right: Vector) -> Expr:
    """Returns the scalar product."""
    return reduce(add, (a * b for a, b in zip(left, right, strict=True)))


class Algebra(ABC):
    """A peer's own way to do each operation."""

    def __init__(self, functions: Any) -> None:
        """Takes the module that holds the peer's elementary functions."""
        self.sin = functions.sin
        self.cos = functions.cos
        self.atan = functions.atan
        self.tanh = functions.tanh
        self.exp = functions.exp
        self.sqrt = functions.sqrt

    @abstractmethod
    def number(self, value: Fraction) -> Expr:
        """Returns the constant, exactly if the peer can."""

    @abstractmethod
    def if_less(self, left: Expr, right: Expr, then: Expr, otherwise: Expr) -> Expr:
        """Chooses by whether left < right."""

    @abstractmethod
    def abs(self, value: Expr) -> Expr:
        """Returns the magnitude."""

    def min(self, left: Expr, right: Expr) -> Expr:
        """Returns the lesser."""
        return self.if_less(left, right, left, right)

    def max(self, left: Expr, right: Expr) -> Expr:
        """Returns the greater."""
        return self.if_less(left, right, right, left)

    def clip(self, value: Expr, low: Expr, high: Expr) -> Expr:
        """Returns the nearest value between the ends."""
        return self.min(self.max(value, low), high)

    def gradient(self, value: Expr, variables: Vector) -> Vector:
        """Returns the partial derivatives of a scalar."""
        return [value.diff(variable) for variable in variables]

    def along(self, value: Expr, variables: Vector, direction: Vector) -> Expr:
        """Returns the derivative of a scalar in a direction."""
        return dot(self.gradient(value, variables), direction)

    def pull_back(self, weights: Vector, values: Vector, variables: Vector) -> Vector:
        """Returns the transposed Jacobian of the values, times the weights."""
        rows = [self.gradient(value, variables) for value in values]
        return [dot(weights, column) for column in zip(*rows, strict=True)]
