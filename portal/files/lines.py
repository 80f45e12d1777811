"""Lines to open, from a file."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from functools import partial

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from msgspec import Struct

from portal.files import limits
from portal.files.dates import Dates
from portal.files.errors import InvalidRow, invalid, missing
from portal.files.memo import Memo
from portal.files.options import ReadOptions
from portal.files.quantities import Quantities
from portal.files.reader import Build, Context, read_rows
from portal.files.source import Source
from portal.files.table import Shape
from portal.files.words import folded, read_id, read_line, tidy
from rating.home import day_of
from rating.money import MOTE


class LineEntry(Struct, frozen=True, kw_only=True, gc=False):
    """A line whose values are well formed. Whether its tariff and plan exist is not known here."""

    line: str
    tariff: str
    name: str = ""
    email: str = ""
    balance: Decimal | None = None
    valid_until: date | None = None
    plan: str = ""
    contract_months: int | None = None
    opened: date | None = None
    subscriber: str = ""
    holder: str = ""
    billed_until: date | None = None


class LineRow(Struct, frozen=True, gc=False):
    """A line as it arrived: valid, or with the reason why it is not."""

    position: int
    fields: Mapping[str, str]
    entry: LineEntry | None
    problem: str = ""


LINES = Shape(columns=LineEntry.__struct_fields__, required=("line", "tariff"))


def read_lines(source: Source, options: ReadOptions | None = None) -> Iterator[LineRow]:
    """Each row of a path, `-` or a binary stream. `UnreadableFile` may come after good rows."""
    return read_rows(source, options or ReadOptions(), LINES, _entry_builder, LineRow)


def entry_from_fields(fields: Mapping[str, object]) -> LineEntry:
    """A line from values under a file's column names, checked as a row is: `InvalidRow`."""
    build = _entry_builder(Context(ReadOptions(), LINES.columns))
    return build([str(fields.get(column, "")) for column in LINES.columns])


def _entry_builder(context: Context) -> Build[LineEntry]:
    options = context.options
    all_dates = partial(context.cells_under, "valid_until", "opened", "billed_until")
    dates = Dates(options.date_order, all_dates)
    all_numbers = partial(context.cells_under, "balance")
    quantities = Quantities(options.decimal_mark, context.delimiter, all_numbers)
    tariffs, plans = Memo(partial(folded, "tariff")), Memo(partial(folded, "plan"))
    balances = Memo(partial(quantities.money, "balance", least=-limits.AMOUNT, step=MOTE))
    contracts = Memo(partial(quantities.whole, "contract_months", most=limits.CONTRACT_MONTHS))
    last_days = Memo(partial(_read_day, dates, "valid_until"))
    first_days = Memo(partial(_read_day, dates, "opened"))
    billed_days = Memo(partial(_read_day, dates, "billed_until"))

    def build(cells: Sequence[str]) -> LineEntry:
        line, tariff, name, email, balance, valid_until, plan, months, opened, *rest = cells
        subscriber, holder, billed_until = rest
        if not (line := read_line(line)):
            raise missing("line", "Write the subscriber's number.")
        if not tariffs[tariff]:
            raise missing("tariff", "Write the id of the line's tariff.")
        return LineEntry(
            line=line,
            tariff=tariffs[tariff],
            name=" ".join(tidy("name", name).split()),
            email=_read_email(email),
            balance=balances[balance],
            valid_until=last_days[valid_until],
            plan=plans[plan],
            contract_months=contracts[months],
            opened=first_days[opened],
            subscriber=read_id("subscriber", subscriber),
            holder=_read_holder(holder),
            billed_until=billed_days[billed_until],
        )

    return build


def _read_day(dates: Dates, column: str, text: str) -> date | None:
    moment = dates.read(column, text, "2024-03-12 or 12.03.2024")
    if moment is None:
        return None
    return day_of(moment) if moment.tzinfo else moment.date()


def _read_holder(text: str) -> str:
    try:
        return read_line(text)
    except InvalidRow:
        raise invalid("holder", text, "is not a Polish number of nine digits.") from None


def _read_email(text: str) -> str:
    if address := tidy("email", text, limits.ADDRESS_CHARACTERS):
        try:
            validate_email(address)
        except ValidationError:
            cause = "is not an e-mail address. Correct it, or leave it empty."
            raise invalid("email", text, cause) from None
    return address
