"""Money, dates, quantities and clauses in the active language."""

from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import lru_cache

from babel.dates import format_date
from django.utils.translation import gettext as _

from accounts.subscribers.words import language as language
from rating import wording
from rating.home import HOME_TIME, day_of
from rating.money import GROSZ, shown
from rating.prices import Cite

NO_BREAK = "\N{NO-BREAK SPACE}"

_format_date = lru_cache(maxsize=4096)(format_date)


def exact_money(amount: Decimal | int) -> str:
    """With as many places as it has: `0,00390625 zł`. Both languages write it so."""
    return wording.money(Decimal(amount)).replace(" ", NO_BREAK)


@lru_cache(maxsize=4096)
def money(amount: Decimal | int) -> str:
    """To the grosz: `12,50 zł`."""
    return exact_money(shown(Decimal(amount)))


@lru_cache(maxsize=4096)
def signed_money(amount: Decimal) -> str:
    """A change to a balance. One too small to show is not passed off as nothing."""
    if amount and not shown(amount):
        return f"<{NO_BREAK}{money(GROSZ)}"
    return f"+{money(amount)}" if amount > 0 else money(amount)


def day(when: date) -> str:
    """`21 stycznia 2024`."""
    return dated(when, "d MMMM y")


def short_day(when: date) -> str:
    """`21 sty`, with the year only when it is not this one."""
    when = _as_day(when)
    return _format_date(when, "d MMM" if when.year == _today().year else "d MMM y", language())


def relative_day(when: date) -> str:
    """`Today`, `Yesterday` or `Sunday, 21 January`."""
    if _as_day(when) == _today():
        return _("Today")
    if _as_day(when) == _today() - timedelta(days=1):
        return _("Yesterday")
    year = "" if _as_day(when).year == _today().year else " y"
    return dated(when, f"EEEE, d{NO_BREAK}MMMM{year}")


def month(when: date) -> str:
    """`styczeń 2024`."""
    return dated(when, "LLLL y")


def clock(moment: datetime) -> str:
    return moment.astimezone(HOME_TIME).time().isoformat("minutes")


def moment(when: datetime) -> str:
    return f"{day(when)}, {clock(when)}"


def dated(when: date, pattern: str) -> str:
    return _format_date(_as_day(when), pattern, language())


def duration(seconds: int) -> str:
    """`1 h 5 min 3 s`."""
    return wording.duration(seconds).replace(" ", NO_BREAK)


def volume(size_bytes: int) -> str:
    """`1,5 GB`."""
    return wording.volume(size_bytes).replace(" ", NO_BREAK)


def clause(cite: Cite) -> str:
    """`GO! Table 24`."""
    return wording.cites_in_words((cite,), language())


def _as_day(when: date) -> date:
    return day_of(when) if isinstance(when, datetime) else when


def _today() -> date:
    return datetime.now(HOME_TIME).date()
