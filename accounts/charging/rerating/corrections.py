"""The entries that take a record from its standing price to a new one."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from msgspec.structs import replace

from accounts.charging.rerating.revisions import is_revision, revision_details
from accounts.ledger.models import Entry, Kind
from accounts.ledger.posting import Posting
from rating import counters
from rating.charges import Charge
from rating.engine.surcharges import missed_fair_use_surcharge
from rating.home import day_of, month_of
from rating.money import ZERO, from_motes, net_of, to_motes

_LABEL = {
    "en": "Corrected price of use on {day:%d.%m.%Y}",
    "pl": "Poprawiona cena za użycie z {day:%d.%m.%Y}",
}


@dataclass(frozen=True)
class Repricing:
    entry: Entry
    corrections: Sequence[Entry]
    """All that has been posted against the entry, or against those."""
    old: Charge
    new: Charge

    @property
    def changes_anything(self) -> bool:
        old, new = self.old, self.new
        differs = (old.motes, old.counts) != (new.motes, new.counts)
        return differs or bool(
            self._surcharge_change or (old.vat_rate != new.vat_rate and self.paid)
        )

    @property
    def paid(self) -> Decimal:
        return -sum((each.gross for each in self.corrections), self.entry.gross)

    @property
    def due(self) -> Decimal:
        """A refund has settled a charge: after one it may still fall, but it never rises."""
        price = self.new.gross + from_motes(self._surcharged_later + self._surcharge_change)
        refunded = any(
            not (is_revision(each) or _fair_use(each.counts)) for each in self.corrections
        )
        return max(ZERO, min(price, self.paid) if refunded else price)

    def postings(self, *, now: datetime) -> list[Posting]:
        """One entry has one VAT rate, so a change of rate undoes the charge and makes it anew."""
        day, done = day_of(self.entry.occurred_at), sum(map(is_revision, self.corrections))
        old_rate, new_rate = self.old.vat_rate, self.new.vat_rate
        correction = Posting(
            line_id=self.entry.line_id,
            kind=Kind.CORRECTION,
            key=f"rerate:{self.entry.pk}:{done}",
            occurred_at=now,
            gross=self.paid - self.due,
            net=net_of(self.paid, old_rate) - net_of(self.due, new_rate),
            vat_rate=new_rate,
            corrects_id=self.entry.pk,
            counts=self._count_changes(),
            details={
                "label": {code: text.format(day=day) for code, text in _LABEL.items()},
                **revision_details(self.new),
            },
        )
        if old_rate == new_rate or not self.paid:
            return [correction]
        undoing = replace(correction, gross=self.paid, net=None, vat_rate=old_rate, counts={})
        key = f"rerate:{self.entry.pk}:{done + 1}"
        return [undoing, replace(correction, key=key, gross=-self.due, net=None)]

    def _count_changes(self) -> dict[str, int]:
        changes = Counter(self.new.counts)
        changes.subtract(self.old.counts)
        month = month_of(day_of(self.entry.occurred_at))
        changes[counters.key(month, counters.FAIR_USE)] += self._surcharge_change
        return {key: change for key, change in changes.items() if change}

    @property
    def _surcharged_later(self) -> int:
        """In motes, the fair-use surcharge added since the charge, or minus the one refunded."""
        counted = sum(_fair_use(each.counts) for each in (self.entry, *self.corrections))
        return counted - _fair_use(self.old.counts)

    @property
    def _surcharge_change(self) -> int:
        """A surcharge that was added later follows the new price, and a refunded one stays so."""
        if self._surcharged_later > 0:
            missed = missed_fair_use_surcharge(self.new) - missed_fair_use_surcharge(self.old)
            return to_motes(missed)
        if self._surcharged_later < 0:
            return _fair_use(self.old.counts) - _fair_use(self.new.counts)
        return 0


def _fair_use(counts: Mapping[str, int]) -> int:
    return sum(motes for key, motes in counts.items() if key.endswith(f"/{counters.FAIR_USE}"))
