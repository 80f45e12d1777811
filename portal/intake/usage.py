"""Counting what became of a file's usage records."""

from collections.abc import Sequence

from accounts.charging.results import Charged, Held, Result
from portal.intake.tallies import Tally
from rating.records import UsageRow


def count_results(rows: Sequence[UsageRow], results: Sequence[Result], tally: Tally) -> None:
    tally.rows += len(rows)
    for row, result in zip(rows, results, strict=True):
        if isinstance(result, Charged):
            tally.taken += 1
            tally.gross += result.charge.gross
        elif isinstance(result, Held):
            tally.note(result.cause, row.position, result.reason)
        else:
            tally.repeats += 1
