import os
import shutil
from itertools import count

import pytest

from tests.cluster.clients import Partner, Supervisor, find
from tests.cluster.cohorts import Callers, open_lines
from tests.cluster.servers import find_postgres, find_redis
from tests.cluster.site import Site
from tests.plugins import smsc

_LOG_LINES_SHOWN = 40
_numbers = count(690_000_001)


def _missing():
    found = {
        "PostgreSQL's server programs (Debian's postgresql)": find_postgres(),
        "redis-server": find_redis(),
        "Node and `npm install --prefix tests/smsc --no-package-lock`": shutil.which("node")
        and (smsc.FOLDER / "node_modules" / "smpp").is_dir(),
    }
    return [name for name, is_there in found.items() if not is_there]


@pytest.fixture(scope="package")
def open_site(tmp_path_factory):
    if missing := _missing():
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up(f"needs {', and '.join(missing)}")
    with Site(tmp_path_factory.mktemp("site")) as site:
        yield site.open()


@pytest.fixture
def site(open_site):
    """All tests share it, each with lines of its own. A failure shows the end of every log."""
    yield open_site
    for log in sorted(open_site.logs.iterdir()):
        print(f"== {log.name}", *log.read_text().splitlines()[-_LOG_LINES_SHOWN:], sep="\n")
    open_site.calm_down()


@pytest.fixture(scope="package")
def staff(open_site):
    password = find(r"Temporary password: (\S+)", open_site.grosz("add_staff", "anna"))
    return Supervisor(open_site).enrol("anna", password)


@pytest.fixture(scope="package")
def network(open_site, staff):
    return Partner(open_site, staff.issue_key())


@pytest.fixture
def number(site, network):
    """A new prepaid line with no money."""
    number = str(next(_numbers))
    opened = network.post(0, "/lines", {"line": number, "tariff": "go"})
    assert opened.status_code == 201, opened.text
    return number


@pytest.fixture(scope="package")
def spare_callers(open_site, request):
    """One command opens the lines of all tests, because starting it is most of its cost."""
    users = sum("callers" in test.fixturenames for test in request.session.items)
    return open_lines(open_site, *(Callers(open_site) for _ in range(users + 1)))


@pytest.fixture(scope="package")
def undisturbed(open_site, spare_callers):
    """What one process makes of the callers' file when nothing goes wrong."""
    callers = spare_callers.pop()
    open_site.grosz("import_usage", callers.usage, "--processes=1")
    outcome = callers.outcome()
    assert {"premium_limit_reached", "roaming_data_blocked"} <= {n[1] for n in outcome["notices"]}
    return outcome


@pytest.fixture
def callers(site, spare_callers):
    return spare_callers.pop()
