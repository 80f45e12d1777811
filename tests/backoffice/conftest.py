from types import SimpleNamespace

import pytest
from django.utils import timezone

from accounts.charging.importing import import_rows, start_import
from accounts.notices.models import Delivery, Notice, State
from accounts.subscribers.models import Line
from portal.files import read_usage
from portal.signin.codes import request_code
from tests.factories import charge, make_line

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
