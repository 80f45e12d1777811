from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.complaints.filing import file_complaint
from accounts.complaints.handling import answer_complaint
from accounts.notices.inbox import show
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from portal.tasks.schedule import simulate_jobs
from tests.documents.samples import picture
from tests.factories import NOW, at, charge, make_line


def english_line(**opening):
    return make_line(**{"balance": 50, "language": "en", "name": "Ola Żak"} | opening)


def warned_line():
    """In Germany since January, and warned on 1 May 2024."""
    line = english_line(valid_until=date(2024, 12, 31), opened_at=at("2024-01-01 00:00"))
    charge(line, country="DE", started_at="2024-01-01 12:00")
    charge(line, country="DE", started_at="2024-04-30 12:00")
    run_jobs(at("2024-05-01 00:00"), at("2024-05-01 06:00"))
    return line


def complain(line=None, now=NOW, **given):
    given = {"channel": "portal", "text": "I was only on holiday."} | given
    return file_complaint(line=line or english_line(), now=now, **given)


def dispute(line=None, **given):
    """A billing complaint about a call of 12,10 zł from the USA."""
    line = line or english_line()
    return complain(line, entry=charge(line, country="US").entry, **given)


def answer(complaint, upheld=True, now=NOW, **given):
    answer_complaint(complaint=complaint, upheld=upheld, now=now, **{"text": "We checked."} | given)
    return complaint


def run_jobs(after, until):
    simulate_jobs(after=after, until=until, lines=Line.objects.all())


def steps_of(complaint):
    return list(complaint.events.values_list("step", flat=True))


def notice(line, kind):
    return line.notices.filter(kind=kind).latest("pk")


def told(line, kind):
    return show(notice(line, kind))


def scan(name="bilet.png", content=None):
    return SimpleUploadedFile(name, picture() if content is None else content)


def reason_for(work, *arguments, **given):
    with pytest.raises(Refused) as refusal:
        work(*arguments, **given)
    return refusal.value.reason
