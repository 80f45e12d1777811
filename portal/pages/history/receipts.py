"""What a receipt says about one entry."""

from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from accounts.charging.rerating.revisions import is_revision, revised_charge
from accounts.ledger.models import TRANSFERS, Entry
from accounts.services.models import Move
from portal.pages import formats
from portal.pages.history.rows import Row, row_of, usage_of
from portal.pages.price_lists.rates import LinkedLine, linked_lines
from rating.money import shown
from rating.records import Record
from rating.wording import Explanation, explain


@dataclass(frozen=True)
class Receipt:
    entry: Entry
    row: Row
    record: Record | None
    explanation: Explanation | None
    gross: Decimal
    net: Decimal
    vat_percent: str
    """Empty for an entry that only moves money."""
    paid_from: list[str]
    related: list[Entry]
    """The entry that this one corrects, and those that correct it."""

    @property
    def related_rows(self) -> list[Row]:
        return list(map(row_of, self.related))

    @property
    def lines(self) -> list[LinkedLine]:
        if self.record is None or self.explanation is None:
            return []
        return linked_lines(self.record, self.explanation)

    @property
    def is_repriced(self) -> bool:
        return self.record is not None and is_revision(self.entry)

    @property
    def vat(self) -> Decimal:
        return self.gross - self.net


def receipt_of(entry: Entry) -> Receipt:
    row = row_of(entry)
    record, explanation = _explained(entry)
    gross, net = abs(entry.gross), abs(entry.net)
    percent = f"{(entry.vat_rate * 100).normalize():f}%".replace(".", ",")
    related = entry.corrections.order_by("pk") | Entry.objects.filter(pk=entry.corrects_id or 0)
    related = related.filter(entry.line.since_transfer("occurred_at"))
    return Receipt(
        entry=entry,
        row=row,
        record=record,
        explanation=explanation,
        gross=gross,
        net=shown(net) if gross == shown(gross) else net,
        vat_percent="" if entry.kind in TRANSFERS else percent,
        paid_from=[*row.payers, *_money_source(entry)],
        related=list(related.select_related("line", "usage__price")),
    )


def _explained(entry: Entry) -> tuple[Record | None, Explanation | None]:
    """A correction that prices a record again explains that record at its new price."""
    original = entry.corrects if is_revision(entry) else None
    if (usage := usage_of(original or entry)) is None:
        return None, None
    charge = revised_charge(entry) if original else usage.charge
    return usage.record, explain(usage.record, charge, formats.language())


def _money_source(entry: Entry) -> list[str]:
    if entry.gross >= 0 or entry.kind in TRANSFERS:
        return []
    return [_("Your balance") if _was_prepaid(entry) else _("Your monthly bill")]


def _was_prepaid(entry: Entry) -> bool:
    """When it was booked: usage that arrives after a move goes on an invoice."""
    later_moves = Move.objects.filter(line=entry.line_id, moved_at__gt=entry.recorded_at)
    return entry.line.tariff.kind == "prepaid" or later_moves.exists()
