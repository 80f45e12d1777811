import pytest

from tests.factories import at
from tests.prepaid.helpers import OPENED


@pytest.fixture
def clock(time_machine):
    """`clock("2024-01-21 12:00")` moves to that Polish time. It starts when lines open."""

    def move_to(when):
        time_machine.move_to(at(when), tick=False)

    move_to(OPENED)
    return move_to
