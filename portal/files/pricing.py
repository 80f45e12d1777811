"""Price a file's rows and store nothing: the work of `grosz rate`."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import IO, NamedTuple

from portal.files.cells import csv_cell, safe_cell
from portal.files.errors import InvalidRow, printable
from portal.files.repeats import SeenIds
from portal.files.spool import Spool
from portal.files.tariff_names import TariffNames
from rating.catalogue import Catalogue, Tariff
from rating.charges import Charge, Unrated
from rating.engine import rate
from rating.money import from_motes, plain
from rating.records import Record, UsageRow
from rating.state import LineState
from rating.wording import explain, why_unrated

HEADER = "id,status,charge,explanation\n"

_PAGE_ROWS = 20_000
_PILES_OF_LINES = 256
_MOST_VERDICTS = 1 << 16


class Verdict(NamedTuple):
    motes: int | None
    cells: str
    """A line of the report, from the comma after its id."""


class Pricing:
    """Rows go in through `read`, and `report` gives them back priced, in the same order.

    On a line with no packs only data can depend on earlier records, through its session or a
    monthly band. Such records wait until the file ends; the others are priced as they come.
    """

    def __init__(
        self, *, catalogue: Catalogue, tariff_id: str | None, language: str, scratch: IO[bytes]
    ) -> None:
        self.rows = self.unrated = self.rejected = self._motes = 0
        self._catalogue = catalogue
        self._language = language
        self._tariffs = TariffNames(catalogue, tariff_id)
        self._ids = SeenIds()
        self._bare_line = LineState()
        self._verdicts: dict[tuple[object, ...], Verdict] = {}
        self._waiting = Spool(scratch, list[tuple[int, str, Record]])
        self._pages = Spool(scratch, list[str])
        self._late = Spool(scratch, list[tuple[int, str]])

    def read(self, rows: Iterable[UsageRow]) -> None:
        for row in rows:
            self._pages.add(self.rows // _PAGE_ROWS, self._first_pass(row))
            self.rows += 1
        self._tariffs.check_any_named()

    def report(self) -> Iterator[str]:
        """The CSV text, in large pieces. The totals are final from the first piece on."""
        for pile in range(_PILES_OF_LINES):
            self._price_in_time_order(self._waiting.take(pile))
        yield HEADER
        for number in range(self.rows // _PAGE_ROWS + 1):
            page = self._pages.take(number)
            for place, text in self._late.take(number):
                page[place] = text
            yield "".join(page)

    @property
    def summary(self) -> str:
        rated = self.rows - self.unrated - self.rejected
        return (
            f"{self.rows:,} record{'' if self.rows == 1 else 's'}: {rated:,} rated, "
            f"{self.unrated:,} unrated, {self.rejected:,} rejected. "
            f"Total {plain(from_motes(self._motes))} PLN."
        )

    def _first_pass(self, row: UsageRow) -> str:
        """The row's line of the report, or nothing yet if it has to wait."""
        if (record := row.record) is None:
            return self._rejection(row, row.problem)
        try:
            tariff = self._tariffs.of(row)
            if record.id:
                self._ids.claim(record.id, row.position, (record, tariff.id))
        except InvalidRow as error:
            return self._rejection(row, str(error))
        if record.service != "data":
            return self._line(record, self._verdict_of_its_like(record, tariff))
        if not (record.line and record.session):
            outcome = rate(record, tariff, self._bare_line)
            if not record.line or isinstance(outcome, Unrated) or not outcome.counts:
                return self._line(record, self._verdict(record, outcome))
        self._waiting.add(hash(record.line) % _PILES_OF_LINES, (self.rows, tariff.id, record))
        return ""

    def _price_in_time_order(self, waiting: list[tuple[int, str, Record]]) -> None:
        states: defaultdict[str, LineState] = defaultdict(LineState)
        for index, tariff_id, record in sorted(waiting, key=lambda item: item[2].started_at):
            outcome = rate(record, self._catalogue[tariff_id], states[record.line])
            if isinstance(outcome, Charge):
                states[record.line].apply(outcome)
            page, place = divmod(index, _PAGE_ROWS)
            self._late.add(page, (place, self._line(record, self._verdict(record, outcome))))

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
            record.number if record.number[:1] == "+" else "",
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

    def _line(self, record: Record, verdict: Verdict) -> str:
        if verdict.motes is None:
            self.unrated += 1
        else:
            self._motes += verdict.motes
        return csv_cell(safe_cell(record.id)) + verdict.cells

    def _rejection(self, row: UsageRow, problem: str) -> str:
        self.rejected += 1
        name = row.record.id if row.record else printable(row.fields.get("id", ""))
        return (
            f"{csv_cell(safe_cell(name))},rejected,,{csv_cell(f'Row {row.position}: {problem}')}\n"
        )
