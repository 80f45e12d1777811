from datetime import date

import pytest
from django.contrib.auth.models import User

from accounts.complaints.deadlines import last_working_day, reminder_date
from accounts.complaints.handling import extend_complaint
from accounts.complaints.queries import measure_punctuality, open_complaint_of
from accounts.complaints.reminding import watch_deadlines
from accounts.subscribers.models import Line
from portal.tasks.complaints import mail_staff
from tests.complaints.helpers import (
    answer,
    complain,
    dispute,
    english_line,
    reason_for,
    run_jobs,
    steps_of,
    told,
)
from tests.factories import NOW, at

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("tariff", ["go", "mix", "giga", "t", "heyah"])
def test_every_tariff_answers_in_14_polish_days(tariff):
    line = english_line(tariff=tariff, balance=None)
    complaint = complain(line, now=at("2024-03-17 00:30"))
    assert (complaint.received_date, complaint.due_date) == (date(2024, 3, 17), date(2024, 3, 31))
    assert open_complaint_of(line) == complaint
    assert complaint.reference in told(line, "complaint_received").text


def test_the_deadline_runs_from_the_day_of_receipt_and_not_of_logging():
    assert complain(channel="letter", received_date=date(2024, 3, 1)).due_date == date(2024, 3, 15)


@pytest.mark.parametrize(
    ("channel", "day"),
    [("letter", "2024-03-13"), ("phone", "2023-12-31"), ("portal", "2024-03-11")],
)
def test_a_day_of_receipt_that_cannot_be_true_is_refused(channel, day):
    assert (
        reason_for(complain, channel=channel, received_date=date.fromisoformat(day)) == "bad_date"
    )


def test_a_deadline_is_extended_once_with_a_reason_through_its_last_minute():
    complaint, last_minute = complain(), at("2024-03-26 23:59")
    extension = {"complaint": complaint, "now": last_minute}
    assert reason_for(extend_complaint, reason=" \n", **extension) == "no_reason"
    extend_complaint(reason="Records from Spain", **extension)
    assert complaint.due_date == date(2024, 4, 11)
    assert "Records from Spain" in told(complaint.line, "complaint_extended").text
    assert reason_for(extend_complaint, reason="Again", **extension) == "too_late"


@pytest.mark.parametrize(
    ("make", "now", "reason"),
    [
        (complain, at("2024-03-27 00:00"), "too_late"),
        (dispute, NOW, "not_extendable"),
        (lambda: answer(complain()), NOW, "answered"),
    ],
)
def test_an_overdue_billing_or_answered_complaint_cannot_be_extended(make, now, reason):
    assert reason_for(extend_complaint, complaint=make(), reason="Busy", now=now) == reason


@pytest.mark.parametrize(
    ("due", "last", "reminder"),
    [
        ("2024-03-26", "2024-03-26", "2024-03-25"),
        ("2024-04-01", "2024-03-29", "2024-03-28"),  # Easter Monday
        ("2024-05-05", "2024-05-02", "2024-04-30"),  # 1 and 3 May
        ("2024-12-26", "2024-12-24", "2024-12-23"),
        ("2025-12-28", "2025-12-23", "2025-12-22"),  # Christmas Eve is free from 2025
        ("2023-01-01", "2022-12-30", "2022-12-29"),
    ],
)
def test_working_days_leave_out_weekends_and_polish_holidays(due, last, reminder):
    due = date.fromisoformat(due)
    assert (str(last_working_day(due)), str(reminder_date(due))) == (last, reminder)


def test_each_deadline_gets_one_reminder_and_what_is_overdue_one_escalation():
    complaint = complain()
    run_jobs(NOW, at("2024-03-24 23:00"))
    assert steps_of(complaint) == ["received"]
    run_jobs(at("2024-03-24 23:00"), at("2024-03-26 12:00"))
    extend_complaint(complaint=complaint, reason="Records", now=at("2024-03-26 12:00"))
    run_jobs(at("2024-03-26 12:00"), at("2024-04-15 12:00"))
    assert steps_of(complaint) == ["received", "reminded", "extended", "reminded", "escalated"]
    assert complaint.events.last().happened_at == at("2024-04-12 05:00")


def test_the_owner_is_mailed_the_reminder_and_supervisors_the_escalation(
    clerk, supervisor, mailoutbox, settings
):
    settings.EMAIL_HOST = "localhost"
    for name in ("clerk", "supervisor"):
        User.objects.filter(username=name).update(email=f"{name}@example.com")
    owned, unowned = complain(channel="phone", by=clerk.user), complain()

    def mailed_on(day):
        mailoutbox.clear()
        watch_deadlines(now=at(day), lines=Line.objects.all())
        mail_staff(now=at(day))
        return sorted((mail.subject.split()[1], mail.to[0].split("@")[0]) for mail in mailoutbox)

    first, second = owned.reference, unowned.reference
    assert mailed_on("2024-03-25") == [(first, "clerk"), (second, "supervisor")]
    assert mailed_on("2024-03-26") == []
    answer(unowned)
    assert mailed_on("2024-03-27") == [(first, "clerk"), (first, "supervisor")]


def test_a_reminder_waits_while_the_mail_server_is_down(clerk, mailoutbox, settings, monkeypatch):
    settings.EMAIL_HOST = "localhost"
    User.objects.update(email="clerk@example.com")
    complain(channel="phone", by=clerk.user)
    watch_deadlines(now=at("2024-03-25"), lines=Line.objects.all())

    def refuse(message):
        raise ConnectionRefusedError

    with monkeypatch.context() as patch:
        patch.setattr("django.core.mail.EmailMessage.send", refuse)
        assert mail_staff(now=NOW) == 0
    assert (mail_staff(now=NOW), len(mailoutbox)) == (1, 1)


def test_late_lapsed_and_still_overdue_complaints_all_count_against_punctuality():
    answer(complain(), now=at("2024-03-26 23:59"))
    answer(complain(), now=at("2024-03-27 00:00"))
    complain(), dispute(), complain(now=at("2024-04-11 12:00"))
    run_jobs(at("2024-04-11 12:00"), at("2024-04-12 12:00"))
    assert measure_punctuality(now=at("2024-04-12 12:00")) == (1, 4)
