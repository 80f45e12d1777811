from datetime import timedelta

import pytest

from accounts.agenda.catching_up import run_agenda, settle, settled
from accounts.agenda.kinds import KINDS, Kind
from accounts.agenda.models import Event
from accounts.agenda.planning import Plan, cancel_event, plan_events
from accounts.subscribers.models import Line
from tests.factories import NOW, make_line

DAY = timedelta(days=1)


@pytest.fixture
def handled(db, monkeypatch):
    log = []

    def handler(kind):
        def handle(events, *, now):
            if any(event.ref == "broken" for event in events):
                raise ValueError("no such pack")
            log.extend((kind, (event.due_at - NOW).days) for event in events)
            if kind == "weekly":
                plan_events(Plan(each.line.id, kind, each.due_at + 7 * DAY) for each in events)

        return handle

    monkeypatch.setitem(KINDS, "weekly", Kind(handler("weekly"), 50))
    monkeypatch.setitem(KINDS, "once", Kind(handler("once"), 10))
    return log


def test_events_keep_their_order_and_their_dates_after_downtime(handled):
    line = make_line(tariff="t")
    plan_events([Plan(line.id, "weekly", NOW), Plan(line.id, "once", NOW + 7 * DAY)])
    for _ in range(2):
        run_agenda(now=NOW + 20 * DAY, lines=Line.objects.all())
    assert handled == [("weekly", 0), ("once", 7), ("weekly", 7), ("weekly", 14)]


def test_a_change_to_a_line_first_catches_up_with_that_line_alone(handled):
    line, other = make_line(tariff="t"), make_line(tariff="t")
    plan_events([Plan(line.id, "once", NOW), Plan(other.id, "once", NOW)])
    with settled(line, now=NOW):
        assert handled == [("once", 0)]


def test_an_event_can_be_moved_or_cancelled(handled):
    line = make_line(tariff="t")
    plan_events([Plan(line.id, "once", NOW, "a"), Plan(line.id, "once", NOW, "b")])
    plan_events([Plan(line.id, "once", NOW + DAY, "a")])
    cancel_event(line=line, kind="once", ref="b")
    settle(line, now=NOW + DAY)
    assert handled == [("once", 1)]


def test_a_line_that_fails_keeps_its_event_and_holds_up_no_other(handled):
    lines = [make_line(tariff="t") for _ in range(3)]
    refs = ("", "broken", "")
    plan_events(Plan(line.id, "once", NOW, ref) for line, ref in zip(lines, refs, strict=True))
    with pytest.raises(ExceptionGroup, match="no such pack"):
        run_agenda(now=NOW, lines=Line.objects.all())
    assert len(handled) == 2
    assert Event.objects.get(kind="once").line == lines[1]
