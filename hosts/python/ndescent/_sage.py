"""Sage's values. Sage is imported only once an argument has come from it."""

from importlib import import_module
from typing import Any

from ._dialect import Dialect, UnreadableError
from ._values import Rational, read_rational, write_rational


def _sage(module: str, name: str) -> Any:
    return getattr(import_module(f"sage.{module}"), name)


def _rationals(numbers: Any) -> list[Rational]:
    return [read_rational(str(a)) for a in numbers]


class SageDialect(Dialect):
    """Sage's curves, points, polynomials and number fields."""

    def __init__(self) -> None:
        super().__init__()
        self.rationals = _sage("rings.rational_field", "QQ")
        self.integers = _sage("rings.integer_ring", "ZZ")
        self.given_curve: Any = None

    def ring_text(self, ring: Any) -> str:
        """Notes a ring of coefficients, and gives the polynomial of its field, which is empty for Q."""
        if ring is self.rationals or ring is self.integers:
            return ""
        ring = ring.number_field() if hasattr(ring, "ring_generators") else ring
        if not isinstance(ring, _sage("rings.number_field.number_field_base", "NumberField")):
            raise UnreadableError(f"it lies over {ring}: give it over Q or a number field")
        if not ring.is_absolute():
            raise UnreadableError(f"it lies over {ring}: give it over the absolute field")
        return self.field_text(_rationals(ring.polynomial().list()), ring)

    def foreign_text(self, value: Any) -> str:
        if not type(value).__module__.startswith("sage."):
            return super().foreign_text(value)
        if hasattr(value, "ainvs"):
            self.ring_text(value.base_ring())
            self.given_curve = value
            return self.list_text(value.ainvs())
        if hasattr(value, "hyperelliptic_polynomials"):
            f, h = (
                self.polynomial_text("x", ((c, [e]) for e, c in enumerate(g)))
                for g in value.hyperelliptic_polynomials()
            )
            return f"y^2+({h})*y={f}"
        if hasattr(value, "defining_polynomials") and hasattr(value, "ambient_space"):
            equations = value.defining_polynomials()
            return self.text(equations[0] if len(equations) == 1 else equations)
        if isinstance(value, _sage("structure.parent", "Parent")):
            return self.ring_text(value)
        return self.element_of_parent(value, value.parent() if hasattr(value, "parent") else None)

    def field_argument(self, value: Any) -> str:
        if hasattr(value, "variable_name") and hasattr(value, "exponents"):
            return self.field_text(_rationals(value.list()), None)
        return self.text(value)

    def element_of_parent(self, value: Any, parent: Any) -> str:
        if parent is self.rationals or parent is self.integers:
            return str(value)
        if isinstance(value, _sage("structure.element", "Expression")):
            return str(value).replace("==", "=")
        if isinstance(value, _sage("structure.element", "Matrix")):
            return self.list_text(value.rows())
        if isinstance(value, _sage("structure.element", "Vector")) or hasattr(value, "scheme"):
            return self.list_text(value)
        if isinstance(value, _sage("rings.fraction_field_element", "FractionFieldElement")):
            return f"({self.text(value.numerator())})/({self.text(value.denominator())})"
        if hasattr(value, "exponents") and hasattr(value, "variables"):
            self.ring_text(parent.base_ring())
            terms = ((c, e if hasattr(e, "__len__") else [e]) for e, c in value.dict().items())
            return self.polynomial_text(parent.variable_names(), terms)
        self.ring_text(parent)
        return self.element_text(_rationals(self.base(value).list()), self.modulus or (), self.base)

    def number(self, number: Rational) -> Any:
        return self.integers(number) if isinstance(number, int) else self.rationals(write_rational(number))

    def new_field(self, modulus: tuple[Rational, ...]) -> Any:
        polynomial = self.rationals["w"]([self.number(c) for c in modulus])
        return _sage("rings.number_field.number_field", "NumberField")(polynomial, "w")

    def element(self, coefficients: list[Any]) -> Any:
        return self.rationals["w"](coefficients)(self.base.gen()) + self.base.zero()

    def ring(self) -> Any:
        return self.rationals if self.base is None else self.base

    def polynomial(self, names: list[str], terms: list[tuple[Any, tuple[int, ...]]], text: str) -> Any:
        ring = _sage("rings.polynomial.polynomial_ring_constructor", "PolynomialRing")(self.ring(), len(names), names)
        return ring({exponents: c for c, exponents in terms})

    def curve(self, a_invariants: list[Any]) -> Any:
        given = self.given_curve
        if given is not None and given.base_ring() is self.ring() and list(given.ainvs()) == a_invariants:
            return given
        return _sage("schemes.elliptic_curves.constructor", "EllipticCurve")(self.ring(), a_invariants)

    def point(self, coordinates: list[Any], curve: Any) -> Any:
        return tuple(coordinates) if curve is None else curve(coordinates or [0, 1, 0])

    def matrix(self, rows: list[list[Any]]) -> Any:
        return _sage("matrix.constructor", "matrix")(rows)

    def model(self, degree: int, coefficients: list[Any], equations: Any, text: str) -> Any:
        return equations
