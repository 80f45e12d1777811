"""Price usage rows on lines with no packs, and put each into a line of `grosz rate`'s report."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import datetime
from operator import itemgetter

from msgspec import Struct

from portal.files.cells import csv_cell, safe_cell
from portal.files.errors import InvalidRow, printable
from portal.files.repeats import SeenIds
from portal.files.tariff_names import TariffNames
from rating.bounded import Bounded
from rating.catalogue import Tariff
from rating.charges import Charge, Unrated
from rating.engine import rate
from rating.money import from_motes, plain
from rating.numbers import identify
from rating.records import Record, UsageRow
from rating.state import LineState
from rating.stored import dump_charge
from rating.wording import explain, title, volume, why_unrated
from rating.wording.explanations import data_facts

HEADER = "id,status,charge,explanation\n"

_MOST_VERDICTS = 1 << 16


Verdict = tuple[int | None, str]
"""The motes if there is a price, and a line of the report from the comma after its id."""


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
        self._around_volumes: Bounded[tuple[object, ...], tuple[str, str]] = Bounded(_MOST_VERDICTS)
        self._verdicts: Bounded[tuple[object, ...], Verdict] = Bounded(_MOST_VERDICTS)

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
        waiting: list[tuple[datetime, int, Record, Tariff]] = []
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
                waiting.append((record.started_at, row.position, record, tariff))
            else:
                yield row.position, _line(record, self._verdict_of_its_like(record, tariff), totals)
        states: defaultdict[str, LineState] = defaultdict(LineState)
        for _, position, record, tariff in sorted(waiting, key=itemgetter(0)):
            outcome = rate(record, tariff, state := states[record.line])
            if record.line and isinstance(outcome, Charge):
                state.apply(outcome)
            yield position, _line(record, self._verdict_on_data(record, outcome), totals)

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
            outcome = rate(record, tariff, self._bare_line)
            verdict = self._verdicts.keep(like, self._verdict(record, outcome))
        return verdict

    def _verdict_on_data(self, record: Record, outcome: Charge | Unrated) -> Verdict:
        """Data with the same workings reads the same, but for its volume."""
        if isinstance(outcome, Unrated):
            return self._verdict(record, outcome)
        like = outcome.price.digest, dump_charge(outcome), data_facts(record)
        if (around := self._around_volumes.get(like)) is None:
            what = title(record, outcome.price, self._language)
            reckoning = explain(record, outcome, self._language).reckoning
            before, after = csv_cell(f"{what}, \0. {reckoning}").split("\0")
            around = f",rated,{plain(outcome.gross)},{before}", f"{after}\n"
            self._around_volumes.keep(like, around)
        return outcome.motes, volume(record.bytes_up + record.bytes_down).join(around)

    def _verdict(self, record: Record, outcome: Charge | Unrated) -> Verdict:
        if isinstance(outcome, Unrated):
            reason = why_unrated(record, outcome, self._language)
            return None, f",unrated,,{csv_cell(reason)}\n"
        explanation = str(explain(record, outcome, self._language))
        return outcome.motes, f",rated,{plain(outcome.gross)},{csv_cell(explanation)}\n"


def _line(record: Record, verdict: Verdict, totals: Totals) -> str:
    motes, cells = verdict
    if motes is None:
        totals.unrated += 1
    else:
        totals.rated += 1
        totals.motes += motes
    return csv_cell(safe_cell(record.id)) + cells


def _rejection(row: UsageRow, problem: str) -> str:
    name = row.record.id if row.record else printable(row.fields.get("id", ""))
    return f"{csv_cell(safe_cell(name))},rejected,,{csv_cell(f'Row {row.position}: {problem}')}\n"
