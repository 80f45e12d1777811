from datetime import date

import pytest

from tests.factories import make_line


@pytest.fixture
def line(db):
    return make_line(balance=2000, valid_until=date(2099, 1, 1))
