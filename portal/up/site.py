"""Starts everything in order, keeps it running, and stops it in the opposite order."""

import os
import signal
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import NoReturn

from django.conf import settings
from django.utils import timezone

from accounts.subscribers.refusals import Refused
from portal import database
from portal.demo import load_demo
from portal.embedded.errors import CannotStart
from portal.embedded.home import Home
from portal.embedded.locks import open_lock, try_to_take, wait_until
from portal.embedded.postgres import Postgres
from portal.embedded.server import Server
from portal.embedded.valkey import Valkey
from portal.up.address import Address
from portal.up.children import Children, end_leftovers, supervised
from portal.up.programs import environment, programs, require_sound_tariffs

Say = Callable[[str], None]

READY_SECONDS = 120
_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def run_site(*, address: Address, demo: bool, say: Say) -> None:
    demo = demo or settings.GROSZ_DEMO
    if demo and not address.ip.is_loopback:
        raise CannotStart("The demo lets anyone sign in, so it listens on loopback only.")
    if demo and (settings.SECURE_SSL_REDIRECT or settings.GROSZ_PROXIES):
        raise CannotStart(
            "The demo lets anyone sign in, so it does not run behind a proxy. "
            "Unset GROSZ_HTTPS and GROSZ_PROXIES."
        )
    home = Home(settings.GROSZ_HOME)
    _interrupt_on_signals(say)
    with suppress(KeyboardInterrupt), _only_site(home, address), ExitStack() as stack:
        end_leftovers(home)
        address.require_free()
        require_sound_tariffs()
        say(f"Starting Grosz. Its state is in {home.path}")
        servers = _embedded_servers(home)
        for server in servers:
            stack.enter_context(server.running())
        with database.reachable():
            database.migrate()
            sign_ins = _load_demo(say) if demo else []
        children = stack.enter_context(supervised(home, _child_env(address, demo=demo)))
        for name, command in programs(home, address).items():
            children.start(name, command)
        _wait_until_ready(address, children)
        say("\n".join(["", f"Grosz is ready at {address.url}", *sign_ins, "Ctrl-C stops it."]))
        _keep_running(servers, children, say)


def _interrupt_on_signals(say: Say) -> None:
    def interrupt(*_: object) -> NoReturn:
        for number in _STOP_SIGNALS:
            signal.signal(number, signal.SIG_IGN)
        with suppress(OSError, RuntimeError):
            say("Stopping.")
        raise KeyboardInterrupt

    for number in _STOP_SIGNALS:
        under_nohup = number == signal.SIGHUP and signal.getsignal(number) == signal.SIG_IGN
        if not under_nohup:
            signal.signal(number, interrupt)


@contextmanager
def _only_site(home: Home, address: Address) -> Iterator[None]:
    path = home.run_file("up.lock")
    with open_lock(path) as lock:
        if not wait_until(lambda: try_to_take(lock), seconds=0.5):
            raise CannotStart(
                f"Grosz is already running from {home.path}, at {path.read_text()}. "
                "Stop it, or set GROSZ_HOME to another folder."
            )
        path.write_text(f"{address.url} (process {os.getpid()})")
        yield


def _embedded_servers(home: Home) -> list[Server]:
    wanted = {Postgres: settings.GROSZ_EMBEDDED_DATABASE, Valkey: settings.GROSZ_EMBEDDED_BROKER}
    return [server(home) for server, embedded in wanted.items() if embedded]


def _load_demo(say: Say) -> list[str]:
    say("Loading the demo.")
    settings.GROSZ_DEMO = True
    try:
        return ["", *load_demo(now=timezone.now()), ""]
    except Refused as refusal:
        raise CannotStart(str(refusal)) from refusal


def _child_env(address: Address, *, demo: bool) -> dict[str, str]:
    return {
        **environment(address),
        "GROSZ_DEMO": str(int(demo)),
        "GROSZ_SITE_URL": os.environ.get("GROSZ_SITE_URL") or address.url.rstrip("/"),
    }


def _wait_until_ready(address: Address, children: Children) -> None:
    if not wait_until(
        lambda: bool(children.ended()) or address.is_healthy(), seconds=READY_SECONDS
    ):
        raise CannotStart(f"{address.url}healthz did not answer in {READY_SECONDS} seconds.")
    if ended := children.ended():
        raise CannotStart(f"The {ended[0].name} could not start; its own message is above.")


def _keep_running(servers: list[Server], children: Children, say: Say) -> NoReturn:
    while True:
        time.sleep(0.5)
        for server in servers:
            if server.restart_if_ended():
                say(f"The embedded {server.name} ended and was started again.")
        for child in children.restart_ended():
            status = child.process.returncode
            say(f"The {child.name} ended with status {status} and was started again.")
