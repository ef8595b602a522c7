"""The exceptions, one for each kind of failure."""

from typing import Any


class Error(Exception):
    """A computation has no answer. A negative answer, such as "no point", is never an error."""

    argument: str | None = None
    """The argument at fault, if that is known."""
    partial: Any = None
    """The result, with the fields that were known by then."""


class InvalidInputError(Error, ValueError):
    """An argument is malformed, or breaks a stated condition."""


class SingularError(InvalidInputError):
    """A curve or a model has discriminant 0."""


class UnsupportedError(Error, ValueError, NotImplementedError):
    """The request is meaningful, but not implemented for this n or this field."""


class LimitError(Error):
    """A size is past a stated limit."""


class GaveUpError(Error):
    """A bounded search ended with no answer either way."""


class TimeLimitError(Error, TimeoutError):
    """The time allowed has passed."""


class InternalError(Error):
    """A check of the library's own work failed: a bug."""


_BY_KIND: dict[str, type[Error]] = {
    "Singular": SingularError,
    "Unsupported": UnsupportedError,
    "LimitExceeded": LimitError,
    "GaveUp": GaveUpError,
    "Timeout": TimeLimitError,
    **dict.fromkeys(["InvalidInput", "NotAUnit", "NotInH", "BadCharacteristic", "NotCentralSimple"], InvalidInputError),
}


def exception(failure: tuple[str, str, str | None], partial: object = None) -> Error:
    """The exception for a failure of the native module."""
    kind, message, argument = failure
    error = _BY_KIND.get(kind, InternalError)(message)
    error.argument, error.partial = argument, partial
    return error
