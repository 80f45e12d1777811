from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from accounts.charging.holding import unresolved
from accounts.jobs.running import record_run
from accounts.ledger.balances import balance_of
from accounts.notices.models import Delivery, Notice, State
from portal.backoffice.frame import list_url
from portal.backoffice.jobs import check_jobs
from tests.backoffice.conftest import CODE
from tests.factories import make_line


def test_the_front_page_says_what_needs_attention(clerk, line, time_machine):
    time_machine.move_to(timezone.now() + timedelta(hours=1))
    page = clerk.get(reverse("admin:index"))
    tiles = {str(tile.title): (tile.value, tile.tone) for tile in page.context["tiles"]}
    assert tiles["Failed notices"] == (2, "bad")
    assert tiles["Held records"] == (2, "warn")
    for words in ("No SMS is going out", "Unknown line", "Malformed", "Has not run yet"):
        assert words in page.text
    assert page.text.count("/do/delivery.retry/") == 1


def test_a_failed_notice_is_sent_again_but_a_code_never(clerk, line):
    plain, secret = Delivery.objects.order_by("notice__secret")
    assert "can no longer be done" in clerk.act("delivery.retry", secret).text
    assert "queued for sending: 1" in clerk.act("delivery.retry", plain).text
    assert "nothing to send again" in clerk.act("delivery.retry_failed", days=7).text
    Delivery.objects.update(state=State.FAILED)
    assert "queued for sending: 1" in clerk.act("delivery.retry_failed", days=7).text
    assert Delivery.objects.get(state=State.WAITING) == plain


def test_a_code_cannot_be_guessed_through_a_filter(clerk, line):
    reply = clerk.get(list_url(Notice, parameters__code__startswith=CODE[0]))
    assert reply.url == list_url(Notice)


def test_a_held_record_is_charged_once_its_line_exists(clerk, run):
    held = unresolved().get(cause="unknown_line")
    assert "Still held: 1" in clerk.act("held_record.retry", held).text
    line = make_line("601999888", balance="1")
    assert "Went through: 1. Still held: 0" in clerk.act("import.retry_held", run).text
    assert "can no longer be done" in clerk.act("held_record.retry", held).text
    assert f"{balance_of(line):.2f}" == "0.41"


def test_a_supervisor_sets_a_malformed_row_aside(supervisor, run):
    held = unresolved().get(cause="malformed")
    assert "&lt;b&gt;odd" in supervisor.see(held)
    supervisor.act("held_record.set_aside", held, reason="Sent by mistake")
    assert held not in unresolved()


def test_a_job_is_on_schedule_late_or_failed(clerk):
    now = timezone.now()
    fine, late, failed, *_ = (health.job for health in check_jobs(now))
    record_run(name=fine.name, work=lambda: 1, now=now)
    record_run(name=late.name, work=lambda: 1, now=now - timedelta(days=2))
    with pytest.raises(ZeroDivisionError):
        record_run(name=failed.name, work=lambda: 1 // 0, now=now)
    page = clerk.get(reverse("admin:job.listed"))
    verdicts = [str(row.item.verdict.text) for row in page.context["table"].body[:4]]
    assert verdicts == ["On schedule", "Running late", "Ended in an error", "Has not run yet"]
    assert "ZeroDivisionError" in clerk.get(reverse("admin:index")).text


def test_a_new_job_has_one_period_for_its_first_run(db):
    def late_after(**span):
        checked = check_jobs(timezone.now() + timedelta(**span))
        return {health.job.name for health in checked if health.is_overdue}

    assert "notices" in late_after(minutes=10)
    assert "expired_sign_ins" in late_after(hours=2) - late_after(minutes=10)
