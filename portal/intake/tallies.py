"""What became of a file's rows, or would: counts, and the first examples of each problem."""

from bisect import insort
from collections.abc import Iterator
from decimal import Decimal

from msgspec import Struct

from accounts.charging.limits import storable
from portal.files.errors import printable
from rating.money import ZERO, plain, shown

EXAMPLES = 20
_LONGEST_REASON = 300

REFUSED = "refused"
NO_VALIDITY = "no_validity"
"""A warning: its rows go through."""


class Problem(Struct):
    rows: int = 0
    examples: list[tuple[int, str]] = []


class Tally(Struct):
    rows: int = 0
    taken: int = 0
    """Records charged, or lines opened."""
    repeats: int = 0
    gross: Decimal = ZERO
    """What the records cost, or the lines' opening balances."""
    problems: dict[str, Problem] = {}
    """By a held record's cause, `REFUSED` or `NO_VALIDITY`."""

    @property
    def left_out(self) -> int:
        return self.rows - self.taken - self.repeats

    def note(self, cause: str, row: int, reason: str) -> None:
        problem = self.problems.setdefault(str(cause), Problem())
        problem.rows += 1
        if len(problem.examples) < EXAMPLES or row < problem.examples[-1][0]:
            insort(problem.examples, (row, storable(reason[:_LONGEST_REASON])))
            del problem.examples[EXAMPLES:]

    def in_words(self, *, of_lines: bool) -> Iterator[str]:
        taken, repeats = ("opened", "already open") if of_lines else ("charged", "duplicates")
        yield f"rows: {self.rows:,}"
        yield f"{taken}: {self.taken:,} ({plain(shown(self.gross))} zł)"
        yield f"{repeats}: {self.repeats:,}"
        for cause, problem in sorted(self.problems.items()):
            yield f"{cause.replace('_', ' ')}: {problem.rows:,}"
            yield from (f"  row {row}: {printable(reason)}" for row, reason in problem.examples)
            if more := problem.rows - len(problem.examples):
                yield f"  and {more:,} more"
