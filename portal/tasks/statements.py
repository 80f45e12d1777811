"""Making statements. A task names none: it makes what is waiting, so losing it loses nothing."""

from datetime import datetime, timedelta

from django.utils import timezone

from accounts.jobs.timetable import Every
from accounts.statements.making import is_large, make_next
from accounts.statements.models import Statement
from portal.celery import app
from portal.tasks.jobs import SystemJob


def start_statement(statement: Statement) -> None:
    """A small one is made at once, and a worker is woken for a large one."""
    if is_large(statement):
        make_statement.delay()
    else:
        make_next(Statement.objects.filter(pk=statement.pk), clock=timezone.now)


@app.task
def make_statement() -> bool:
    """One at a time, so that other tasks get their turn in between."""
    made = make_next(Statement.objects.all(), clock=timezone.now)
    if made:
        make_statement.delay()
    return made


def sweep_statements(*, now: datetime) -> int:
    return int(make_statement())


JOBS = [SystemJob("statements", sweep_statements, Every(timedelta(seconds=30)))]
