"""A charge, or the lack of a price, in full sentences."""

from collections.abc import Iterator
from decimal import Decimal

from babel.dates import format_date
from msgspec import Struct

from rating.charges import Charge, Part, Unrated, Waiver
from rating.money import MOTES_PER_GROSZ, SHARES_PER_MOTE
from rating.prices import Cite, Price
from rating.records import CALLS, Record
from rating.state import session_days
from rating.wording.arithmetic import arithmetic
from rating.wording.figures import counted, duration, exact_volume, money
from rating.wording.headlines import describe, title
from rating.wording.phrases import phrasebook, say

_HALF_A_GROSZ = MOTES_PER_GROSZ * SHARES_PER_MOTE // 2


class Line(Struct, frozen=True):
    """One part of a charge."""

    label: str
    arithmetic: str
    part: Part
    sources: tuple[Cite, ...]
    language: str

    @property
    def amount(self) -> Decimal:
        return self.part.amount

    @property
    def cite(self) -> str:
        return cites_in_words(self.sources, self.language)


class Explanation(Struct, frozen=True):
    headline: str
    lines: list[Line]
    notes: list[str]
    charge: Charge
    language: str

    @property
    def total(self) -> Decimal:
        return self.charge.gross

    @property
    def rounding(self) -> Decimal:
        """With the amounts of the lines, this adds up to the total."""
        return self.charge.rounding

    def __str__(self) -> str:
        return f"{self.headline}. {self.reckoning}"

    @property
    def reckoning(self) -> str:
        """All that follows the headline."""
        sentences = []
        named = ""
        for line in self.lines:
            cite = cites_in_words(line.sources, self.language, named)
            named = line.sources[-1].price_list if line.sources else named
            sentences.append(f"{line.label}: {line.arithmetic}{f' ({cite})' if cite else ''}.")
        total = say(self.language, "total", amount=money(self.total))
        return " ".join((*sentences, *self.notes, total))


def explain(record: Record, charge: Charge, language: str) -> Explanation:
    book = phrasebook(language)
    lines = [
        Line(
            book[f"label.{_label(part)}"],
            arithmetic(part, language),
            part,
            _sources(part, charge.price),
            language,
        )
        for part in charge.parts
    ]
    notes = list(_notes(record, charge, language))
    return Explanation(describe(record, charge.price, language), lines, notes, charge, language)


def why_unrated(record: Record, unrated: Unrated, language: str) -> str:
    locale = phrasebook(language)["locale"]
    return say(
        language,
        f"unrated.{unrated.reason}",
        what=title(record, None, language),
        tariff=unrated.tariff_name,
        cite=cites_in_words((unrated.cite,), language) if unrated.cite else "",
        date=format_date(unrated.first_date, "long", locale) if unrated.first_date else "",
    )


def cites_in_words(cites: tuple[Cite, ...], language: str, named: str = "") -> str:
    """Such as "GO! Table 24". The list is left out when it is the one last `named`."""
    words = ""
    for cite in cites:
        clause, joint = cite.clause.say(language), ", "
        if cite.price_list != named:
            clause = say(language, "cite", title=cite.title.say(language), clause=clause)
            joint = "; "
        words += joint + clause if words else clause
        named = cite.price_list
    return words


def _label(part: Part) -> str:
    if part.band or (part.payer and part.rate.role != "regulator"):
        return "included"
    return part.rate.role


def _sources(part: Part, price: Price) -> tuple[Cite, ...]:
    """A lone leg that is priced "as" something else cites the rule that says so, too."""
    cite, rule = part.rate.cite, price.rule
    if cite is None or (part.payer and part.rate.role != "regulator"):
        return ()
    is_lone_leg = len(price.legs) == 1 and part.rate is price.legs[0]
    if is_lone_leg and (rule.price_list, rule.clause) != (cite.price_list, cite.clause):
        return rule, cite
    return (cite,)


def data_facts(record: Record) -> tuple[object, ...]:
    """All that the words on a data record take from the record itself, but for its volume."""
    days = len(session_days(record))
    return record.country, record.tag, record.bytes_up > 0, record.bytes_down > 0, days


def _notes(record: Record, charge: Charge, language: str) -> Iterator[str]:
    if record.service == "data":
        yield from _data_notes(record, charge, language)
    elif record.service in CALLS and not record.seconds and charge.price.party.kind != "top_up":
        yield say(language, "note.unanswered")
    if len(charge.price.legs) > 1 and charge.parts and charge.price.party.kind != "premium":
        yield say(language, "note.both", cite=cites_in_words((charge.price.rule,), language))
    if charge.waiver is not None:
        yield _waiver_note(record, charge.waiver, language)
    if charge.motes >= MOTES_PER_GROSZ and not charge.continued:
        rounded = sum(part.shares for part in charge.parts if not part.rate.exact)
        if 0 < rounded < _HALF_A_GROSZ:
            yield say(language, "note.minimum")
    for part in charge.parts:
        if (cite := part.rate.cite) and cite.stand_in and not part.payer:
            stand_in = cite.title.say(language)
            yield say(language, "note.stand_in", tariff=charge.price.tariff_name, list=stand_in)
            break


def _data_notes(record: Record, charge: Charge, language: str) -> Iterator[str]:
    if not (record.bytes_up or record.bytes_down):
        yield say(language, "note.no_data")
        return
    if charge.price.separately and record.bytes_up and record.bytes_down:
        yield say(language, "note.separately")
    if record.seconds and len(session_days(record)) > 1:
        yield say(language, "note.midnight")
    if charge.continued and (charge.parts or charge.waiver is None):
        yield say(language, "note.session" if charge.parts else "note.session_covered")


def _waiver_note(record: Record, waiver: Waiver, language: str) -> str:
    if record.service in CALLS:
        allowed = duration(waiver.allowed)
    elif record.service == "data":
        allowed = exact_volume(waiver.allowed)
    else:
        allowed = counted(language, "messages", waiver.allowed)
    extent = "nothing" if not waiver.amount else "part" if waiver.allowed else "whole"
    return say(
        language,
        f"waiver.{extent}",
        cause=say(language, f"waiver.cause.{waiver.reason}"),
        allowed=allowed,
        amount=money(waiver.amount),
    )
