"""What falls due on packs: a reminder, the renewal, and a block that begins with a new month."""

from collections.abc import Sequence
from datetime import datetime

from accounts.agenda.kinds import Due, handles
from accounts.notices.raising import Draft, raise_notices
from accounts.packs import notices
from accounts.packs.blocks import Block, find_blocks
from accounts.packs.models import Pack
from accounts.packs.periods import end_of
from accounts.packs.products import NotOnSale
from accounts.packs.selling import (
    MONTH_END,
    REMINDER,
    RENEWAL,
    NoFunds,
    Sale,
    find_obstacles,
    renewal_key,
    start_packs,
)
from accounts.roaming.signals import notices_for
from rating.charges import Signal
from rating.money import ZERO

_BEFORE_THE_EXTENSION_FEE = 40


@handles(RENEWAL, rank=_BEFORE_THE_EXTENSION_FEE)
def renew_packs(events: Sequence[Due], /, *, now: datetime) -> None:
    """On the terms on which each was bought. One that cannot be paid for ends."""
    packs = _packs_of(events)
    sales = [_renewal(pack) for pack in packs]
    paid, lapsed, drafts = [], [], []
    for pack, sale, obstacle in zip(packs, sales, find_obstacles(sales), strict=True):
        name, ends_at = pack.product.name, end_of(pack.product, sale.at)
        message: notices.PackMessage
        if obstacle := obstacle if pack.tariff_id == pack.line.tariff_id else NotOnSale():
            lapsed.append(pack.pk)
            message = notices.RenewalFailed(name, sale.fee, pack.ends_at, obstacle.reason)
        else:
            paid.append(sale)
            message = notices.Renewed(name, sale.fee, ends_at)
        drafts.append(Draft(pack.line_id, message, pack.scope, sale.at, expires_at=ends_at))
    start_packs(paid, now=now)
    Pack.objects.filter(pk__in=lapsed).update(renews=False)
    raise_notices(drafts=drafts, now=now)


@handles(REMINDER)
def remind_of_packs(events: Sequence[Due], /, *, now: datetime) -> None:
    packs = _packs_of(events)
    obstacles = find_obstacles([_renewal(pack) for pack in packs])
    drafts = []
    for event, pack, obstacle in zip(events, packs, obstacles, strict=True):
        name, fee = pack.product.name, pack.product.fee
        message: notices.PackMessage
        if not pack.renews:
            message = notices.EndAhead(name, fee, pack.ends_at)
        elif fee:
            shortfall = obstacle.shortfall if isinstance(obstacle, NoFunds) else ZERO
            message = notices.RenewalAhead(name, fee, pack.ends_at, shortfall)
        else:
            continue
        drafts.append(Draft(pack.line_id, message, pack.scope, event.due_at, pack.ends_at))
    raise_notices(drafts=drafts, now=now)


@handles(MONTH_END)
def announce_blocks(events: Sequence[Due], /, *, now: datetime) -> None:
    """The rest of a paid band lapses with its month, so a spent pack's block may begin."""
    blocks = find_blocks({event.line: event.due_at for event in events})
    uses = [
        (event.line, block.record, [_signal_of(block)], block.state)
        for event in events
        if (block := blocks.get(event.line.id))
    ]
    raise_notices(drafts=notices_for(uses, now=now), now=now)


def _signal_of(block: Block) -> Signal:
    """Keyed as rating keys it, so that a block which was announced earlier is not repeated."""
    return Signal("roaming_data_blocked", block.pack.id, payer=block.pack.payer)


def _packs_of(events: Sequence[Due]) -> list[Pack]:
    packs = Pack.objects.in_bulk([int(event.ref) for event in events])
    for event in events:
        packs[int(event.ref)].line = event.line
    return [packs[int(event.ref)] for event in events]


def _renewal(pack: Pack) -> Sale:
    return Sale(pack.line, pack.product, pack.ends_at, renewal_key(pack), is_renewal=True)
