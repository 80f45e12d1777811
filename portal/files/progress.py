"""Progress of a long read, for standard error."""

import sys
from collections.abc import Iterable, Iterator
from time import monotonic
from typing import Protocol, TypeVar

Item = TypeVar("Item")

_ROWS_BETWEEN_LOOKS = 2_000
_SECONDS_ON_A_TERMINAL = 0.2
_SECONDS_IN_A_LOG = 15.0
_ERASE_LINE = "\r\x1b[K"


class Stream(Protocol):
    def write(self, text: str, /) -> object: ...
    def flush(self) -> object: ...
    def isatty(self) -> bool: ...


class Progress:
    """Keeps one line up to date on a terminal, and adds an occasional line to a log."""

    def __init__(self, label: str, stream: Stream | None = None) -> None:
        self._label = label
        self._stream = stream or sys.stderr
        self._on_terminal = self._stream.isatty()
        self._pause = _SECONDS_ON_A_TERMINAL if self._on_terminal else _SECONDS_IN_A_LOG
        self._started = self._shown = monotonic()
        self.rows = 0

    def track(self, rows: Iterable[Item]) -> Iterator[Item]:
        """The same rows, counted as they pass."""
        count = reported = 0
        try:
            for count, row in enumerate(rows, 1):
                yield row
                if not count % _ROWS_BETWEEN_LOOKS:
                    self.advance(count - reported)
                    reported = count
        finally:
            self.rows += count - reported
            self.close()

    def advance(self, rows: int) -> None:
        self.rows += rows
        now = monotonic()
        if now - self._shown >= self._pause:
            self._shown = now
            speed = self.rows / (now - self._started)
            text = f"{self._label}: {self.rows:,} rows, {speed:,.0f} a second"
            self._write(f"{_ERASE_LINE}{text}" if self._on_terminal else f"{text}\n")

    def close(self) -> None:
        if self._on_terminal and self._shown != self._started:
            self._write(_ERASE_LINE)

    def _write(self, text: str) -> None:
        self._stream.write(text)
        self._stream.flush()
