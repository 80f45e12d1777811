"""Remember what a column's texts mean: most of them come again and again."""

from collections.abc import Callable
from typing import TypeVar

from rating.bounded import Bounded

Value = TypeVar("Value")

_LONGEST_TEXT = 64


class Memo(Bounded[str, Value]):
    """`memo[text]` is `read(text)`, at the cost of a dictionary look-up when it was seen before."""

    def __init__(self, read: Callable[[str], Value], most: int = 1 << 12) -> None:
        super().__init__(most)
        self._read = read

    def __missing__(self, text: str) -> Value:
        value = self._read(text)
        return self.keep(text, value) if len(text) <= _LONGEST_TEXT else value
