"""Lives through the demo's past day by day, with the real import, services and jobs."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import datetime, time, timedelta
from functools import partial
from operator import itemgetter
from pathlib import Path
from tempfile import TemporaryDirectory

from django.db import connection

from accounts.charging.importing import import_rows, start_import
from accounts.ledger.balances import balance_of
from accounts.subscribers.models import Line
from portal.demo.history import make_up_usage, moment_on, write_usage
from portal.demo.paying import top_up_in_a_shop
from portal.demo.persona import DemoLine
from portal.files import read_usage
from portal.tasks.schedule import simulate_jobs
from rating.home import day_of
from rating.records import UsageRow

_AFTER_THE_NIGHTS_JOBS = time(6)
_RUNNING_LOW = 5
_STEPS_BETWEEN_COUNTS = 60

Stop = tuple[datetime, Callable[[datetime], object]]


def live_through(lines: Mapping[Line, DemoLine], *, now: datetime) -> None:
    rows = deque(_usage_in_time_order(lines.values(), now))
    clock = min(line.opened_at for line in lines)
    for step, (moment, act) in enumerate(sorted(_stops(lines, now), key=itemgetter(0))):
        _import_before(moment, rows)
        simulate_jobs(after=clock, until=moment, lines=Line.objects.all())
        clock = moment
        act(moment)
        if step % _STEPS_BETWEEN_COUNTS == 0:
            _count_rows_for_the_planner()


def _count_rows_for_the_planner() -> None:
    """Autovacuum cannot see this transaction's rows, and would have the tables planned as empty."""
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE ledger_entry, charging_usage, roaming_day")


def _usage_in_time_order(
    lines: Iterable[DemoLine], now: datetime
) -> list[tuple[datetime, UsageRow]]:
    with TemporaryDirectory() as folder:
        path = Path(folder, "usage.csv")
        write_usage(path, (row for line in lines for row in make_up_usage(line, now=now)))
        rows = [(row.record.started_at if row.record else now, row) for row in read_usage(path)]
    return sorted(rows, key=itemgetter(0))


def _import_before(moment: datetime, waiting: deque[tuple[datetime, UsageRow]]) -> None:
    rows = []
    while waiting and waiting[0][0] <= moment:
        rows.append(waiting.popleft()[1])
    if rows:
        run = start_import(source=f"demo-usage-{moment:%Y%m%d-%H%M}.csv", now=moment)
        import_rows(rows, run=run, clock=lambda: moment)


def _stops(lines: Mapping[Line, DemoLine], now: datetime) -> Iterator[Stop]:
    today = day_of(now)
    for days_ago in range(max(demo.days for demo in lines.values()) + 1):
        morning = moment_on(today - timedelta(days=days_ago), _AFTER_THE_NIGHTS_JOBS)
        yield min(morning, now), partial(_top_up_as_usual, lines, days_ago)
    for line, demo in lines.items():
        for act in demo.acts:
            moment = moment_on(today - timedelta(days=act.days_ago), act.at)
            yield min(moment, now), partial(act.do, line)
    yield now, lambda moment: None


def _top_up_as_usual(lines: Mapping[Line, DemoLine], days_ago: int, now: datetime) -> None:
    for line, demo in lines.items():
        has_the_habit = demo.usual_top_up and demo.silent_days <= days_ago <= demo.days
        if has_the_habit and balance_of(line) < _RUNNING_LOW:
            top_up_in_a_shop(line, now, amount=demo.usual_top_up)
