"""What a rule applies to, as a price list says it."""

from collections.abc import Iterable, Sequence

from babel.lists import format_list
from django.utils.translation import gettext as _
from django.utils.translation import ngettext, pgettext

from accounts.subscribers.words import say
from portal.pages import formats
from rating.catalogue import Edition
from rating.catalogue.rules import ABROAD, ANY, FOREIGN, HOME
from rating.listing.tables import distinct
from rating.numbers import NATIONAL_DIGITS, is_national, spaced
from rating.records import CALLS, MESSAGES
from rating.wording import zone_name
from rating.wording.phrases import phrasebook


def listed(words: Iterable[str]) -> str:
    return format_list(distinct(words), locale="pl" if formats.language() == "pl" else "en_GB")


def sentence(*pieces: str) -> str:
    words = " ".join(filter(None, pieces))
    return words[:1].upper() + words[1:]


def days(count: int) -> str:
    return ngettext("%(days)d day", "%(days)d days", count) % {"days": count}


def months(count: int) -> str:
    return ngettext("%(months)d month", "%(months)d months", count) % {"months": count}


def zone(name: str) -> str:
    return zone_name(name, formats.language()) if name else _("no zone")


def services(names: Iterable[str], directions: Sequence[str] = ("out",)) -> str:
    """Such as "SMS and MMS received"."""
    nouns = {
        "voice": pgettext("price list", "calls"),
        "video": pgettext("price list", "video calls"),
        "sms": pgettext("price list", "SMS"),
        "mms": pgettext("price list", "MMS"),
        "data": pgettext("price list", "data"),
        "purchase": pgettext("price list", "purchases paid by phone"),
        "attach": pgettext("price list", "logging on to a network"),
    }
    words = {"services": listed(nouns[name] for name in names)}
    match tuple(directions):
        case ("in",):
            return _("%(services)s received") % words
        case ("forward",):
            return _("%(services)s forwarded") % words
    return words["services"]


def wheres(names: Sequence[str]) -> str:
    """Such as "in Poland and in zone 1A"."""
    words = [_("in Poland")] if HOME in names else []
    if ABROAD in names:
        words.append(pgettext("price list", "abroad"))
    elif zones := [name for name in names if name != HOME]:
        phrase = _("in zones %(zones)s") if zones[1:] else _("in zone %(zones)s")
        words.append(phrase % {"zones": listed(zones)})
    return listed(words)


def tos(names: Sequence[str], edition: Edition) -> str:
    """Such as "to Polish numbers and to zone 1A". Empty for any number."""
    kinds = {
        "mobile": _("to Polish mobiles"),
        "fixed": _("to Polish landlines"),
        FOREIGN: _("to foreign numbers"),
        "email": _("to e-mail addresses"),
        "unknown": _("to unrecognised numbers"),
    }
    if {"mobile", "fixed"} <= set(names):
        kinds["mobile"] = kinds["fixed"] = _("to Polish numbers")
    for name, group in edition.number_groups.items():
        to_named = phrasebook(formats.language())["to.named"]
        kinds[name] = to_named.format(name=say(group.name))
    words = [kinds[name] for name in names if name in kinds]
    if zones := [name for name in names if name not in kinds and name != ANY]:
        phrase = _("to zones %(zones)s") if zones[1:] else _("to zone %(zones)s")
        words.append(phrase % {"zones": listed(zones)})
    return listed(words)


def tags(names: Iterable[str]) -> str:
    book = phrasebook(formats.language())
    return " / ".join(book.get(f"tag.{name}", name) for name in names if name)


def numbers(patterns: Iterable[str]) -> str:
    """Such as "700 1xx xxx, *70X"."""
    return ", ".join(_pattern(text).replace(" ", formats.NO_BREAK) for text in distinct(patterns))


def numbers_of(groups: Iterable[str], used_by: Iterable[str], edition: Edition) -> str:
    """The members of groups that list their own."""
    dialled = (CALLS | MESSAGES).intersection(used_by)
    known = (edition.number_groups[name] for name in groups if name in edition.number_groups)
    reachable = (group for group in known if dialled.intersection(group.services))
    return numbers(pattern.text for group in reachable for pattern in group.patterns)


def _pattern(text: str) -> str:
    if is_national(text):
        return spaced(text)
    is_whole = len(text) == NATIONAL_DIGITS and text[0].isdigit()
    return f"{text[:3]} {text[3:6]} {text[6:]}" if is_whole else text
