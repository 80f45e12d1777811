"""Many look-ups in one statement. For a single line, a trip to the database is most of the cost."""

from collections.abc import Callable, ItemsView, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar

import msgspec

from accounts.subscribers import prepared

Key = TypeVar("Key")
Value = TypeVar("Value")


class Later(Mapping[Key, Value]):
    """A mapping that is made when it is first looked into."""

    def __init__(self, make: Callable[[], dict[Key, Value]]) -> None:
        self._make = make
        self._made: dict[Key, Value] | None = None

    def whole(self) -> dict[Key, Value]:
        if self._made is None:
            self._made = self._make()
        return self._made

    def get(self, key: Key, default: Any = None, /) -> Any:
        return self.whole().get(key, default)

    def items(self) -> ItemsView[Key, Value]:
        return self.whole().items()

    def __getitem__(self, key: Key) -> Value:
        return self.whole()[key]

    def __iter__(self) -> Iterator[Key]:
        return iter(self.whole())

    def __len__(self) -> int:
        return len(self.whole())


@dataclass
class _Question:
    sql: str
    parameters: Sequence[object]
    answer: str | None = None


class Reading:
    """Gathers look-ups, and sends all that wait as soon as the answer to any one is needed."""

    def __init__(self) -> None:
        self._waiting: list[_Question] = []

    def ask(self, sql: str, parameters: Sequence[object]) -> Callable[[], str]:
        self._waiting.append(question := _Question(sql, parameters))

        def answer() -> str:
            if question.answer is None:
                self._send()
            return question.answer or "[]"

        return answer

    def _send(self) -> None:
        sql = _joined(*(each.sql for each in self._waiting))
        [answers] = prepared.run(sql, [one for each in self._waiting for one in each.parameters])
        for question, answer in zip(self._waiting, answers, strict=True):
            question.answer = answer
        self._waiting = []


def look_up(
    sql: str,
    *parameters: object,
    row: Any,
    into: Callable[[list[Any]], dict[Key, Value]],
    reading: Reading | None,
) -> Later[Key, Value]:
    """The query selects one JSON value, of the type `row`. With no reading, it is sent at once."""
    answer = (reading or Reading()).ask(sql, parameters)
    found = Later(lambda: into(_decoder_of(row).decode(answer())))
    if reading is None:
        found.whole()
    return found


@cache
def _joined(*queries: str) -> str:
    return "SELECT " + ", ".join(f"to_json(ARRAY({sql}))::text" for sql in queries)


@cache
def _decoder_of(row: Any) -> msgspec.json.Decoder[list[Any]]:
    return msgspec.json.Decoder(list[row])
