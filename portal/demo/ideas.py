"""Things to try on the demo's phone."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from accounts.subscribers.models import Line
from accounts.subscribers.words import say
from portal.demo.personas import anna
from portal.demo.vouchers import unused_demo_vouchers
from portal.ussd.codes import codes
from rating.values import Model, Words
from rating.yamlfile import read_documents


class _Written(Model):
    app: str
    icon: str
    label: Words
    fields: dict[str, str]
    only: str = ""
    """A kind of tariff."""


class _File(Model):
    ideas: list[_Written]


class Idea(NamedTuple):
    app: str
    icon: str
    label: str
    fields: dict[str, str]


def first_phone() -> str:
    """For a visitor who has chosen none: a line with money on it and nothing in its way."""
    return anna.PERSONA.lines[0].number


def ideas_for(line: Line) -> list[Idea]:
    values = _values()
    return [
        Idea(each.app, each.icon, say(each.label), fields)
        for each in _written()
        if each.only in ("", line.tariff.kind)
        for fields in [{name: text.format_map(values) for name, text in each.fields.items()}]
        if all(fields.values())
    ]


def _values() -> dict[str, str]:
    known, vouchers = codes(), unused_demo_vouchers()
    dearest = max(vouchers)[1].replace(" ", "") if vouchers else ""
    return {
        "menu": known.code_for("menu"),
        "balance": known.code_for("balance"),
        "voucher": dearest and known.code_for("voucher").replace("X", dearest),
        "keyword": known.unblocking_sms.keyword,
        "keyword_number": known.unblocking_sms.number,
    }


@cache
def _written() -> list[_Written]:
    [document] = read_documents(Path(__file__).with_suffix(".yaml"))
    return _File.model_validate(document).ideas
