"""Leaves the `system` tests out of a run that names no tests and no marker, and says so."""

import pytest


def _asks_for_nothing_in_particular(config):
    is_by_default = config.args_source is pytest.Config.ArgsSource.TESTPATHS
    return is_by_default and not (config.option.markexpr or config.option.keyword)


def pytest_collection_modifyitems(config, items):
    if _asks_for_nothing_in_particular(config):
        left_out = {item for item in items if item.get_closest_marker("system")}
        config.hook.pytest_deselected(items=left_out)
        items[:] = [item for item in items if item not in left_out]


def pytest_terminal_summary(terminalreporter, config):
    if _asks_for_nothing_in_particular(config):
        terminalreporter.write_line(
            "Not run: the cluster, the kills and a small benchmark. For them: ./run test -m system"
        )
