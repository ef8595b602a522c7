from collections.abc import Callable
from typing import Any, TypeAlias, final

VERSION: str

# The kind of a failure, its message, and the argument at fault.
_Failure: TypeAlias = tuple[str, str, str | None]
_Progress: TypeAlias = Callable[[str, int, int], object]

@final
class Sequence:
    def length(self) -> int: ...
    def item(
        self, index: int, settings: list[tuple[str, str]], progress: _Progress | None
    ) -> tuple[Any, _Failure | None]: ...

def run(
    operation: str, arguments: list[tuple[str, str]], progress: _Progress | None
) -> tuple[Any, _Failure | None]: ...
def describe() -> list[dict[str, Any]]: ...
def aliases() -> list[tuple[str, str]]: ...
def main(words: list[str]) -> int: ...
