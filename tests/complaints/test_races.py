"""Two clerks, each in a real transaction of their own."""

from contextlib import nullcontext
from functools import partial

import pytest

from accounts.complaints import timeline
from accounts.complaints.models import Complaint
from accounts.ledger.balances import balance_of
from accounts.subscribers.refusals import Refused
from tests.accounts.test_races import race
from tests.complaints.helpers import answer, complain, dispute, english_line, steps_of
from tests.factories import charge

pytestmark = pytest.mark.django_db(transaction=True)


def race_to_answer(complaint):
    race(partial(answer, complaint), partial(answer, Complaint.objects.get(), upheld=False))


def test_two_clerks_cannot_both_answer():
    complaint = dispute()
    with pytest.raises(Refused) as refusal:
        race_to_answer(complaint)
    assert refusal.value.reason == "answered"
    assert steps_of(complaint) == ["received", "answered"]
    assert (Complaint.objects.get().outcome, balance_of(complaint.line)) == ("upheld", 50)


def test_without_the_lock_they_would(monkeypatch):
    complaint = dispute()
    monkeypatch.setattr(timeline, "settled", lambda line, now: nullcontext())
    race_to_answer(complaint)
    assert steps_of(complaint) == ["received", "answered", "answered"]


def test_one_charge_disputed_twice_at_once_makes_one_complaint():
    line = english_line()
    dispute_it = partial(complain, line, entry=charge(line).entry)
    with pytest.raises(Refused) as refusal:
        race(dispute_it, dispute_it)
    assert (refusal.value.reason, Complaint.objects.count()) == ("disputed", 1)
