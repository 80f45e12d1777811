"""The API over HTTP, against the web server that `grosz up` runs."""

import json
import os
import re
import socket
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from itertools import count
from pathlib import Path
from threading import Barrier
from uuid import uuid4

import pytest
import requests
import schemathesis
from django.conf import settings as django_settings
from django.utils import timezone
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from accounts.ledger.audit import find_differences
from accounts.live.reserving import start_usage
from portal.embedded.home import Home
from portal.embedded.locks import wait_until
from portal.up.address import Address
from portal.up.programs import programs
from tests.api.helpers import Partner
from tests.factories import make_record
from tests.packs.helpers import balance, funded

DOCS = Path(__file__).parents[2] / "docs" / "api.md"
_NUMBERS = count(510_000_000)
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_headers_conformance,
    checks.response_schema_conformance,
]


@contextmanager
def serving(env):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    address, url = Address.parse("127.0.0.1", port), f"http://127.0.0.1:{port}"
    command = programs(Home(django_settings.GROSZ_HOME), address)["web server"]

    def is_up():
        with suppress(requests.RequestException):
            return requests.get(f"{url}/healthz", timeout=60).ok

    with subprocess.Popen(command, env=env) as server:
        try:
            wait_until(lambda: server.poll() is not None or is_up(), seconds=120)
            yield url
        finally:
            server.terminate()


@pytest.fixture(scope="module")
def start_once():
    with ExitStack() as stack:
        yield cache(lambda *env: stack.enter_context(serving(dict(env))))


@pytest.fixture
def site(process_env, start_once, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    return start_once(*(pair for pair in process_env.items() if "PYTEST" not in pair[0]))


def at_once(site, path, bodies):
    secret, together = Partner().secret, Barrier(len(bodies))

    def send(body):
        headers = {"Authorization": f"Bearer {secret}", "Idempotency-Key": body["id"]}
        together.wait()
        return requests.post(f"{site}/api/v1{path}", json=body, headers=headers, timeout=120)

    with ThreadPoolExecutor(len(bodies)) as pool:
        return list(pool.map(send, bodies))


def test_parallel_requests_never_spend_the_same_money(site):
    line = funded("10")
    purchase = {"line": line.number, "service": "purchase", "amount": "1.00"}
    replies = at_once(site, "/charges", [purchase | {"id": f"buy-{n}"} for n in range(200)])
    outcomes = Counter((reply.status_code, reply.json().get("code")) for reply in replies)
    assert outcomes == {(201, None): 10, (402, "no_funds"): 190}
    assert (balance(line), list(find_differences())) == ("0.00", [])

    call = {"line": funded("5").number, "service": "voice", "number": "601234567"}
    calls = [call | {"id": f"call-{n}", "wanted": {"seconds": 60}} for n in range(20)]
    started = [reply for reply in at_once(site, "/reservations", calls) if reply.ok]
    assert [reply.json()["reserved"] for reply in started] == ["0.59"] * 8


def shortened(reply, like):
    """As much of a reply as the docs show."""
    if isinstance(like, dict):
        return {name: shortened(reply.get(name, reply), part) for name, part in like.items()}
    if isinstance(like, list):
        return [shortened(*pair) for pair in zip(reply, like, strict=True)]
    return reply


def test_the_walk_through_in_the_docs_runs_as_written(site):
    steps = re.findall(r"```sh\n(.*?)```\n```json\n(.*?)```", DOCS.read_text(), re.DOTALL)
    assert len(steps) == DOCS.read_text().count("```sh") > 5
    script = "echo\n".join(commands for commands, _ in steps)
    env = os.environ | {"GROSZ": site, "KEY": Partner().secret}
    ran = subprocess.run(["sh", "-ec", script], env=env, capture_output=True, text=True, check=True)
    shown = [json.loads(reply) for _, reply in steps]
    assert shortened(list(map(json.loads, ran.stdout.splitlines())), shown) == shown


def sound_requests(line):
    call = {"service": "voice", "number": "601234567"}
    data = {"service": "data", "country": "US", "wanted": {"bytes_down": 10**6}}
    return {
        "/lines": {"line": str(next(_NUMBERS)), "tariff": "go"},
        "/lines/{line}/complaints": {"kind": "billing", "channel": "phone", "text": "Why?"},
        "/lines/{line}/quote": call | {"seconds": 60},
        "/quote": call | {"seconds": 60, "tariff": "go"},
        "/ussd": {"session": str(uuid4()), "line": line, "text": "*100#"},
        "/sms": {"line": line, "to": "80818", "text": "DALEJ"},
        "/top-ups": {"line": line, "amount": "20", "transaction": str(uuid4())},
        "/reservations": data | {"id": str(uuid4()), "line": line},
        "/reservations/{id}/update": {"used": {"seconds": 1}, "wanted": {"seconds": 60}},
        "/charges": {"id": str(uuid4()), "line": line, "service": "sms", "number": "601234567"},
    }


def aim(case, line, choose):
    """A wholly random request seldom gets past validation: put one of its values in a sound one."""
    path = case.path_parameters or {}
    path.update({name: real for name, real in (("line", line), ("id", "open")) if name in path})
    if sound := sound_requests(line).get(case.path.removeprefix("/api/v1")):
        is_write = case.method == "POST"
        if generated := case.body if is_write else case.query:
            name = choose(sorted(generated))
            setattr(case, "body" if is_write else "query", sound | {name: generated[name]})


def fuzz(operation, mode, *, secret, line):
    statuses = set()

    @settings(
        max_examples=settings.default.max_examples // (5 if mode is GenerationMode.POSITIVE else 8),
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(case=operation.as_strategy(generation_mode=mode), random=st.randoms())
    def send(case, random):
        if mode is GenerationMode.POSITIVE:
            aim(case, line, random.choice)
        headers = {"Authorization": f"Bearer {secret}", "Idempotency-Key": str(uuid4())}
        statuses.add(case.call_and_validate(headers=headers, checks=CHECKS).status_code)

    send()
    return statuses


def test_schemathesis_finds_no_fault_and_only_the_quote_answers_without_a_key(site):
    line, secret, now = funded("100"), Partner().secret, timezone.now()
    start_usage(make_record(line, id="open", started_at=now), now=now)
    schema = schemathesis.openapi.from_url(f"{site}/api/v1/openapi.json")
    operations = [found.ok() for found in schema.get_all_operations()]
    public, succeeded = [], set()
    for operation in operations:
        for mode in GenerationMode:
            if fuzz(operation, mode, secret=secret, line=line.number) & {200, 201}:
                succeeded.add(operation.label)
        url = site + re.sub(r"{\w+}", line.number, operation.path)
        if requests.request(operation.method, url, timeout=60).status_code != 401:
            public.append(operation.label)
    assert public == ["GET /api/v1/quote"]
    assert len(succeeded) > len(operations) / 2
    assert list(find_differences()) == []
