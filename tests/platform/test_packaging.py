import os
import shutil
import subprocess
import sys
import zipfile

import pytest
from hatchling.builders.wheel import WheelBuilder

RECORDING_UV = """#!/bin/sh
echo "$*" >> uv-calls
echo "uv talks on standard output"
mkdir -p .venv/bin && ln -sf "$REAL_PYTHON" .venv/bin/python
"""

USE_THE_ASSETS = """
import django
from django.contrib.staticfiles import finders
from django.template.loader import get_template
from django.utils.translation import gettext
django.setup()
print(get_template("{template}").origin.name, finders.find("{static}"), gettext("Usage"), sep="\\n")
"""


def first_file(folder, pattern):
    return min(folder.rglob(pattern)).relative_to(folder)


def test_the_wheel_holds_everything_and_runs_from_an_empty_folder(root, tmp_path, own_env):
    (wheel,) = WheelBuilder(str(root)).build(directory=str(tmp_path), versions=["standard"])
    installed, empty = tmp_path / "installed", tmp_path / "empty"
    empty.mkdir()
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(installed)
        tariffs = {str(path.relative_to(root)) for path in (root / "rating").rglob("*.yaml")}
        assert tariffs <= set(archive.namelist())
    (entry_points,) = installed.glob("*.dist-info/entry_points.txt")
    assert "grosz = portal.cli:main" in entry_points.read_text()

    script = USE_THE_ASSETS.format(
        template=first_file(root / "templates", "*.html"),
        static=first_file(root / "static", "*.css"),
    )
    env = own_env | {"PYTHONPATH": str(installed), "DJANGO_SETTINGS_MODULE": "portal.settings"}
    output = subprocess.check_output([sys.executable, "-c", script], cwd=empty, env=env, text=True)
    template, stylesheet, polish = output.splitlines()
    assert template.startswith(str(installed))
    assert stylesheet.startswith(str(installed))
    assert polish != "Usage"


@pytest.fixture
def clone(root, tmp_path):
    """The real `run` beside a manage.py that echoes, with a uv that records its calls."""
    clone = tmp_path / "a clone"
    (clone / "tools").mkdir(parents=True)
    for name in ("run", "uv.lock", "pyproject.toml"):
        shutil.copy(root / name, clone)
    (clone / "manage.py").write_text(
        "import os, sys; print(os.getcwd(), sys.argv[1:]); sys.exit(1)"
    )
    (clone / "tools" / "uv").write_text(RECORDING_UV)
    (clone / "tools" / "uv").chmod(0o755)
    return clone


def run(clone, *arguments):
    path = f"{clone / 'tools'}{os.pathsep}{os.environ['PATH']}"
    env = os.environ | {"PATH": path, "REAL_PYTHON": os.path.realpath(sys.executable)}
    command = [clone / "run", *arguments]
    return subprocess.run(command, cwd=clone.parent, env=env, capture_output=True, text=True)


def test_run_passes_on_arguments_folder_and_status_and_prints_nothing_itself(clone):
    result = run(clone, "rate", "my file.csv")
    assert (result.returncode, result.stdout) == (1, f"{clone.parent} ['rate', 'my file.csv']\n")


def test_run_installs_again_only_when_the_lock_has_changed(clone):
    run(clone, "help")
    assert run(clone, "help").stderr == ""
    with (clone / "uv.lock").open("a") as lock:
        lock.write("# changed\n")
    run(clone, "help")
    assert len((clone / "uv-calls").read_text().splitlines()) == 2
