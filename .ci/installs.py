"""Installs Grosz in the two ways that a user can, and runs the demo of each from an empty folder.

The git install takes the last commit. The wheel is built from the working tree, and is run on the
servers from the wheels, which a machine that has its own would otherwise never try.
"""

import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import requests

ROOT = Path(__file__).resolve().parents[1]
UV = shutil.which("uv") or ROOT / ".uv" / "uv"
READY_SECONDS = 600
LICENCES = {"LICENSE", "NOTICE.md", "OFL.txt"}


def expect(holds: object, claim: str) -> None:
    if not holds:
        sys.exit(f"Not so: {claim}")
    print(f"  {claim}", flush=True)


def run(*command: object) -> None:
    subprocess.run([str(word) for word in command], check=True)


def install_wheel(place: Path) -> None:
    run(UV, "build", "--quiet", "--out-dir", place / "dist", ROOT)
    (wheel,) = place.glob("dist/*.whl")
    with zipfile.ZipFile(wheel) as archive:
        shipped = {Path(name).name for name in archive.namelist() if "-info/licenses/" in name}
    expect(shipped >= LICENCES, "the wheel has the licence and the notices")
    run(UV, "venv", "--quiet", "--python", sys.executable, place / "venv")
    run(UV, "pip", "install", "--quiet", "--python", place / "venv" / "bin" / "python", wheel)


def install_from_git(place: Path) -> None:
    run(UV, "venv", "--quiet", "--seed", "--python", sys.executable, place / "venv")
    run(place / "venv" / "bin" / "pip", "install", "--quiet", f"git+{ROOT.as_uri()}")


@contextmanager
def demo(place: Path, env: dict[str, str]) -> Iterator[str]:
    empty, log = place / "empty", place / "up.log"
    empty.mkdir()
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [place / "venv" / "bin" / "grosz", "up", "--demo", f"--port={port}"]
    with log.open("w") as output:
        site = subprocess.Popen(command, cwd=empty, env=env, stdout=output, stderr=output)
    try:
        deadline = time.monotonic() + READY_SECONDS
        while "Ctrl-C" not in log.read_text() and site.poll() is None:
            if time.monotonic() > deadline:
                break
            time.sleep(0.5)
        expect("Demo subscribers" in log.read_text(), "`grosz up --demo` prints the sign-ins")
        yield f"http://127.0.0.1:{port}"
    except BaseException:
        print(log.read_text())
        raise
    finally:
        site.send_signal(signal.SIGINT)
        status = site.wait()
    expect(status == 0, "Ctrl-C stops it")
    expect("Traceback" not in log.read_text(), "it logged no traceback")
    expect(not any(empty.iterdir()), "the folder is still empty")


def visit(site: str) -> None:
    browser = requests.Session()
    browser.trust_env = False

    def get(path: str) -> str:
        response = browser.get(site + path, timeout=120)
        response.raise_for_status()
        return response.text

    people = get("/demo/")
    form = dict(re.findall(r'name="(csrfmiddlewaretoken|number)" value="([^"]+)"', people))
    home = browser.post(f"{site}/demo/sign-in/", form, timeout=120)
    expect(home.ok and "/line/" in home.url, "a demo subscriber signs in")
    expect("Wyloguj" in home.text, "the page is in Polish")
    assets = re.findall(r'"(/static/[^"]+)"', home.text + get("/staff/"))
    expect(assets and all(map(get, assets)), "the pages and the back office have their assets")
    expect("paths" in get("/api/v1/openapi.json"), "the API describes itself")


def check(way: str) -> None:
    print(f"Installing from {way}", flush=True)
    ours = ("GROSZ_", "CELERY_", "DATABASE_URL", "DJANGO_", "PYTHON")
    env = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    with tempfile.TemporaryDirectory(prefix="grosz-install-") as folder:
        place = Path(folder)
        env["GROSZ_HOME"] = str(place / "home")
        if way == "wheel":
            install_wheel(place)
            env["GROSZ_WHEEL_SERVERS"] = "1"
        else:
            install_from_git(place)
        with demo(place, env) as site:
            visit(site)
        logs = place / "home" / "logs"
        servers = [
            re.search(r"(PostgreSQL|Valkey|Redis) (?:version=)?([\d.]+)", (logs / name).read_text())
            for name in ("postgres.log", "valkey.log")
        ]
        expect(
            all(servers), "it ran on " + " and ".join(" ".join(s.groups()) for s in servers if s)
        )


if __name__ == "__main__":
    os.environ.setdefault("UV_SYSTEM_CERTS", "1")
    for way in sys.argv[1:] or ["wheel", "git"]:
        if way not in ("wheel", "git"):
            sys.exit("Usage: installs.py [wheel] [git]")
        check(way)
