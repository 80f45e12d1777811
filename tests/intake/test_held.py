import pytest
from django.core.management import call_command
from django.urls import reverse

from accounts.charging import releasing
from accounts.charging.holding import unresolved
from accounts.charging.models import HeldRecord
from tests.factories import make_line
from tests.intake.conftest import HEADER, call, text_of


@pytest.fixture
def hold(db, tmp_path):
    def hold(*rows):
        (tmp_path / "a.csv").write_text(text_of(HEADER, *rows))
        with pytest.raises(SystemExit):
            call_command("import_usage", tmp_path / "a.csv")

    hold(call("a"), call("b"), call("c", "600000002"), call("d", seconds="x"))
    return hold


def test_staff_see_the_causes_and_retry_once_the_line_exists(hold, clerk):
    page = clerk.get(reverse("admin:held_record.grouped")).text
    assert "Unknown line (3)" in page
    assert "Malformed (1)" in page
    make_line("600000001")
    reply = clerk.act("held_record.retry_all", causes=["unknown_line"])
    assert "Went through: 2. Still held: 1" in reply.text


def test_the_command_retries_more_than_a_page_can(hold, clerk, monkeypatch, capsys):
    monkeypatch.setattr(releasing, "MOST_RETRIED", 1)
    make_line("600000002")
    assert "grosz retry_held" in clerk.act("held_record.retry_all", causes=["unknown_line"]).text
    with pytest.raises(SystemExit):
        call_command("retry_held")
    assert "went through: 1\nstill held: 2" in capsys.readouterr().out


def test_records_held_for_one_reason_are_set_aside_together_and_stay_so(hold, supervisor):
    first, second = HeldRecord.objects.filter(record_id__in=["a", "b"]).order_by("pk")
    supervisor.act("held_record.set_aside", first, reason="A test SIM", alike="on")
    hold(call("a"), call("b"))
    assert "A test SIM" in supervisor.see(second)
    assert sorted(unresolved().values_list("record_id", flat=True)) == ["c", "d"]


def test_setting_a_cause_aside_spares_what_was_held_after_the_form_was_opened(hold, supervisor):
    newest = HeldRecord.objects.latest("pk").pk
    hold(call("late", "600000003"))
    fields = {"cause": "unknown_line", "reason": "Not ours", "newest": newest}
    assert "set aside: 3" in supervisor.act("held_record.set_aside_all", **fields).text
    assert sorted(unresolved().values_list("record_id", flat=True)) == ["d", "late"]
