"""The conversion of one call's arguments to text, and of its results to Python's own values."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from numbers import Integral
from os import PathLike, fspath
from typing import Any

from ._values import FieldElement, Model, NumberField, Polynomial, Rational, in_w, write_rational


class UnreadableError(Exception):
    """An object stands for no exact value."""


class Dialect:
    """Python's values. Sage's and PARI's are subclasses, which also read all that this reads."""

    def __init__(self) -> None:
        self.modulus: tuple[Rational, ...] | None = None
        """The polynomial of the base field, once an argument or the result has shown it."""
        self.base: Any = None
        """That field, as this dialect has it."""

    # Arguments

    def text(self, value: Any) -> str:
        """An argument as the library reads it."""
        if isinstance(value, str):
            return value
        if isinstance(value, int | Fraction) and not isinstance(value, bool):
            return write_rational(value)
        if isinstance(value, list | tuple):
            return self.list_text(value)
        if isinstance(value, NumberField):
            return self.field_text(value.polynomial, None)
        if isinstance(value, FieldElement):
            return self.element_text(value.coefficients, value.field.polynomial, None)
        if isinstance(value, Polynomial):
            return self.polynomial_text(value.variables, value.terms)
        if isinstance(value, Model):
            return self.list_text(value.coefficients)
        if isinstance(value, PathLike):
            return str(fspath(value))
        return self.foreign_text(value)

    def foreign_text(self, value: Any) -> str:
        """An argument of a type that is not Python's or ours."""
        if isinstance(value, Integral) and not isinstance(value, bool):
            return write_rational(int(value))
        advice = "an int, a Fraction or a string" if isinstance(value, float) else "exact numbers, lists or a string"
        raise UnreadableError(f"{value!r:.40} is a {type(value).__name__}: give {advice}")

    def field_argument(self, value: Any) -> str:
        """The argument that names the base field, or nothing for Q."""
        return self.text(value)

    def list_text(self, items: Iterable[Any]) -> str:
        return f"[{','.join(map(self.text, items))}]"

    def field_text(self, modulus: Sequence[Rational], base: Any) -> str:
        """Notes the base field, which all the arguments must share."""
        old = self.modulus or modulus
        if [c * old[-1] for c in modulus] != [c * modulus[-1] for c in old]:
            raise UnreadableError(f"it lies over the field of {in_w(modulus)}, and another over that of {in_w(old)}")
        self.modulus, self.base = tuple(old), base if self.base is None else self.base
        return in_w(old)

    def element_text(self, coefficients: Iterable[Rational], modulus: Sequence[Rational], base: Any) -> str:
        self.field_text(modulus, base)
        return in_w(coefficients).replace(" ", "")

    def polynomial_text(self, names: Sequence[str], terms: Iterable[tuple[Any, Iterable[int]]]) -> str:
        def term(c: Any, exponents: Iterable[int]) -> str:
            return "*".join([f"({self.text(c)})", *(f"{x}^{e}" for x, e in zip(names, exponents, strict=True) if e)])

        return "+".join(term(c, exponents) for c, exponents in terms) or "0"

    # Results, each from the values of its parts

    def number(self, number: Rational) -> Any:
        return number

    def new_field(self, modulus: tuple[Rational, ...]) -> Any:
        return NumberField(modulus)

    def field(self, modulus: Sequence[Rational]) -> Any:
        if self.base is None:
            self.modulus, self.base = tuple(modulus), self.new_field(tuple(modulus))
        return self.base

    def element(self, coefficients: list[Any]) -> Any:
        return FieldElement(tuple(coefficients), self.base)

    def polynomial(self, names: list[str], terms: list[tuple[Any, tuple[int, ...]]], text: str) -> Any:
        return Polynomial(tuple(names), tuple(terms), text)

    def curve(self, a_invariants: list[Any]) -> Any:
        return tuple(a_invariants)

    def point(self, coordinates: list[Any], curve: Any) -> Any:
        return tuple(coordinates)

    def matrix(self, rows: list[list[Any]]) -> Any:
        return rows

    def model(self, degree: int, coefficients: list[Any], equations: Any, text: str) -> Any:
        return Model(degree, tuple(coefficients), equations, text)
