"""Explicit n-descent on elliptic curves: Selmer groups, their coverings, ranks and rational points.

A curve is a list of a-invariants (ints, Fractions or strings), a string in any form that the program reads, or a curve
of Sage or cypari2. The results are exact, and are Sage's or cypari2's values if the input is.

Every function also takes these keywords:

field     the base field: its polynomial as a string, or a field of Sage or cypari2
proof     "grh" (the default) or "unconditional"
jobs      the number of threads: 1 (the default), or 0 for all cores
timeout   the seconds allowed
progress  a function of (stage, done, total), where a total of 0 is unknown
"""

from __future__ import annotations

from collections.abc import Callable
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from . import _native
from ._call import call as _call
from ._errors import (
    Error,
    GaveUpError,
    InternalError,
    InvalidInputError,
    LimitError,
    SingularError,
    TimeLimitError,
    UnsupportedError,
)
from ._results import Covering, Descent, Inspection, Isogenies, Lifts, Rank, Result, Search, Selmer
from ._values import FieldElement, Model, NumberField, Polynomial

if TYPE_CHECKING:
    from typing_extensions import Unpack

__version__ = _native.VERSION

__all__ = [
    "Covering",
    "Descent",
    "Error",
    "FieldElement",
    "GaveUpError",
    "Inspection",
    "InternalError",
    "InvalidInputError",
    "Isogenies",
    "Lifts",
    "LimitError",
    "Model",
    "NumberField",
    "Polynomial",
    "Rank",
    "Result",
    "Search",
    "Selmer",
    "Settings",
    "SingularError",
    "TimeLimitError",
    "UnsupportedError",
    "curve",
    "descent",
    "isogeny",
    "lift",
    "model",
    "operations",
    "pair",
    "pairing",
    "rank",
    "run",
    "search",
    "selmer",
]


class Settings(TypedDict, total=False):
    """The keywords that the functions share."""

    field: Any
    proof: Literal["grh", "unconditional"]
    method: Literal["fastest", "hesse", "flex", "segre"]
    primes: Any
    checkpoint: str | PathLike[str]
    jobs: int
    timeout: float | None
    progress: Callable[[str, int, int], object] | None


def selmer(curve: Any, n: int = 3, *, modulo: Any = None, **settings: Unpack[Settings]) -> Selmer:
    """The n-Selmer group, and the bound on the rank that it gives.

    With `modulo`, a list of known points, the result has their `point_images` in the group.
    """
    return _call(Selmer, "selmer", curve, {"n": n, "modulo": modulo, **settings})


def descent(
    curve: Any,
    n: int = 3,
    *,
    modulo: Any = None,
    maps: bool = False,
    limit: int | None = None,
    bound: int | None = None,
    **settings: Unpack[Settings],
) -> Descent:
    """The n-Selmer group, as an iterable of minimised, reduced coverings: one for each pair ± of elements of order n.

    Each covering is computed when it is reached, and has the whole timeout to itself. `modulo`, a list of known points,
    passes to the quotient by them; `maps` adds the covering maps for n = 2 and 3; `limit` keeps only the first few. For
    n = 4, 6 and 12, a `bound` searches each covering, which then has its `points` and their `images` on the curve.
    """
    choices = {"modulo": modulo, "maps": maps, "limit": limit, "bound": bound}
    return _call(Descent, "descent", curve, {"n": n, **choices, **settings})


def isogeny(curve: Any, *, cubics: bool = False, limit: int | None = None, **settings: Unpack[Settings]) -> Isogenies:
    """The Selmer groups of each rational 3-isogeny and its dual, with their `cubics`, or the first `limit` of them."""
    return _call(Isogenies, "isogeny", curve, {"cubics": cubics, "limit": limit, **settings})


def rank(
    curve: Any,
    n: int | None = None,
    *,
    bound: int | None = None,
    modulo: Any = None,
    point: Any = None,
    to_curve: Any = None,
    from_curve: Any = None,
    **settings: Unpack[Settings],
) -> Rank:
    """Lower and upper bounds on the rank, with the independent points that were found.

    `n` is the deepest descent, `bound` the effort of the search, and `modulo` a list of known points. If the time runs
    out once there is an upper bound, the result is what was proved until then, and is marked `interrupted`.

    The curve may be any genus one equation. The result then says whether it is `soluble`, and has its `solutions`.
    `point` is a known point of it, and `to_curve` and `from_curve` are lists of points to be mapped.
    """
    maps = {"point": point, "to_curve": to_curve, "from_curve": from_curve}
    try:
        return _call(Rank, "rank", curve, {"n": n, "bound": bound, "modulo": modulo, **maps, **settings})
    except TimeLimitError as error:
        if isinstance(error.partial, Rank) and getattr(error.partial, "upper", None) is not None:
            return error.partial
        raise


def curve(curve: Any, *, points: Any = None, **settings: Unpack[Settings]) -> Result:
    """The minimal model, the conductor, the local data, the torsion and the isogenies, and the heights of `points`."""
    return _call(Result, "curve", curve, {"points": points, **settings})


def model(model: Any, *, sum: Any = None, equivalent: Any = None, **settings: Unpack[Settings]) -> Inspection:
    """The invariants, the Jacobian, the reduced form and the local solubility of a genus one model.

    With a second model it also gives their `sum`, or whether they are `equivalent`.
    """
    return _call(Inspection, "model", model, {"sum": sum, "equivalent": equivalent, **settings})


def search(model: Any, bound: int, **settings: Unpack[Settings]) -> Search:
    """All points of a genus one model with coprime integer coordinates up to the bound, one of each pair ±."""
    return _call(Search, "search", model, {"bound": bound, **settings})


def lift(model: Any, *, modulo: Any = None, limit: int | None = None, **settings: Unpack[Settings]) -> Lifts:
    """The everywhere locally soluble 4-coverings above a quartic, as an iterable: one for each pair ±.

    With `modulo`, a list of points of its minimal Jacobian, they are taken modulo the doubles of those.
    """
    return _call(Lifts, "lift", model, {"modulo": modulo, "limit": limit, **settings})


def pairing(curve: Any, n: int = 2, *, modulo: Any = None, **settings: Unpack[Settings]) -> Result:
    """The Cassels-Tate `pairing` on the 2-Selmer group, and the bound `rank_upper` that it gives.

    For n = 4 the bound also uses the pairing with the 4-Selmer group, apart from the known points in `modulo`.
    """
    return _call(Result, "pairing", curve, {"n": n, "modulo": modulo, **settings})


def pair(model: Any, **settings: Unpack[Settings]) -> Result:
    """The Cassels-Tate `pairing` of a 2- or 4-covering with the 2-Selmer group, and whether it is `obstructed`."""
    return _call(Result, "pair", model, {**settings})


def run(operation: str, subject: Any, /, **arguments: Any) -> Result:
    """Runs any of the `operations` on its input, such as `run("minimise", "8x^3 + y^3 + z^3")`."""
    return _call(Result, operation, subject, arguments)


def operations() -> dict[str, list[str]]:
    """The name of each operation, with the names of its arguments. The first is its input."""
    return {op["name"]: [argument["name"] for argument in op["arguments"]] for op in _native.describe()}
