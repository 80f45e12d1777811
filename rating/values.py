"""The kinds of value that Grosz's YAML files hold, and how mistakes in them are reported."""

import re
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated, NamedTuple, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, PlainValidator, ValidationError

from rating.money import SHARES_PER_MOTE, ZERO
from rating.prices import KB_PER_GB, KB_PER_MB, Text, Unit
from rating.yamlfile import Map, Problem, line_of

T = TypeVar("T")

_FIRST_YEAR = 1900


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


class Amount(NamedTuple):
    """So many of a unit: `10 minutes` is 600 seconds."""

    units: int
    unit: Unit


_UNITS: dict[str, Amount] = {
    "s": Amount(1, "second"),
    "second": Amount(1, "second"),
    "minute": Amount(60, "second"),
    "call": Amount(1, "call"),
    "message": Amount(1, "message"),
    "kB": Amount(1, "kB"),
    "MB": Amount(KB_PER_MB, "kB"),
    "GB": Amount(KB_PER_GB, "kB"),
}
_CLAUSE_WORDS = {
    "Table ": "tabela ",
    "section ": "pkt ",
    "part ": "dział ",
    "fair-use policy ": "polityka uczciwego korzystania, pkt ",
}


def suggestion(word: str, known: Iterable[str]) -> str:
    close = get_close_matches(word, list(known), n=1)
    return f"; did you mean {close[0]!r}?" if close else ""


def _match(pattern: str, value: object, expected: str) -> re.Match[str]:
    match = re.fullmatch(pattern, value, re.ASCII) if isinstance(value, str) else None
    if match is None:
        raise ValueError(f"{'nothing' if value is None else repr(value)} is not {expected}")
    return match


def _money(value: object) -> Decimal:
    if value == "free":
        return ZERO
    expected = "a price: write digits with a decimal point, such as 0.59, or `free`"
    return Decimal(_match(r"\d{1,9}(\.\d{1,8})?", value, expected)[0])


def _share(value: object) -> Decimal:
    return Decimal(_match(r"(\d{1,3}(\.\d{1,2})?) ?%", value, "a share, such as 23%")[1]) / 100


def _day(value: object) -> date:
    written = _match(r"\d{4}-\d\d-\d\d", value, "a date, such as 2024-06-14")[0]
    try:
        day = date.fromisoformat(written)
    except ValueError as error:
        raise ValueError(f"{written} is not a date: {error}") from None
    if day.year < _FIRST_YEAR:
        raise ValueError(f"{written} is too early: the first year is {_FIRST_YEAR}")
    return day


def _amount(value: object) -> Amount:
    expected = "an amount, such as minute, call, message, 10 messages, 100 kB, MB or GB"
    match = _match(rf"(?:([1-9]\d*) )?({'|'.join(_UNITS)})s?", value, expected)
    one = _UNITS[match[2]]
    return Amount(int(match[1] or 1) * one.units, one.unit)


def _per(value: object) -> Amount:
    per = _amount(value)
    if SHARES_PER_MOTE % per.units:
        raise ValueError(f"a price per {value} cannot be divided exactly; use a rounder unit")
    return per


def _in_units(unit: Unit, expected: str) -> PlainValidator:
    def convert(value: object) -> int:
        amount = _amount(value)
        if amount.unit != unit:
            raise ValueError(f"{value!r} is not {expected}")
        return amount.units

    return PlainValidator(convert)


def _text(value: object) -> Text:
    if isinstance(value, str):
        return Text(value, value)
    if isinstance(value, dict) and set(value) == {"en", "pl"}:
        en, pl = value["en"], value["pl"]
        if isinstance(en, str) and isinstance(pl, str):
            return Text(en, pl)
    raise ValueError("expected one text, or both languages: {en: ..., pl: ...}")


def _clause(value: object) -> Text:
    clause = _text(value)
    for english, polish in _CLAUSE_WORDS.items():
        if clause.pl.startswith(english):
            return Text(clause.en, polish + clause.pl.removeprefix(english))
    return clause


def _many(value: object) -> object:
    return [item.strip() for item in value.split(",")] if isinstance(value, str) else value


Money = Annotated[Decimal, PlainValidator(_money)]
Share = Annotated[Decimal, PlainValidator(_share)]
Day = Annotated[date, PlainValidator(_day)]
Per = Annotated[Amount, PlainValidator(_per)]
Kilobytes = Annotated[int, _in_units("kB", "a size, such as 100 kB, 5 MB or 1 GB")]
Seconds = Annotated[int, _in_units("second", "a duration, such as 15 minutes")]
Words = Annotated[Text, PlainValidator(_text)]
Clause = Annotated[Text, PlainValidator(_clause)]
Many = Annotated[tuple[T, ...], BeforeValidator(_many)]
"""A list, which may also be written as one value, or as values with commas between them."""


def problems_in(error: ValidationError, path: Path, document: Map) -> Iterator[Problem]:
    """Each mistake that a model found in a document, with its line and in plain words."""
    for mistake in error.errors():
        names = [step for step in mistake["loc"] if isinstance(step, str) and step != "[key]"]
        field = names[-1] if names else ""
        match mistake["type"]:
            case "extra_forbidden":
                cause = f"unknown field {field!r}{suggestion(field, _field_names(Model))}"
            case "missing":
                cause = f"the field {field!r} is missing"
            case "value_error":
                cause = str(mistake["ctx"]["error"])
            case "model_type" | "dict_type":
                cause = f"{field}: expected fields, written as `name: value`"
            case _:
                cause = f"{field}: {mistake['msg'].replace('Input', repr(mistake['input']), 1)}"
        yield Problem(path, line_of(document, mistake["loc"]), cause)


def _field_names(model: type[BaseModel]) -> set[str]:
    names = {field.alias or name for name, field in model.model_fields.items()}
    return names.union(*map(_field_names, model.__subclasses__()))
