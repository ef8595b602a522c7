"""One call of the library: its arguments to text, and its record to a result."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from . import _native
from ._dialect import Dialect, UnreadableError
from ._errors import exception
from ._pari import PariDialect
from ._results import Covering, Coverings, Result
from ._sage import SageDialect
from ._values import Rational, read_rational

R = TypeVar("R", bound=Result)

_OPERATIONS = _native.describe()
_PARAMETERS = {op["name"]: [argument["name"] for argument in op["arguments"]] for op in _OPERATIONS}
_FLAGS = {argument["name"] for op in _OPERATIONS for argument in op["arguments"] if argument["flag"][1]}
_SETTINGS = ("proof", "method", "jobs", "timeout")
_POINTS = ("modulo", "from_curve", "points")

# Fields whose integers are counts or coordinates in a finite group, which stay Python's in every dialect.
_COUNTS = ("element", "point_images", "selmer_structure", "torsion", "pairing", "image_of_sel4", "image_of_sel8")

# How deep lists in an argument may nest.
_MAX_DEPTH = 16


def _dialect(value: object, depth: int = 0) -> type[Dialect]:
    """The dialect of the first part of a value that is not Python's."""
    if isinstance(value, Covering):
        value = value.model
    if isinstance(value, list | tuple) and depth < _MAX_DEPTH:
        return next((kind for item in value if (kind := _dialect(item, depth + 1)) is not Dialect), Dialect)
    return {"sage": SageDialect, "cypari2": PariDialect}.get(type(value).__module__.partition(".")[0], Dialect)


def _text(name: str, value: Any, dialect: Dialect) -> str:
    try:
        if name == "timeout" and not isinstance(value, str) and hasattr(value, "__float__"):
            return repr(float(value))
        if name == "field":
            return dialect.field_argument(value)
        if isinstance(value, bool) and name in _FLAGS:
            return str(int(value))
        if name in _POINTS and isinstance(value, list | tuple):
            # The library writes the origin as [0].
            value = [[0] if isinstance(point, list | tuple) and not point else point for point in value]
        text = dialect.text(value.coefficients if isinstance(value, Covering) else value)
        text.encode()
    except (UnreadableError, RecursionError, UnicodeError) as fault:
        raise TypeError(f"argument {name}: {fault}") from None
    return text


def _exact(number: Any) -> Rational:
    return number if isinstance(number, int) else read_rational(number[1])


@dataclass
class _Reader:
    """Makes the values of one record."""

    dialect: Dialect
    settings: list[tuple[str, str]]
    progress: Callable[[str, int, int], object] | None
    curve: Any = None

    def fields(self, record: dict[str, Any]) -> dict[str, Any]:
        fields = {}
        for name, raw in record.items():
            fields[name] = raw if isinstance(raw, int) or name in _COUNTS else self.value(raw)
            self.curve = fields.get("curve", self.curve)
        return fields

    def value(self, raw: Any) -> Any:
        if isinstance(raw, int):
            return self.dialect.number(raw)
        if isinstance(raw, list):
            return [self.value(item) for item in raw]
        if isinstance(raw, dict):
            return self.covering(raw) if "coefficients" in raw else Result(self.fields(raw))
        return self.typed(*raw) if isinstance(raw, tuple) else raw

    def typed(self, kind: str, plain: Any) -> Any:
        dialect = self.dialect
        match kind:
            case "digits":
                return dialect.number(read_rational(plain))
            case "unknown" | "unbounded":
                return None
            case "truth":
                return bool(plain)
            case "real":
                return float(plain)
            case "field":
                return dialect.field([_exact(c) for c in plain])
            case "element":
                return dialect.element(self.value(plain))
            case "polynomial":
                terms = [(self.value(c), tuple(exponents)) for c, exponents in plain["terms"]]
                return dialect.polynomial(plain["variables"], terms, plain["text"])
            case "curve":
                return dialect.curve(self.value(plain))
            case "point":
                return dialect.point(self.value(plain), self.curve)
            case "matrix":
                return dialect.matrix(self.value(plain))
            case "model":
                coefficients, equations = self.value(plain["coefficients"]), self.value(plain["equations"])
                return dialect.model(plain["degree"], coefficients, equations, plain["text"])
            case "sequence":
                return Coverings(plain.length(), lambda index: self.item(plain, index))
        return self.value(plain)

    def covering(self, record: dict[str, Any]) -> Covering:
        fields = self.fields(record)
        coefficients = self.value(record["coefficients"][1]["coefficients"])
        return Covering({**fields, "model": fields["coefficients"], "coefficients": coefficients})

    def item(self, sequence: _native.Sequence, index: int) -> Covering:
        record, failure = sequence.item(index, self.settings, self.progress)
        if failure:
            raise exception(failure)
        return self.covering(record)


def call(result: type[R], operation: str, subject: object, arguments: dict[str, Any]) -> R:
    """Runs an operation on its input and on those of the other arguments that are not None."""
    names, progress = _PARAMETERS.get(operation, ["input"]), arguments.pop("progress", None)
    if progress is not None and not callable(progress):
        raise TypeError("argument progress: give a function of (stage, done, total)")
    for name in arguments:
        if operation in _PARAMETERS and name not in names[1:] and name not in _SETTINGS:
            raise TypeError(f"argument {name}: {operation} takes only {', '.join([*names, *_SETTINGS])} and progress")
    given = {names[0]: subject} | {name: value for name, value in arguments.items() if value is not None}
    dialect = _dialect([subject, given.get("field")])()
    # In Sage every typed number is Sage's, so the other arguments are read in their own dialect.
    readers = {
        name: dialect if (kind := _dialect(value)) in (Dialect, type(dialect)) else kind()
        for name, value in given.items()
    }
    texts = {name: _text(name, value, readers[name]) for name, value in given.items()}
    for reader in readers.values():
        if reader.modulus and not texts.get("field"):
            texts["field"] = reader.field_text(reader.modulus, None)
    pairs = [(name, text) for name, text in texts.items() if text or name != "field"]
    record, failure = _native.run(operation, pairs, progress)
    made = result(_Reader(dialect, [pair for pair in pairs if pair[0] in ("jobs", "timeout")], progress).fields(record))
    if failure:
        raise exception(failure, made)
    return made
