"""Switches off voicemail that nobody has used for as long as the tariff allows."""

from datetime import datetime
from itertools import islice

from django.db import transaction
from django.db.models import BooleanField, Q, QuerySet
from django.db.models.expressions import RawSQL

from accounts.notices.raising import Draft, raise_notices
from accounts.services.models import IDLENESS, Change, Setting
from accounts.services.notices import VoicemailOff
from accounts.subscribers import prepared
from accounts.subscribers.locks import lock_numbers
from accounts.subscribers.models import Line
from accounts.subscribers.tariffs import catalogue
from rating.catalogue import Tariff
from rating.home import add_months, day_of, start_of
from rating.numbers import normalise

_LINES_AT_ONCE = 1000
# Django takes far longer to build these subqueries than PostgreSQL to run them for a few lines.
_IS_IDLE = f"""
    subscribers_line.tariff_id = %s
    AND coalesce((
        SELECT passive_until >= %s FROM prepaid_validity WHERE line_id = subscribers_line.id
    ), true)
    AND EXISTS (
        SELECT FROM ledger_entry WHERE line_id = subscribers_line.id AND recorded_at < %s
    )
    AND coalesce((
        SELECT "on" AND changed_at < %s FROM services_change
        WHERE line_id = subscribers_line.id AND setting = '{Setting.VOICEMAIL.value}'
        ORDER BY id DESC LIMIT 1
    ), true)
    AND NOT EXISTS (
        SELECT FROM ledger_entry JOIN charging_usage AS usage ON entry_id = ledger_entry.id
        WHERE line_id = subscribers_line.id AND occurred_at >= %s
            AND (usage.number = ANY(%s::text[]) OR tag = 'callback')
    )
"""


def switch_off_idle_voicemail(*, now: datetime, lines: QuerySet[Line]) -> int:
    """The scheduled job."""
    idle = Q()
    for tariff in catalogue().values():
        idle |= _is_idle_on(tariff, now)
    if not idle:
        return 0
    found = prepared.rows_of(lines.filter(idle).order_by("number").values_list("number"))
    numbers = (number for (number,) in found)
    count = 0
    while some := list(islice(numbers, _LINES_AT_ONCE)):
        with transaction.atomic():
            count += _switch_off(Line.objects.numbered(lock_numbers(some)).filter(idle), now)
    return count


def _is_idle_on(tariff: Tariff, now: datetime) -> Q:
    """A line whose history here is shorter than the period may have used it before it came."""
    if not (months := _idle_months(tariff, now)):
        return Q()
    since = start_of(add_months(day_of(now), -months))
    values = tariff.id, day_of(now), since, since, since, _voicemail_numbers(tariff, now)
    return Q(RawSQL(_IS_IDLE, values, BooleanField()))


def _idle_months(tariff: Tariff, now: datetime) -> int:
    terms = tariff.terms_at(now).services
    return (terms and terms.voicemail_idle_months) or 0


def _voicemail_numbers(tariff: Tariff, now: datetime) -> list[str]:
    """Those for listening and those for leaving a message: the groups that share a name."""
    edition = tariff.edition_at(now)
    if edition is None or edition.terms.services is None:
        return []
    number, groups = normalise(edition.terms.services.voicemail_number), edition.number_groups
    own = groups.get(edition.destination("voice", number).group)
    alike = (group for group in groups.values() if own and group.name == own.name)
    return [number, *(pattern.prefix for group in alike for pattern in group.patterns)]


def _switch_off(lines: QuerySet[Line], now: datetime) -> int:
    changes = Change.objects.bulk_create(
        Change(line=line, setting=Setting.VOICEMAIL, on=False, changed_at=now, by=IDLENESS)
        for line in lines
    )
    drafts = (
        Draft(each.line_id, VoicemailOff(_idle_months(each.line.tariff, now)), str(each.pk))
        for each in changes
    )
    return raise_notices(drafts=drafts, now=now)
