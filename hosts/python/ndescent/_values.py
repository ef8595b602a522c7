"""Exact values for those who use neither Sage nor PARI."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from math import prod
from typing import Any, TypeAlias

Rational: TypeAlias = int | Fraction


def read_rational(text: str) -> Rational:
    """A number from its digits. Decimal has no limit on their number, where int has one."""
    numerator, _, denominator = text.partition("/")
    return Fraction(int(Decimal(numerator)), int(Decimal(denominator))) if denominator else int(Decimal(numerator))


def write_rational(number: Rational) -> str:
    """The digits of a number of any size."""
    numerator = str(Decimal(number.numerator))
    return numerator if number.denominator == 1 else f"{numerator}/{Decimal(number.denominator)}"


def in_w(coefficients: Iterable[Rational]) -> str:
    """The polynomial in w with these coefficients, the constant first."""
    terms = []
    for i, c in enumerate(coefficients):
        power = ["", "w"][i] if i < 2 else f"w^{i}"
        if c:
            size = (
                power if power and abs(c) == 1 else "*".join(filter(None, [write_rational(-c if c < 0 else c), power]))
            )
            terms.append(f"{'-' if c < 0 else '+'} {size}")
    text = " ".join(reversed(terms)) or "+ 0"
    return text[2:] if text[0] == "+" else f"-{text[2:]}"


@dataclass(frozen=True)
class NumberField:
    """The field Q(w), where w is a root of the polynomial with these coefficients, the constant first."""

    polynomial: tuple[Rational, ...]

    def __repr__(self) -> str:
        return in_w(self.polynomial)


@dataclass(frozen=True)
class FieldElement:
    """An element of a number field, as its coefficients in w, the constant first."""

    coefficients: tuple[Rational, ...]
    field: NumberField

    def __repr__(self) -> str:
        return in_w(self.coefficients)


@dataclass(frozen=True)
class Polynomial:
    """A polynomial: its variables, and each nonzero coefficient with its exponents. Over Q it can be called."""

    variables: tuple[str, ...]
    terms: tuple[tuple[Any, tuple[int, ...]], ...]
    text: str = field(compare=False)

    def __call__(self, *point: Any) -> Any:
        return sum(c * prod(x**e for x, e in zip(point, exponents, strict=True)) for c, exponents in self.terms)

    def __repr__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Model:
    """A genus one model.

    Its equations are one polynomial in degrees 2 and 3, the rows of a matrix of linear forms in degree 5, and
    otherwise a list of quadrics.
    """

    degree: int
    coefficients: tuple[Any, ...]
    equations: Any = field(compare=False)
    text: str = field(compare=False)

    def __repr__(self) -> str:
        return self.text


def show(value: object) -> str:
    """A value as a mathematician writes it."""
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        return write_rational(value)
    if isinstance(value, list | tuple):
        items: Sequence[object] = value
        return ("[{}]" if isinstance(value, list) else "({})").format(", ".join(map(show, items)))
    return f"{value:.10g}" if isinstance(value, float) else repr(value)
