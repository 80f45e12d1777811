"""Price usage rows on lines with no packs, and put each into a line of `grosz rate`'s report."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from msgspec import Struct

from portal.files.cells import csv_cell, safe_cell
from portal.files.errors import InvalidRow, printable
from portal.files.repeats import SeenIds
from portal.files.tariff_names import TariffNames
from rating.catalogue import Tariff
from rating.charges import Charge, Unrated
from rating.engine import rate
from rating.money import from_motes, plain
from rating.numbers import identify
from rating.records import Record, UsageRow
from rating.state import LineState
from rating.wording import explain, why_unrated

HEADER = "id,status,charge,explanation\n"

_MOST_VERDICTS = 1 << 16


class Verdict(NamedTuple):
    motes: int | None
    cells: str
    """A line of the report, from the comma after its id."""


class Totals(Struct):
    rated: int = 0
    unrated: int = 0
    rejected: int = 0
    motes: int = 0

    @property
    def rows(self) -> int:
        return self.rated + self.unrated + self.rejected

    def add(self, more: "Totals") -> None:
        for name in self.__struct_fields__:
            setattr(self, name, getattr(self, name) + getattr(more, name))

    def __str__(self) -> str:
        return (
            f"{self.rows:,} record{'' if self.rows == 1 else 's'}: {self.rated:,} rated, "
            f"{self.unrated:,} unrated, {self.rejected:,} rejected. "
            f"Total {plain(from_motes(self.motes))} PLN."
        )


class Pricing:
    """On a line with no packs only data can depend on earlier records, through its session or a
    monthly band. So data is priced last, in time order, and other records as they come.
    """

    def __init__(self, tariffs: TariffNames, language: str) -> None:
        self._tariffs = tariffs
        self._language = language
        self._shared_ids = SeenIds()
        self._bare_line = LineState()
        self._verdicts: dict[tuple[object, ...], Verdict] = {}

    def settle_ids(self, rows: Iterable[UsageRow]) -> None:
        """Find out, in the file's order, who has the ids that several calls of `price` meet."""
        for row in rows:
            if row.record and row.record.id:
                try:
                    content = row.record, self._tariffs.of(row).id
                    self._shared_ids.claim(row.record.id, row.position, content)
                except InvalidRow:
                    continue

    def price(self, rows: Iterable[UsageRow], totals: Totals) -> Iterator[tuple[int, str]]:
        """Each row's position and its line of the report, given all the rows of some lines."""
        ids, shared_ids = SeenIds(), self._shared_ids
        waiting: list[tuple[int, Record, Tariff]] = []
        for row in rows:
            try:
                if (record := row.record) is None:
                    raise InvalidRow(row.problem)
                tariff = self._tariffs.of(row)
                if record.id:
                    seen = shared_ids if record.id in shared_ids else ids
                    seen.claim(record.id, row.position, (record, tariff.id))
            except InvalidRow as error:
                totals.rejected += 1
                yield row.position, _rejection(row, str(error))
                continue
            if record.service == "data":
                waiting.append((row.position, record, tariff))
            else:
                yield row.position, _line(record, self._verdict_of_its_like(record, tariff), totals)
        states: defaultdict[str, LineState] = defaultdict(LineState)
        for position, record, tariff in sorted(waiting, key=lambda item: item[1].started_at):
            outcome = rate(record, tariff, states[record.line])
            if record.line and isinstance(outcome, Charge):
                states[record.line].apply(outcome)
            yield position, _line(record, self._verdict(record, outcome), totals)

    def _verdict_of_its_like(self, record: Record, tariff: Tariff) -> Verdict:
        """Calls and messages of one price and size cost and read the same, so one is rated."""
        price = tariff.price_of(record)
        if isinstance(price, Unrated):
            return self._verdict(record, price)
        like = (
            price.digest,
            record.service,
            record.direction,
            record.country,
            identify(record.number).country if record.number[:1] == "+" else "",
            record.seconds,
            record.count,
            record.bytes_up,
            record.bytes_down,
            record.amount,
            record.tag,
        )
        if (verdict := self._verdicts.get(like)) is None:
            if len(self._verdicts) >= _MOST_VERDICTS:
                self._verdicts.clear()
            outcome = rate(record, tariff, self._bare_line)
            verdict = self._verdicts[like] = self._verdict(record, outcome)
        return verdict

    def _verdict(self, record: Record, outcome: Charge | Unrated) -> Verdict:
        if isinstance(outcome, Unrated):
            reason = why_unrated(record, outcome, self._language)
            return Verdict(None, f",unrated,,{csv_cell(reason)}\n")
        explanation = str(explain(record, outcome, self._language))
        return Verdict(outcome.motes, f",rated,{plain(outcome.gross)},{csv_cell(explanation)}\n")


def _line(record: Record, verdict: Verdict, totals: Totals) -> str:
    if verdict.motes is None:
        totals.unrated += 1
    else:
        totals.rated += 1
        totals.motes += verdict.motes
    return csv_cell(safe_cell(record.id)) + verdict.cells


def _rejection(row: UsageRow, problem: str) -> str:
    name = row.record.id if row.record else printable(row.fields.get("id", ""))
    return f"{csv_cell(safe_cell(name))},rejected,,{csv_cell(f'Row {row.position}: {problem}')}\n"
