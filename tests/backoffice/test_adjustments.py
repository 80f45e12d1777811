from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from django.db import connection

from accounts.charging.adjusting import adjust_balance
from accounts.ledger.balances import balance_of
from accounts.ledger.models import Kind
from accounts.subscribers.refusals import Refused
from portal.backoffice.frame import action_url
from portal.backoffice.models import Trace
from tests.factories import NOW, make_line
from tests.plugins.staff import StaffClient

TOKEN = "t" * 20
GOODWILL = {"direction": "credit", "amount": "12,50", "reason": "Outage <b>on Monday</b>"}


@pytest.fixture
def line(db):
    return make_line(balance="10")


def test_an_adjustment_is_checked_then_posted_and_logged(clerk, line):
    check = clerk.post(action_url("line.adjust", line), {"once": TOKEN, **GOODWILL})
    assert "Balance afterwards" in check.text
    assert "22,50" in check.text
    assert balance_of(line) == 10

    done = clerk.act("line.adjust", line, once=TOKEN, **GOODWILL)
    entry = line.entries.get(kind=Kind.ADJUSTMENT)
    assert (entry.gross, entry.vat_rate) == (Decimal("12.50"), Decimal("0.23"))
    assert entry.details == {"label": GOODWILL["reason"], "by": "clerk"}
    assert "Outage &lt;b&gt;on Monday" in done.text
    logged = Trace.objects.get(is_change=True)
    assert (logged.action, logged.username, logged.line) == ("line.adjust.done", "clerk", line)
    assert logged.details == GOODWILL | {"amount": "12.50"}


def test_going_back_from_the_check_keeps_the_input(clerk, line):
    page = clerk.act("line.adjust", line, step="change", **GOODWILL)
    assert 'value="12,50"' in page.text
    assert balance_of(line) == 10


@pytest.mark.parametrize(
    ("wrong", "complaint"),
    [
        ({"reason": "  "}, "required"),
        ({"amount": "0"}, "not zero"),
        ({"amount": "1e3"}, "Enter an amount in złoty"),
        ({"amount": "200,01"}, "The most that you may adjust"),
        ({"direction": "debit"}, "cannot take it below zero"),
    ],
)
def test_a_bad_adjustment_is_refused_beside_the_kept_input(clerk, line, wrong, complaint):
    page = clerk.act("line.adjust", line, **GOODWILL | wrong)
    assert complaint in page.text
    assert f'value="{(GOODWILL | wrong)["amount"]}"' in page.text
    assert balance_of(line) == 10
    assert not Trace.objects.filter(is_change=True).exists()


def test_a_refused_form_can_be_mended_and_sent_again(clerk, line):
    clerk.act("line.adjust", line, once=TOKEN, **GOODWILL | {"direction": "debit"})
    clerk.act("line.adjust", line, once=TOKEN, **GOODWILL | {"direction": "debit", "amount": "10"})
    assert balance_of(line) == 0
    assert Trace.objects.get(action="line.adjust.refused").details["refused"] == "no_funds"


def test_a_supervisor_may_go_beyond_a_clerks_limit_and_a_bill_may_grow(supervisor):
    line = make_line(tariff="giga")
    supervisor.act("line.adjust", line, **GOODWILL | {"direction": "debit", "amount": "500"})
    assert line.entries.get(kind=Kind.ADJUSTMENT).gross == -500


def test_the_service_itself_insists_on_a_reason(line):
    with pytest.raises(Refused, match=r"reason|powod"):
        adjust_balance(line=line, amount=Decimal(1), reason=" ", by="x", key="k", now=NOW)


@pytest.mark.django_db(transaction=True)
def test_clicks_at_the_same_moment_adjust_once(clerk, line):
    def click(_):
        tab = StaffClient()
        tab.cookies.update(clerk.cookies)
        try:
            return tab.act("line.adjust", line, once=TOKEN, **GOODWILL).text
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        pages = list(pool.map(click, range(4)))
    assert balance_of(line) == Decimal("22.50")
    assert sum("done already" in page for page in pages) == 3
