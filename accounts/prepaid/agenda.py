"""What happens as validity runs out: warnings, the extension fee, the passive period, expiry."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal

from accounts.agenda.kinds import Due, handles
from accounts.agenda.planning import plan_events
from accounts.ledger.posting import Posting, post_entries
from accounts.notices.kinds import Message
from accounts.notices.raising import Draft, raise_notices
from accounts.prepaid import notices
from accounts.prepaid.fees import Fee, fee_after, fee_posting
from accounts.prepaid.models import Validity
from accounts.prepaid.periods import days_after, extended
from accounts.prepaid.refundable import last_day_to_ask, load_refundable
from accounts.prepaid.steps import EVENT, Stage, next_plans, stage_at
from accounts.prepaid.validity import load_validities, store_validities
from accounts.subscribers import bulk
from rating.home import day_of, start_of
from rating.money import ZERO, shown

_AFTER_RENEWALS = 80
"""A pack that renews at the same moment may extend validity, and so save the fee."""
_EXPIRY_NEWS_KEEPS = timedelta(days=30)


@handles(EVENT, rank=_AFTER_RENEWALS)
def move_accounts_on(events: Sequence[Due], /, *, now: datetime) -> None:
    validities = load_validities(event.line.id for event in events)
    balances = _balances_then(events)
    postings: list[Posting] = []
    drafts: list[Draft] = []
    expired: list[Due] = []
    renewed: list[Validity] = []
    for event in events:
        line, validity = event.line, validities[event.line.id]
        stage, fee = stage_at(validity, event.due_at), None
        if validity.valid_until and stage in (Stage.ENDING, Stage.ENDED):
            fee = fee_after(validity.valid_until, tariff=line.tariff, balance=balances[line.id])
        if stage is Stage.EXPIRED:
            expired.append(event)
        elif stage is not Stage.ENDED:
            drafts += _warnings(event, stage, validity, fee)
        elif fee:
            through = fee.details.valid_until
            validities[line.id] = extended(
                validity, tariff=line.tariff, day=fee.day, through=through
            )
            renewed.append(validities[line.id])
            postings.append(fee_posting(line, fee, at=_moment_of(event)))
            drafts.append(_draft(event, notices.FeeTaken(shown(fee.amount), through), through))
    if postings:
        post_entries(postings, now=now)
    store_validities(renewed)
    raise_notices(drafts=drafts + _farewells(expired, validities), now=now)
    plan_events(
        plan for each in events for plan in next_plans(validities[each.line.id], after=each.due_at)
    )


def _warnings(event: Due, stage: Stage | None, validity: Validity, fee: Fee | None) -> list[Draft]:
    valid_until, passive_until = validity.valid_until, validity.passive_until
    if stage is Stage.ENDING and valid_until:
        if fee is None:
            return [_draft(event, notices.PassiveAhead(valid_until), valid_until)]
        ahead = notices.FeeAhead(fee.day, shown(fee.details.full_fee), fee.details.days)
        return [_draft(event, ahead, valid_until)] if fee.amount else []
    if stage is Stage.PASSIVE:
        return [_draft(event, notices.PassiveBegan(passive_until), passive_until)]
    if stage is Stage.EXPIRING:
        return [_draft(event, notices.ExpiryAhead(passive_until), passive_until)]
    return []


def _farewells(events: Sequence[Due], validities: dict[int, Validity]) -> list[Draft]:
    refundable = load_refundable([event.line.id for event in events]) if events else {}
    return [
        _draft(
            event,
            notices.AccountExpired(
                refundable.get(event.line.id, ZERO),
                last_day_to_ask(validities[event.line.id].passive_until),
            ),
            day_of(event.due_at + _EXPIRY_NEWS_KEEPS),
        )
        for event in events
    ]


def _draft(event: Due, message: Message, true_through: date) -> Draft:
    return Draft(
        event.line.id,
        message,
        key=day_of(event.due_at).isoformat(),
        caused_at=_moment_of(event),
        expires_at=start_of(days_after(true_through, 1)),
    )


def _moment_of(event: Due) -> datetime:
    return max(event.due_at, event.line.opened_at)


def _balances_then(events: Sequence[Due]) -> dict[int, Decimal]:
    """What each line could spend when its event fell due, whatever has been posted for later."""
    found = bulk.select(
        f"""
        SELECT due.line_id,
            coalesce((SELECT amount FROM ledger_balance WHERE line_id = due.line_id), 0)
            - (SELECT coalesce(sum(gross), 0) FROM ledger_entry
               WHERE line_id = due.line_id AND occurred_at > due.moment)
            - (SELECT coalesce(sum(amount), 0) FROM ledger_hold WHERE line_id = due.line_id)
        FROM (
            SELECT (item->>0)::bigint AS line_id, (item->>1)::timestamptz AS moment FROM {bulk.ROWS}
        ) AS due
        """,
        bulk.as_json([(event.line.id, _moment_of(event)) for event in events]),
    )
    return dict(found)
