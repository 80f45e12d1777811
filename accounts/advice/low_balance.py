"""The level below which a prepaid balance is worth a notice."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from functools import partial

from django.utils.translation import gettext as _

from accounts.advice.models import LowBalanceLevel
from accounts.advice.notices import LowBalance
from accounts.agenda.catching_up import settled
from accounts.ledger.models import TRANSFERS
from accounts.ledger.posting import Posting
from accounts.notices.raising import Draft, raise_notices
from accounts.subscribers import bulk, prepared
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from accounts.subscribers.tariffs import catalogue
from accounts.subscribers.writing import Writing
from rating.money import GROSZ, shown
from rating.wording import money

LOWEST, HIGHEST = Decimal(1), Decimal(500)
_WORTH_SENDING = timedelta(days=1)
_FALLEN = f"""
    SELECT fallen.* FROM {bulk.ROWS}, LATERAL (
        SELECT level.line_id, tariff_id, level.amount, balance.amount + (item->>1)::numeric
        FROM advice_lowbalancelevel AS level
        JOIN ledger_balance AS balance ON balance.line_id = level.line_id
        JOIN subscribers_line AS line ON line.id = level.line_id
        WHERE level.line_id = (item->>0)::bigint AND round(balance.amount, 2) >= level.amount
            AND round(balance.amount + (item->>1)::numeric, 2) < level.amount
        {bulk.BY_INDEX}
    ) AS fallen
"""


def level_of(line: Line) -> Decimal | None:
    return LowBalanceLevel.objects.filter(line=line).values_list("amount", flat=True).first()


def set_level(*, line: Line, amount: Decimal | None, now: datetime) -> None:
    """None turns the notice off."""
    with settled(line, now=now) as line:
        if amount is None:
            LowBalanceLevel.objects.filter(line=line).delete()
        else:
            _check(line, amount)
            LowBalanceLevel.objects.update_or_create(line=line, defaults={"amount": amount})


def announce_falls(
    *,
    changes: Mapping[int, Decimal],
    postings: Sequence[Posting],
    entry_id: int,
    writing: Writing,
    now: datetime,
    **signal: object,
) -> None:
    """Hears of every posting. Only crossing the level counts, so nothing needs arming again."""
    falls = [(line_id, change) for line_id, change in changes.items() if change < 0]
    if falls:
        announce = partial(_announce, postings=postings, entry_id=entry_id, now=now)
        writing.ask(_FALLEN, bulk.as_json(falls), then=announce)


def _announce(
    fallen: prepared.Rows, *, postings: Sequence[Posting], entry_id: int, now: datetime
) -> None:
    if not fallen:
        return
    prepaid = {tariff.id for tariff in catalogue().values() if tariff.kind == "prepaid"}
    charged = {each.line_id for each in postings if each.kind not in TRANSFERS}
    expires_at = now + _WORTH_SENDING
    drafts = [
        Draft(line_id, LowBalance(shown(balance), level), str(entry_id), expires_at=expires_at)
        for line_id, tariff_id, level, balance in fallen
        if tariff_id in prepaid and line_id in charged
    ]
    raise_notices(drafts=drafts, now=now)


def _check(line: Line, amount: Decimal) -> None:
    if line.tariff.kind != "prepaid":
        raise Refused("not_prepaid", _("Only a prepaid number has a balance that can run low."))
    if not (amount.is_finite() and LOWEST <= amount <= HIGHEST and not amount % GROSZ):
        words = {"lowest": money(LOWEST), "highest": money(HIGHEST)}
        raise Refused("bad_value", _("Choose a level from %(lowest)s to %(highest)s.") % words)
