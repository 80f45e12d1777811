from datetime import timedelta

import pytest
from django.utils import timezone

from accounts.charging.importing import import_rows, start_import
from accounts.notices.models import Delivery, Notice, State
from accounts.notices.notices import SignInCode
from accounts.notices.raising import raise_notice
from portal.files import read_usage
from tests.factories import charge, make_line
from tests.notices.samples import Words

CODE = "918273"
USAGE = """id,line,started_at,service,direction,number,country,seconds
early-1,601999888,2024-03-12T10:00:00+01:00,voice,out,601234567,PL,60
<b>odd</b>,601999888,yesterday,voice,out,601234567,PL,60
"""


@pytest.fixture
def run(db, tmp_path):
    """An import that held one row of an unknown line, and one that is malformed."""
    (path := tmp_path / "march.csv").write_text(USAGE)
    run = start_import(source=path.name, now=timezone.now())
    import_rows(read_usage(path), run=run, clock=timezone.now)
    return run


@pytest.fixture
def line(run):
    """A line with a charge, a failed notice and a sign-in code, beside the import above."""
    line = make_line("601000111", balance="10", name="Żaneta Łęcka-Nowak", email="Z@example.com")
    charge(line, seconds=61)
    Notice.objects.all().delete()
    now = timezone.now()
    raise_notice(line=line, message=Words("Hello <i>there</i>"), key="1", now=now)
    code, expires_at = SignInCode(code=CODE, minutes=5), now + timedelta(minutes=5)
    raise_notice(line=line, message=code, key="2", now=now, expires_at=expires_at)
    Delivery.objects.update(state=State.FAILED, error="Unknown subscriber")
    return line
