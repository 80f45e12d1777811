"""Keeps a whole run short."""

import gc

import pytest
from django.core.servers.basehttp import WSGIRequestHandler

_LONGEST = ("tests/cluster/", "tests/browser/test_every_page.py", "tests/simulation/")

# Or the test server's every body waits 40 ms behind its headers.
WSGIRequestHandler.disable_nagle_algorithm = True


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """Idle workers steal from the end, so none is left with a long test or a second cluster."""
    items.sort(key=lambda item: [not item.nodeid.startswith(path) for path in _LONGEST])


def pytest_collection_finish():
    gc.freeze()
