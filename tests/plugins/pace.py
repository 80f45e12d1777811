"""Keeps a whole run short."""

import gc

import pytest

_LONGEST = ("tests/cluster/", "tests/browser/test_every_page.py", "tests/simulation/")

# With Django and every test loaded, the default keeps walking objects that never die.
gc.set_threshold(50_000, 20, 20)


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """Idle workers steal from the end, so none is left with a long test or a second cluster."""
    items.sort(key=lambda item: [not item.nodeid.startswith(path) for path in _LONGEST])


def pytest_collection_finish():
    gc.freeze()
