"""Reading the totals that are kept from the ledger."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal

from django.db.models import OuterRef, Subquery, Sum

from accounts.ledger.models import Balance, Hold
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from rating.money import ZERO, shown


def balance_of(line: Line) -> Decimal:
    """The exact balance: what a prepaid line has, or minus what a postpaid one owes."""
    return Balance.objects.filter(line=line).values_list("amount", flat=True).first() or ZERO


def reserved_of(line: Line) -> Decimal:
    """What calls and data sessions under way may yet cost. The balance still includes it."""
    total: Decimal | None = Hold.objects.filter(line=line).aggregate(sum=Sum("amount"))["sum"]
    return total or ZERO


def available_of(line: Line) -> Decimal:
    """What a prepaid line can spend: its exact balance, less what is reserved."""
    return load_available([line.id])[line.id]


def load_available(line_ids: Iterable[int]) -> dict[int, Decimal]:
    found = bulk.select(
        f"""
        SELECT id, coalesce((SELECT amount FROM ledger_balance WHERE line_id = id), 0)
            - (SELECT coalesce(sum(amount), 0) FROM ledger_hold WHERE line_id = id)
        FROM unnest({bulk.TEXTS}::bigint[]) AS id
        """,
        bulk.as_json(list(line_ids)),
    )
    return dict(found)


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
