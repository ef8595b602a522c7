"""The values of cypari2, which is imported only once an argument has come from it."""

from functools import cache
from importlib import import_module
from typing import Any

from ._dialect import Dialect, UnreadableError
from ._values import Rational, read_rational, write_rational

# The 14th entry of an ellinit structure is the kind of its base ring.
_OVER_Q, _OVER_NUMBER_FIELD = 1, 5


@cache
def _pari() -> Any:
    return import_module("cypari2").Pari()


def _coefficients(polynomial: Any) -> list[Rational]:
    coefficients = list(polynomial.Vecrev())
    if any(c.type() not in ("t_INT", "t_FRAC") for c in coefficients):
        raise UnreadableError(f"{polynomial} is not over Q: give an absolute number field")
    return [read_rational(str(c)) for c in coefficients]


class PariDialect(Dialect):
    """PARI's curves, points, polynomials and polmods. The base is the polynomial of the field."""

    def foreign_text(self, value: Any) -> str:
        if not type(value).__module__.startswith("cypari2"):
            return super().foreign_text(value)
        kind = value.type()
        if kind in ("t_INT", "t_FRAC", "t_STR"):
            return str(value)
        if kind == "t_POLMOD":
            return self.element_text(_coefficients(value.lift()), _coefficients(value.mod()), value.mod())
        if kind == "t_POL":
            return self.polynomial_text([str(value.variable())], ((c, [e]) for e, c in enumerate(value.Vecrev())))
        if kind == "t_RFRAC":
            return f"({self.text(value.numerator())})/({self.text(value.denominator())})"
        if kind == "t_MAT":
            return self.list_text(value.mattranspose().Vec())
        if kind == "t_VEC" and len(value) == 16 and value[13].type() == "t_VECSMALL":
            if value[13][0] == _OVER_NUMBER_FIELD:
                self.foreign_text(_pari()("E -> Mod(1, E.nf.pol)")(value))
            elif value[13][0] != _OVER_Q and all(a.type() != "t_POLMOD" for a in value[:5]):
                raise UnreadableError("the curve must be over Q or a number field")
            return self.list_text(value[:5])
        if kind in ("t_VEC", "t_COL"):
            return self.list_text(value)
        raise UnreadableError(f"{value} is a {kind}: give rational numbers, or polmods over a number field")

    def field_argument(self, value: Any) -> str:
        if not type(value).__module__.startswith("cypari2"):
            return super().field_argument(value)
        polynomial = value if value.type() == "t_POL" else _pari()("K -> K.pol")(value)
        return self.field_text(_coefficients(polynomial), polynomial)

    def number(self, number: Rational) -> Any:
        return _pari()(number if isinstance(number, int) else write_rational(number))

    def new_field(self, modulus: tuple[Rational, ...]) -> Any:
        return _pari().Polrev([self.number(c) for c in modulus], "w")

    def element(self, coefficients: list[Any]) -> Any:
        return _pari().Polrev(coefficients, self.base.variable()).Mod(self.base)

    def polynomial(self, names: list[str], terms: list[tuple[Any, tuple[int, ...]]], text: str) -> Any:
        pari = _pari()
        variables, coefficients = [pari(f"'{name}") for name in names], [c for c, _ in terms]
        if self.base is not None:
            # Coefficients need a variable of lower priority than those of the polynomial.
            lowest, old = pari.variables(variables)[len(names) - 1], self.base.variable()
            if (old + lowest).variable() == old:
                new = pari('v -> varlower("w", v)')(lowest)
                coefficients = [c.lift().subst(old, new).Mod(self.base.subst(old, new)) for c in coefficients]
        monomials = (pari.factorback(variables, list(exponents)) for _, exponents in terms)
        return sum((c * monomial for c, monomial in zip(coefficients, monomials, strict=True)), pari(0)).simplify()

    def curve(self, a_invariants: list[Any]) -> Any:
        pari = _pari()
        # PARI has number fields only for monic integral polynomials.
        if self.base is not None and self.base.pollead() == 1 and self.base.content().denominator() == 1:
            return pari.ellinit(a_invariants, pari.nfinit([self.base, 10**6]))
        return pari.ellinit(a_invariants)

    def point(self, coordinates: list[Any], curve: Any) -> Any:
        return _pari()(coordinates or [0])

    def matrix(self, rows: list[list[Any]]) -> Any:
        return _pari().matrix(len(rows), len(rows[0]) if rows else 0, [entry for row in rows for entry in row])

    def model(self, degree: int, coefficients: list[Any], equations: Any, text: str) -> Any:
        return _pari()(equations)
