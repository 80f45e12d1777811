"""That the benchmark runs and checks its work. No test here looks at a time."""

import os
import re
import subprocess
from datetime import date
from itertools import repeat
from urllib.parse import urlsplit

import pytest
from django.core.management import CommandError, call_command

from portal.benchmark.figures import WrongResult, at_least, at_most
from portal.benchmark.traffic import traffic
from portal.benchmark.web.load import Load, drive, request
from portal.up.address import Address
from tests.plugins.processes import GROSZ


@pytest.mark.system
def test_it_prints_its_ratios_and_leaves_nothing_behind(tmp_path):
    scratch, home = tmp_path / "scratch", tmp_path / "home"
    scratch.mkdir()
    own = {"GROSZ_HOME": str(home), "DATABASE_URL": "postgresql://%2Fnowhere/none"}
    done = subprocess.run(
        [*GROSZ, "benchmark", "rate", "import", "web", "--scale=0.002"],
        env=os.environ | own | {"TMPDIR": str(scratch)},
        capture_output=True,
        text=True,
    )
    assert done.returncode in (0, 1), done.stderr
    assert "fsync on" in done.stdout
    assert "import_usage: 2,000 records over 200 lines" in done.stdout
    assert done.stdout.count("baseline: a one-query view") == 3
    assert len(re.findall(r"result: \d+ \(at most 10: holds\)", done.stdout)) == 2
    assert re.search(r"\d of 10 targets hold", done.stdout)
    assert not home.exists()
    assert not list(scratch.iterdir())


@pytest.mark.parametrize(
    ("argument", "cause"), [("--in-scratch", "empties its database"), ("speed", "no part “speed”")]
)
def test_it_refuses_to_run_on_real_data_or_an_unknown_part(argument, cause):
    with pytest.raises(CommandError, match=cause):
        call_command("benchmark", argument)


def test_a_seed_gives_the_same_traffic_in_time_order():
    def rows(seed):
        return list(traffic(records=500, lines=20, day=date(2024, 3, 12), seed=seed))

    assert rows(1) == rows(1) != rows(2)
    assert [row[2] for row in rows(1)] == sorted(row[2] for row in rows(1))


def test_a_target_says_whether_it_holds():
    assert str(at_least(0.19, 0.2, "{:.0%}")) == "19% (at least 20%: MISSED)"
    assert str(at_most(8, 8, "{:.1f}×")) == "8.0× (at most 8.0×: holds)"


def test_a_response_of_another_status_stops_the_load(live_server):
    address = Address.parse("localhost", urlsplit(live_server.url).port)
    with pytest.raises(WrongResult, match="401"):
        drive(address, Load(repeat(request("/api/v1/reservations/x", {})), 200), seconds=0)
