import pytest
from django.utils import translation


@pytest.fixture(autouse=True)
def default_language():
    """A request leaves its language active in the thread, where the next test would inherit it."""
    yield
    translation.deactivate()
