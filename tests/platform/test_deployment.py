import http.client
import json
import re
import secrets
import socket
import subprocess
from contextlib import closing

import pytest

from portal.checks import check_deployment
from portal.embedded.errors import CannotStart
from portal.embedded.locks import wait_until
from portal.up.address import Address
from portal.up.alone import PARTS, become
from tests.plugins.processes import GROSZ

HOST = "portal.operator.example"


@pytest.fixture
def example(root, home):
    """deploy/grosz.env, with its blanks filled in and its servers replaced."""
    given = dict(re.findall(r"^(\w+)=(.*)$", (root / "deploy" / "grosz.env").read_text(), re.M))
    keys = {name: secrets.token_urlsafe(50) for name in ("GROSZ_SECRET_KEY", "GROSZ_METRICS_TOKEN")}
    ours = {"GROSZ_HOME": str(home.path), "DATABASE_URL": home.database_url}
    return given | keys | ours | {"CELERY_BROKER_URL": home.broker_url}


def test_check_deploy_is_clean_with_the_example_settings(command, example):
    env = example | {"GROSZ_SMPP_URL": "smpp://grosz:password@127.0.0.1:2775?sender=Grosz"}
    result = command("check", "--deploy", DJANGO_ALLOW_ASYNC_UNSAFE="", **env)
    assert (result.returncode, result.stderr) == (0, "")
    assert "no issues" in result.stdout


def test_check_deploy_names_what_a_public_site_lacks(settings):
    def warnings():
        return [warning.id.removeprefix("grosz.") for warning in check_deployment()]

    settings.GROSZ_DEMO, settings.GROSZ_EMBEDDED_DATABASE = True, False
    settings.SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    assert warnings() == ["W001", "W002", "W003", "W005", "W006"]
    settings.GROSZ_SITE_URL, settings.GROSZ_EMBEDDED_DATABASE = f"https://{HOST}", True
    assert warnings() == ["W001", "W002", "W004", "W006", "W007"]


def test_the_web_server_runs_alone_behind_a_proxy_and_logs_masked_json(example, process_env):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        address = Address.parse("127.0.0.1", probe.getsockname()[1])
    services = {"DATABASE_URL": process_env["DATABASE_URL"], "GROSZ_WEB_WORKERS": "1"}
    env = process_env | example | services

    def get(path, **headers):
        with closing(http.client.HTTPConnection("127.0.0.1", address.port, timeout=60)) as client:
            client.request("GET", path, headers={"Host": HOST} | headers)
            return client.getresponse()

    serve = [*GROSZ, "serve", "web", f"--port={address.port}"]
    with subprocess.Popen(serve, env=env, stderr=subprocess.PIPE, text=True) as server:
        try:
            wait_until(lambda: server.poll() is not None or address.is_healthy(), seconds=120)
            assert server.poll() is None, server.stderr.read()
            assert get("/").getheader("Location") == f"https://{HOST}/"
            secure = {"X-Forwarded-Proto": "https"}
            page = get("/sign-in/", **secure)
            assert "max-age=" in page.getheader("Strict-Transport-Security")
            assert {"Secure" in cookie for cookie in page.headers.get_all("Set-Cookie")} == {True}
            assert get("/line/601234567/nowhere/", **secure).status == 404
            token = env["GROSZ_METRICS_TOKEN"]
            assert get("/metrics", Authorization=f"Bearer {token}").status == 200
        finally:
            server.terminate()
        said = [json.loads(line)["message"] for line in server.stderr]
    assert "Not Found: /line/***567/nowhere/" in said


def test_a_part_alone_refuses_embedded_servers_and_the_demo(settings):
    address = Address.parse("127.0.0.1", 8000)
    with pytest.raises(CannotStart, match="needs DATABASE_URL and CELERY_BROKER_URL"):
        become("beat", address)
    settings.GROSZ_DEMO = True
    with pytest.raises(CannotStart, match="only under `grosz up`"):
        become("beat", address)


def test_the_units_start_every_part(root):
    units = (root / "deploy" / "systemd" / "grosz.target").read_text()
    assert set(re.findall(r"grosz-(?:worker@)?(\w+)\.service", units)) == PARTS.keys()


def test_every_setting_is_in_the_manual(root):
    read = re.compile(r"""["'](GROSZ_\w*[A-Z]|DATABASE_URL|CELERY_BROKER_URL)["']""")
    sources = [
        path
        for package in ("accounts", "portal", "rating")
        for path in (root / package).rglob("*.py")
    ]
    names = {name for path in sources for name in read.findall(path.read_text())}
    listed = set(re.findall(r"`(\w+)`", (root / "docs" / "settings.md").read_text()))
    assert "GROSZ_NBP_URL" in names
    assert names - listed == set()
