"""The values that each control may take, from pages, programs and scenario files alike."""

import re
from collections.abc import Mapping
from decimal import Decimal

from django.utils.translation import gettext as _
from msgspec.structs import replace

from accounts.subscribers.refusals import Refused
from rating.controls import PREMIUM_KINDS, PremiumControls, PremiumKind
from rating.terms import Premium
from rating.wording import money

_AMOUNT = re.compile(r"(\d{1,6}(?:\.\d{1,2}0*)?)(?:zł|zl|pln)?", re.ASCII)


class BadValue(Refused):
    def __init__(self, message: str) -> None:
        super().__init__("bad_value", message)


def with_changes(
    controls: PremiumControls, changes: Mapping[str, object], terms: Premium
) -> PremiumControls:
    for name, value in changes.items():
        match name:
            case "limit":
                limit = _limit(value, terms)
                if limit != limit_of(controls, terms):
                    controls = replace(controls, limit=limit)
            case "unit_limit":
                controls = replace(controls, unit_limit=_unit_limit(value, terms))
            case "blocks":
                controls = replace(controls, blocks=_blocks(value))
            case "total_block":
                controls = replace(controls, total_block=_flag(value))
            case _:
                raise TypeError(f"{name!r} is not a premium control")
    return controls


def limit_of(controls: PremiumControls, terms: Premium) -> Decimal:
    return terms.default_limit if controls.limit is None else controls.limit


def _amount(value: object) -> Decimal | None:
    match = _AMOUNT.fullmatch("".join(str(value).split()).replace(",", ".").lower())
    return Decimal(match[1]) if match else None


def _limit(value: object, terms: Premium) -> Decimal:
    limit = _amount(value)
    if limit is None or limit not in terms.limits:
        levels = "; ".join(map(money, terms.limits))
        raise BadValue(_("Choose one of these monthly limits: %(levels)s.") % {"levels": levels})
    return limit


def _unit_limit(value: object, terms: Premium) -> Decimal | None:
    if value is None or value == "":
        return None
    limit, most = _amount(value), max(terms.limits)
    if limit is None or limit > most:
        raise BadValue(
            _("Enter a price from 0 to %(most)s, such as 2,46, or leave it empty for no limit.")
            % {"most": money(most)}
        )
    return limit


def _blocks(value: object) -> frozenset[PremiumKind]:
    if isinstance(value, list | tuple | set | frozenset) and all(
        kind in PREMIUM_KINDS for kind in value
    ):
        return frozenset(value)
    kinds = ", ".join(PREMIUM_KINDS)
    raise BadValue(
        _("These kinds of premium service can be blocked: %(kinds)s.") % {"kinds": kinds}
    )


def _flag(value: object) -> bool:
    if value not in (True, False, "true", "false"):
        raise BadValue(_("The total block is either on (true) or off (false)."))
    return value in (True, "true")
