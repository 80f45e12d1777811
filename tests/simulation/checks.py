"""The database held against the books."""

from collections import Counter, defaultdict

from django.db.models import Count, Sum

from accounts.invoices.models import Invoice
from accounts.ledger.audit import find_differences
from accounts.ledger.models import Balance, Entry, Hold
from accounts.notices.models import Notice
from tests.simulation import prices
from tests.simulation.books import Postpaid
from tests.simulation.prices import month_of

_NOT_IN_THE_BOOKS = {"invoice_corrected"}
"""The product chooses how to group refunds into correcting invoices. Their sum is checked."""


def check_balances(world):
    balances = dict(Balance.objects.values_list("line__number", "amount"))
    for number, book in world.books.items():
        balance = balances.get(number, 0)
        verb = "made" if balance > book.balance else "lost"
        what = f"money was {verb}: the balance is {balance:f}, and should be {book.balance:f}"
        world.expect(balance == book.balance, what, book)


def check_notices(world):
    raised = defaultdict(Counter)
    notices = Notice.objects.exclude(kind__in=_NOT_IN_THE_BOOKS).values_list("line__number", "kind")
    for number, kind, count in notices.annotate(Count("pk")):
        raised[number][kind] = count
    for number, book in world.books.items():
        missing, extra = book.notices - raised[number], raised[number] - book.most_notices()
        world.expect(not missing, f"a notice is missing: {', '.join(missing)}", book)
        world.expect(not extra, f"a notice has no cause: {', '.join(extra)}", book)


def check_limits(world):
    """By the ledger's own amounts. A month may spend up to the highest limit that it had."""
    spent, most = Counter(), defaultdict(int)
    entries = Entry.objects.filter(kind__in=["usage", "correction"])
    for number, key, corrected, gross in entries.values_list(
        "line__number", "key", "corrects__key", "gross"
    ):
        book = world.books[number]
        record_id = (corrected or key).removeprefix("usage:").partition("#")[0]
        world.expect(record_id in book.charged, f"{key} has no cause", book)
        record, _ = book.charged[record_id]
        if prices.is_premium(record):
            name, limit = "premium limit", book.limit_at(record.started_at)
        elif prices.is_roaming_data(record):
            name, limit = "roaming data cap", book.cap_at(record.started_at)
        else:
            continue
        if limit is not None:
            which = book, name, month_of(record.started_at)
            spent[which] -= gross
            most[which] = max(most[which], limit)
    for (book, name, month), amount in spent.items():
        what = f"the {name} was passed in {month:%B}: {amount:f}"
        world.expect(amount <= most[book, name, month], what, book)


def check_the_end(world):
    """On the morning of a 1st, when every input has long since arrived."""
    world.expect(not Hold.objects.exists(), "money is still reserved")
    differences = list(find_differences())
    world.expect(not differences, f"the ledger does not add up: {differences[:3]}")
    invoiced = dict(Invoice.objects.values_list("line__number").annotate(Sum("gross")))
    for number, book in world.books.items():
        if isinstance(book, Postpaid):
            due = book.paid - book.balance - prices.MONTHLY_FEE
            what = f"invoices add up to {invoiced.get(number)}, and should to {due:f}"
            world.expect(invoiced.get(number) == due, what, book)
