"""Reading the totals that are kept from the ledger."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal

from django.db.models import OuterRef, Subquery, Sum

from accounts.ledger.models import Balance, Hold
from accounts.subscribers import bulk
from accounts.subscribers.models import Line
from accounts.subscribers.reading import Reading, look_up
from rating.money import ZERO, shown


def balance_of(line: Line) -> Decimal:
    """The exact balance: what a prepaid line has, or minus what a postpaid one owes."""
    return load_balances([line.id]).get(line.id) or ZERO


def load_balances(line_ids: Iterable[int], reading: Reading | None = None) -> Mapping[int, Decimal]:
    """By line id, for those of the lines whose money has ever moved."""
    sql = f"""
        SELECT json_build_array(line_id, amount::text) FROM ledger_balance
        WHERE line_id = ANY({bulk.IDS})
    """
    ids = bulk.as_json(list(line_ids))
    return look_up(sql, ids, row=tuple[int, Decimal], into=dict, reading=reading)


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
        FROM unnest({bulk.IDS}) AS id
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


def load_counters(
    scopes: Iterable[tuple[int, str]], reading: Reading | None = None
) -> Mapping[int, dict[str, int]]:
    """The counters in these pairs of line id and scope: by line id, then by `<scope>/<name>`."""
    pairs = f"SELECT (item->>0)::bigint, item->>1 FROM {bulk.ROWS}"
    return load_counters_in(pairs, bulk.as_json(list(scopes)), reading=reading)


def load_counters_in(
    pairs: str, *parameters: object, reading: Reading | None = None
) -> Mapping[int, dict[str, int]]:
    """The same, for the pairs that a query selects."""
    sql = f"""
        SELECT found FROM ({pairs}) AS wanted(line_id, scope), LATERAL (
            SELECT json_build_array(line_id, scope || '/' || name, value) FROM ledger_counter
            WHERE line_id = wanted.line_id AND scope = wanted.scope {bulk.BY_INDEX}
        ) AS counter(found)
    """
    return look_up(sql, *parameters, row=tuple[int, str, int], into=_by_line, reading=reading)


def _by_line(found: list[tuple[int, str, int]]) -> dict[int, dict[str, int]]:
    counters: dict[int, dict[str, int]] = defaultdict(dict)
    for line_id, key, value in found:
        counters[line_id][key] = value
    return counters
