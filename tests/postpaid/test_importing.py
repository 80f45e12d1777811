from datetime import date

import pytest
from django.db import transaction
from django.urls import reverse

from accounts.agenda.catching_up import settle
from accounts.charging.opening import open_line
from accounts.invoices.dues import dues_of
from accounts.postpaid.openings import start_contract
from accounts.subscribers.models import Line
from accounts.subscribers.openings import Opening
from tests.accounts.conftest import command, write  # noqa: F401
from tests.factories import at, charge, make_line
from tests.pages.helpers import client_for
from tests.postpaid.helpers import allowance, fees, issue


def lines_seen_from(line):
    return client_for(line).get(reverse("profile")).context["visitor"].lines


pytestmark = pytest.mark.django_db

HEADER = "line,tariff,name,email,plan,contract_months,holder,balance,billed_until"


def carried_over(opened, now, **more):
    opening = Opening(
        number="600000700",
        tariff_id="giga",
        plan_id="komfort-10",
        contract_months=24,
        opened_at=at(opened),
        **more,
    )
    line = open_line(opening, now=at(now))
    settle(line, now=at(now))
    return line


def test_a_file_adds_members_who_see_only_themselves_even_under_the_holders_name(command, write):  # noqa: F811
    path = write(
        HEADER,
        "600000701,giga,Jan Żak,jan@example.com,family-5,24,,,",
        "600000702,giga,Jan Żak,jan@example.com,family-5,24,+48 600 000 701,,",
        "600000703,giga,Ola,,,,600000701,,",
    )
    assert command("import_lines", path)[0] == 0
    assert "already open: 3" in command("import_lines", path)[1]
    holder, *members = Line.objects.order_by("number")
    assert lines_seen_from(holder) == [holder, *members]
    for member in members:
        assert (lines_seen_from(member), fees(member)) == ([member], [])


def test_rows_that_cannot_be_members_are_refused_and_the_rest_go_through(command, write):  # noqa: F811
    command("import_lines", write(HEADER, "600000701,giga,,,duet-5,0,,,"))
    rows = {
        "600000702,giga,,,,,600000799,,": "600 000 799 is not an open line with a plan",
        "600000703,t,,,,,600000701,,": "must be on the tariff",
        "600000704,go,,,,,600000701,,": "prepaid line has no holder",
        "600000705,giga,,,,,600000701,-5,": "member has no balance",
        "600000706,giga,,,duet-50,,600000701,,": "holder's plan, duet-5",
        "600000707,giga,,,,,mum,,": "holder 'mum'",
        "600000708,giga,,,,,,,9999-12-31": "billed_until",
        "600000709,giga,,,,,600000701,,": None,
        "600000710,giga,,,,,600000701,,": "no free number",
    }
    status, _, errors = command("import_lines", write(HEADER, *rows))
    causes = [cause for cause in rows.values() if cause]
    assert (status, Line.objects.count()) == (1, 2)
    for cause, error in zip(causes, errors.splitlines(), strict=True):
        assert cause in error


def test_a_line_carried_over_is_not_billed_for_its_past():
    line = carried_over("2021-06-10", "2024-04-05", billed_until=date(2024, 3, 31))
    assert fees(line) == ["29.00"]
    assert allowance(line, "2024-03-20")
    assert issue("2024-04-06") == []
    assert [str(each.month_date) for each in issue("2024-05-02")] == ["2024-04-01"]


@pytest.mark.parametrize(("until", "taken"), [(15, ["14.50", "29.00"]), (30, ["29.00"])])
def test_fees_begin_on_the_day_after_the_last_one_billed_elsewhere(until, taken):
    line = carried_over("2023-06-10", "2024-04-05", billed_until=date(2024, 4, until))
    assert fees(line) == []
    settle(line, now=at("2024-05-01"))
    assert fees(line) == taken


def test_fees_never_run_from_before_the_tariffs_first_day():
    assert fees(carried_over("2020-06-10", "2023-02-05")) == ["29.00", "29.00"]


def test_a_line_imported_ahead_pays_nothing_until_it_opens():
    line = carried_over("2024-04-16", "2024-04-05")
    assert fees(line) == []
    settle(line, now=at("2024-04-16"))
    assert fees(line) == ["29.00", "14.50"]


def test_a_line_that_moves_from_prepaid_brings_its_money_and_none_of_its_charges():
    line = make_line(balance="20")
    spent = charge(line).charge.gross
    line.tariff_id = "giga"
    with transaction.atomic():
        line.save()
        start_contract(line=line, plan_id="komfort-5", months=24, now=at("2024-04-01 09:00"))
    [invoice] = issue("2024-05-02")
    assert (invoice.gross, dues_of(line).to_pay) == (53, 53 - 20 + spent)
