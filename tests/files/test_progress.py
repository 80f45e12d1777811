import io
import itertools

import pytest

from portal.files import Progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture(autouse=True)
def a_second_between_looks(monkeypatch):
    monkeypatch.setattr("portal.files.progress.monotonic", itertools.count().__next__)


def test_a_terminal_shows_one_line_that_is_erased_at_the_end():
    progress = Progress("march.csv", terminal := Terminal())
    assert list(progress.track(range(4500))) == list(range(4500))
    assert progress.rows == 4500
    assert terminal.getvalue().split("\r\x1b[K")[-2:] == [
        "march.csv: 4,000 rows, 2,000 a second",
        "",
    ]


def test_a_log_gets_only_an_occasional_line():
    list(Progress("march.csv", log := io.StringIO()).track(range(40_000)))
    assert log.getvalue() == "march.csv: 30,000 rows, 2,000 a second\n"
