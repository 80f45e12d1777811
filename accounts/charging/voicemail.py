"""Switches off voicemail that nobody has used for as long as the tariff allows."""

from datetime import datetime

from django.db import transaction
from django.db.models import QuerySet

from accounts.jobs.lines import as_subquery
from accounts.notices.raising import Draft, raise_notices
from accounts.services.models import IDLENESS, Change, Setting
from accounts.services.notices import VoicemailOff
from accounts.subscribers import bulk, prepared
from accounts.subscribers.locks import lock_numbers
from accounts.subscribers.models import Line
from accounts.subscribers.tariffs import catalogue
from rating.catalogue import Tariff
from rating.home import add_months, day_of, start_of
from rating.numbers import normalise

# Django takes far longer to build these subqueries than PostgreSQL to run them for a few lines.
_IDLE = f"""
    SELECT line.number FROM ({{lines}}) AS line (id, number, tariff_id)
    JOIN json_to_recordset(%s::json) AS rule (tariff_id text, since timestamptz, numbers text[])
        USING (tariff_id)
    WHERE coalesce((SELECT passive_until >= %s FROM prepaid_validity WHERE line_id = line.id), true)
        AND EXISTS (
            SELECT FROM ledger_entry WHERE line_id = line.id AND recorded_at < since {bulk.BY_INDEX}
        )
        AND coalesce((
            SELECT "on" AND changed_at < since FROM services_change
            WHERE line_id = line.id AND setting = '{Setting.VOICEMAIL.value}'
            ORDER BY id DESC LIMIT 1
        ), true)
        AND NOT EXISTS (
            SELECT FROM ledger_entry JOIN charging_usage AS usage ON entry_id = ledger_entry.id
            WHERE line_id = line.id AND occurred_at >= since
                AND (usage.number = ANY(numbers) OR tag = 'callback')
            {bulk.BY_INDEX}
        )
    ORDER BY line.number
"""


def switch_off_idle_voicemail(*, now: datetime, lines: QuerySet[Line]) -> int:
    """The scheduled job."""
    count = 0
    for numbers in bulk.in_batches(_find_idle(lines, now)):
        with transaction.atomic():
            still_idle = _find_idle(Line.objects.numbered(lock_numbers(numbers)), now)
            count += _switch_off(Line.objects.numbered(still_idle), now)
    return count


def _find_idle(lines: QuerySet[Line], now: datetime) -> list[str]:
    """A line whose history here is shorter than the period may have used it before it came."""
    rules = [
        {
            "tariff_id": tariff.id,
            "since": start_of(add_months(day_of(now), -months)),
            "numbers": _voicemail_numbers(tariff, now),
        }
        for tariff in catalogue().values()
        if (months := _idle_months(tariff, now))
    ]
    sql, parameters = as_subquery(lines, "number", "tariff_id")
    found = prepared.run(_IDLE.format(lines=sql), [*parameters, bulk.as_json(rules), day_of(now)])
    return [number for (number,) in found]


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
