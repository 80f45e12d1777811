"""A record's new price is kept in the details of the entry that corrects it."""

from collections.abc import Iterable

from accounts.charging.models import StoredPrice
from accounts.ledger.models import Entry
from rating import stored
from rating.charges import Charge

REVISED = "revised"


def revision_details(charge: Charge) -> dict[str, object]:
    workings = stored.dump_charge(charge)
    return {REVISED: {"price": charge.price.digest, "workings": workings, "counts": charge.counts}}


def is_revision(entry: Entry) -> bool:
    return REVISED in entry.details


def revised_counts(revision: Entry) -> dict[str, int]:
    """What the record counts at its new price."""
    return dict(revision.details[REVISED]["counts"])


def revised_charge(revision: Entry) -> Charge:
    kept = revision.details[REVISED]
    price = stored.load_price(StoredPrice.objects.get(pk=kept["price"]).content)
    charge = stored.load_charge(kept["workings"], price)
    charge.counts = revised_counts(revision)
    return charge


def latest_revision(corrections: Iterable[Entry]) -> Entry | None:
    return max(filter(is_revision, corrections), key=lambda each: each.pk, default=None)


def standing_charge(entry: Entry, corrections: Iterable[Entry]) -> Charge:
    """A usage entry's charge as it was last priced, with its counts."""
    if revision := latest_revision(corrections):
        return revised_charge(revision)
    charge = entry.usage.charge
    charge.counts = entry.counts
    return charge
