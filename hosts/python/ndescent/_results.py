"""Results. Each has the fields of the program's JSON as attributes, whether or not they are declared here."""

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, overload

from . import _native
from ._errors import LimitError
from ._values import show

_ALIASES = _native.aliases()

# The most coverings that are computed in order to pickle a result.
_MAX_PICKLED = 10_000


class Result:
    """The record of an operation. `vars(result)` has all its fields."""

    _shown: ClassVar[tuple[str, ...]] = ()

    def __init__(self, fields: dict[str, Any]) -> None:
        vars(self).update(fields)

    def __getattr__(self, name: str) -> Any:
        for field, alias in _ALIASES:
            if alias == name and field in vars(self):
                return vars(self)[field]
        raise AttributeError(f"this result has no field {name!r}: it has {', '.join(vars(self))}")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and vars(self) == vars(other)

    def __repr__(self) -> str:
        names = [name for name in self._shown if hasattr(self, name)] or [
            name for name in vars(self) if name != "status"
        ]
        return f"{type(self).__name__}({', '.join(f'{name}={show(getattr(self, name))}' for name in names)})"


class Selmer(Result):
    """An n-Selmer group. It has a `dimension` if n is prime."""

    _shown: ClassVar[tuple[str, ...]] = ("n", "selmer_structure", "rank_upper", "assumes")
    curve: Any
    n: int
    dimension: int
    selmer_structure: list[int]
    rank_upper: int
    assumes: list[str]


class Covering(Result):
    """The model of an element of a Selmer group. It may be given to any function that takes a model."""

    _shown = ("element", "model", "map")
    element: list[int]
    model: Any
    coefficients: list[Any]


class Coverings(Sequence[Covering]):
    """A list of coverings, each computed when it is first asked for. Pickling computes all."""

    def __init__(self, length: int, compute: Callable[[int], Covering]) -> None:
        self._length, self._compute = length, compute
        self._known: dict[int, Covering] = {}

    def __len__(self) -> int:
        return self._length

    def __bool__(self) -> bool:
        return self._length > 0

    if TYPE_CHECKING:

        @overload
        def __getitem__(self, index: int) -> Covering: ...
        @overload
        def __getitem__(self, index: slice) -> list[Covering]: ...

    def __getitem__(self, index: int | slice) -> Covering | list[Covering]:
        if isinstance(index, slice):
            return [self[i] for i in range(self._length)[index]]
        index = range(self._length)[index]
        if index not in self._known:
            self._known[index] = self._compute(index)
        return self._known[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and len(self) == len(other) and list(self) == list(other)

    def __reduce__(self) -> tuple[type[list[Covering]], tuple[list[Covering]]]:
        if self._length > _MAX_PICKLED:
            raise LimitError(f"{self._length} coverings are too many to pickle: give a limit")
        return list, (list(self),)

    def __repr__(self) -> str:
        return f"<{self._length} covering{'' if self._length == 1 else 's'}>"


class Lifts(Result):
    """A result that is also the sequence of its coverings."""

    _shown: ClassVar[tuple[str, ...]] = ("assumes", "coverings")
    coverings: Sequence[Covering]

    def __iter__(self) -> Iterator[Covering]:
        return iter(self.coverings)

    def __len__(self) -> int:
        return len(self.coverings)

    def __getitem__(self, index: int) -> Covering:
        return self.coverings[index]


class Descent(Selmer, Lifts):
    """A Selmer group, which is also the sequence of its coverings."""

    _shown = (*Selmer._shown, "coverings")


class Rank(Result):
    """What is proved about a rank. `upper` is None if no descent finished."""

    _shown = ("lower", "upper", "points", "soluble", "solutions", "assumes")
    curve: Any
    lower: int
    upper: int | None
    points: list[Any]
    heights: list[float]
    sha: list[Result]
    assumes: list[str]

    @property
    def interrupted(self) -> bool:
        """Whether the time ran out. All that is stated is still proved."""
        return bool(self.status == "timeout")


class Isogenies(Result):
    """The descents by each rational 3-isogeny."""

    _shown = ("rank_upper", "assumes", "isogenies")
    curve: Any
    isogenies: list[Result]
    rank_upper: int | None
    assumes: list[str]


class Inspection(Result):
    """What is known of a genus one model."""

    _shown = ("degree", "jacobian", "reduced", "insoluble_at", "equivalent", "sum", "sum_obstructed_at")
    degree: int
    c4: Any
    c6: Any
    jacobian: Any
    reduced: Any
    locally_soluble: bool
    insoluble_at: list[Any]


class Search(Result):
    """The points of a model up to a bound."""

    _shown = ("bound", "points")
    points: list[list[Any]]
