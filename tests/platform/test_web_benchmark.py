"""That the web part of the benchmark runs and checks its responses. No test looks at a time."""

import re
import subprocess
from itertools import repeat
from urllib.parse import urlsplit

import pytest

from portal.benchmark.figures import WrongResult
from portal.benchmark.web.load import Load, drive, request
from portal.up.address import Address
from tests.plugins.processes import GROSZ


@pytest.mark.system
def test_it_prints_each_page_and_the_charge_beside_the_baseline():
    done = subprocess.run(
        [*GROSZ, "benchmark", "web", "--scale=0.004"], capture_output=True, text=True
    )
    assert done.returncode in (0, 1), done.stderr
    assert done.stdout.count("baseline: a one-query view") == 3
    assert len(re.findall(r"result: \d+ \(at most 10: holds\)", done.stdout)) == 2
    assert re.search(r"\d of 7 targets hold", done.stdout)


def test_a_response_of_another_status_stops_it(live_server):
    address = Address.parse("localhost", urlsplit(live_server.url).port)
    with pytest.raises(WrongResult, match="401"):
        drive(address, Load(repeat(request("/api/v1/reservations/x", {})), 200), seconds=0)
