import os
import subprocess
from pathlib import Path

import pytest

from portal.embedded.home import Home
from tests.plugins.processes import GROSZ


@pytest.fixture
def home(tmp_path):
    """Too long for a socket, with a space, and behind a folder that only its owner can enter."""
    private = tmp_path / "private folder"
    private.mkdir(mode=0o700)
    return Home(private / ("long name " * 12 + "ż"))


@pytest.fixture
def own_env(home):
    """The environment of an installation that shares nothing with the test's own."""
    inherited = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
    return inherited | {"GROSZ_HOME": str(home.path)}


@pytest.fixture
def command(own_env, tmp_path):
    def run(*arguments, **env):
        return subprocess.run(
            [*GROSZ, *arguments],
            env=own_env | env,
            cwd=tmp_path,
            capture_output=True,
            text=True,
            timeout=120,
        )

    return run


@pytest.fixture
def root():
    return Path(__file__).parents[2]
