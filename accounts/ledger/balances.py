"""Reading the totals that are kept from the ledger."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal

from django.db.models import OuterRef, Subquery

from accounts.ledger.models import Balance
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from rating.money import ZERO, shown


def balance_of(line: Line) -> Decimal:
    """The exact balance: what a prepaid line has, or minus what a postpaid one owes."""
    return Balance.objects.filter(line=line).values_list("amount", flat=True).first() or ZERO


def shown_balances() -> Iterator[tuple[str, Decimal]]:
    """Every line's number and its balance as shown, in the order of the numbers."""
    amount = Subquery(Balance.objects.filter(line=OuterRef("pk")).values("amount"))
    lines = Line.objects.annotate(amount=amount).order_by("number")
    for number, balance in lines.values_list("number", "amount").iterator(chunk_size=10_000):
        yield number, shown(balance or ZERO)


def load_counters(scopes: Iterable[tuple[int, str]]) -> dict[int, dict[str, int]]:
    """The counters in these pairs of line id and scope: by line id, then by `<scope>/<name>`."""
    found = bulk.select(
        f"""
        SELECT line_id, scope || '/' || name, value
        FROM {bulk.ROWS}
        JOIN ledger_counter ON line_id = (item->>0)::bigint AND scope = item->>1
        """,
        bulk.as_json(list(scopes)),
    )
    counters: dict[int, dict[str, int]] = defaultdict(dict)
    for line_id, key, value in found:
        counters[line_id][key] = value
    return counters
