import pytest

from tests.api.helpers import Partner


@pytest.fixture
def partner(db):
    return Partner()
