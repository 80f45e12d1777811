from decimal import Decimal

import pytest

from accounts.fair_use.cases import open_case_of, stage_of, uphold_case
from accounts.fair_use.models import Claim
from accounts.fair_use.proofs import open_request_of, request_proof, submit_proof
from accounts.fair_use.verdicts import accept_proof, refuse_proof, withdraw_request
from tests.fair_use.helpers import (
    day,
    line_on,
    night,
    noon,
    paid,
    refused,
    surcharged,
    told,
    use,
    warned,
)

pytestmark = pytest.mark.django_db


def ask(line, on="03-01", due="03-06"):
    return request_proof(line=line, due_date=day(due), by="clerk", now=noon(on))


def send(request, on):
    return submit_proof(request=request, claim=Claim.RESIDENCE, statement="Łódź", now=noon(on))


def test_gigamobile_gives_at_least_five_days_and_one_request_at_a_time():
    line = line_on("giga")
    with refused("bad_deadline"):
        ask(line, due="03-05")
    ask(line)
    with refused("already_requested"):
        ask(line)
    assert told(line) == ["proof_requested"]


def test_surcharges_run_from_the_day_after_the_deadline_through_the_day_of_the_proof():
    line = line_on("giga")
    request = ask(line)
    assert night("03-06") == 0
    use(line, "03-06", "03-08")
    send(request, "03-09")
    use(line, "03-09", "03-12")
    night("03-12")
    assert (stage_of(line), paid(line)) == ("surcharged", Decimal("0.72"))
    accept_proof(request=request, shown_date=day("03-09"), by="clerk", now=noon("03-13"))
    assert (stage_of(line), paid(line)) == ("clear", Decimal("0.36"))
    assert told(line)[1:] == ["fair_use_started", "proof_accepted", "fair_use_stopped"]
    with refused("decided"):
        withdraw_request(request=request, by="other", now=noon("03-13"))


def test_the_time_that_staff_take_over_a_punctual_proof_is_not_surcharged():
    line = line_on("giga")
    request = ask(line)
    send(request, "03-06")
    with refused("not_waiting"):
        send(request, "03-06")
    assert night("03-10") == 0
    refuse_proof(request=request, reason="Unreadable", now=noon("03-10"))
    night("03-11")
    assert use(line, "03-10", "03-11") == [Decimal("0.29"), Decimal("0.41")]


@pytest.mark.parametrize(("on", "stage"), [("01-20", "surcharged"), ("03-01", "clear")])
def test_on_go_only_a_new_customer_pays_without_a_warning(on, stage):
    line = line_on()
    request = ask(line, on=on)
    night("03-07")
    request.refresh_from_db()
    assert (stage_of(line), request.is_missed) == (stage, True)


def test_on_go_a_warning_that_is_still_running_is_not_enough():
    assert not ask(warned(), "05-10", "05-20").brings_surcharges


def test_missing_proof_keeps_surcharges_on_after_the_pattern_has_changed():
    line = surcharged()
    request = ask(line, "05-20", "05-21")
    use(line, "05-22", country="PL", seconds=3600)
    night("05-23")
    assert use(line, "05-23") == [Decimal("0.71")]
    assert "fair_use_stopped" not in told(line)
    withdraw_request(request=request, by="clerk", now=noon("05-24"))
    assert (use(line, "05-25"), told(line)[-1]) == ([Decimal("0.59")], "fair_use_stopped")


def test_an_upheld_complaint_ends_both_cases_and_the_request():
    line = surcharged()
    ask(line, "05-20", "05-21")
    night("05-22")
    use(line, "05-22")
    assert uphold_case(case=open_case_of(line), key="a", now=noon("05-23")) == Decimal("0.72")
    assert (stage_of(line), open_request_of(line), paid(line)) == ("clear", None, 0)
