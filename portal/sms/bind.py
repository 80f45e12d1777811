"""One transceiver bind, shared by the thread that sends and a thread that keeps it."""

import logging
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from smpplib import consts

from accounts.notices.gateways import GatewayDown
from portal.sms.account import Account
from portal.sms.wire import Packet, Wire

logger = logging.getLogger(__name__)

TIMEOUT_SECONDS = 10.0
POLL_SECONDS = 0.1
FIRST_PAUSE_SECONDS = 0.5
LONGEST_PAUSE_SECONDS = 30.0


class Bind:
    """`take` gets each `deliver_sm` and returns the status to answer it with.

    It runs on the keeper's thread, so what it stores is not part of a sender's transaction.
    """

    def __init__(self, account: Account, take: Callable[[Packet], int]) -> None:
        self._account, self._take = account, take
        self._lock = threading.RLock()
        self._wire: Wire | None = None
        self._arrived: deque[tuple[Wire, Packet]] = deque()
        self._asked_at = self._rebind_at = 0.0
        self._pause = FIRST_PAUSE_SECONDS
        self._trouble = ""
        self._closing = threading.Event()
        self._keeper = threading.Thread(target=self._keep, name="smpp", daemon=True)
        self._keeper.start()

    def ask(self, name: str, **fields: object) -> Packet:
        """Send a request and wait for its response."""
        with self._bound() as wire:
            response = self._exchange(wire, name, **fields)
            if response.status == consts.SMPP_ESME_RINVBNDSTS:
                raise ConnectionError("it has forgotten our bind")
            self._pause = FIRST_PAUSE_SECONDS
            return response

    def close(self) -> None:
        self._closing.set()
        self._keeper.join(TIMEOUT_SECONDS)
        with self._lock:
            if self._wire:
                with suppress(OSError):
                    self._exchange(self._wire, "unbind")
                self._wire.close()
                self._wire = None

    @contextmanager
    def _bound(self) -> Iterator[Wire]:
        with self._lock:
            if self._wire is None and time.monotonic() < self._rebind_at:
                raise GatewayDown(self._trouble)
            try:
                yield self._wire or self._bind()
            except OSError as error:
                self._drop(error)
                raise GatewayDown(self._trouble) from error

    def _bind(self) -> Wire:
        self._wire = Wire(self._account, TIMEOUT_SECONDS)
        response = self._exchange(
            self._wire,
            "bind_transceiver",
            system_id=self._account.system_id,
            password=self._account.password,
            system_type=self._account.system_type,
        )
        if response.status:
            raise ConnectionError(f"it refused our bind: {response.problem}")
        logger.info("Bound to the SMS gateway.")
        return self._wire

    def _drop(self, error: OSError) -> None:
        if self._wire:
            self._wire.close()
        self._wire, self._trouble = None, f"The SMS gateway is out of reach: {error}."
        self._rebind_at = time.monotonic() + self._pause
        self._pause = min(self._pause * 2, LONGEST_PAUSE_SECONDS)
        logger.warning("%s", self._trouble)

    def _exchange(self, wire: Wire, name: str, **fields: object) -> Packet:
        sequence = wire.request(name, **fields)
        self._asked_at = time.monotonic()
        while (left := self._asked_at + TIMEOUT_SECONDS - time.monotonic()) > 0:
            if packet := wire.receive(left):
                if packet.is_response and packet.sequence == sequence:
                    return packet
                self._answer(wire, packet)
        raise TimeoutError(f"it did not answer {name}")

    def _answer(self, wire: Wire, packet: Packet) -> None:
        if packet.name == "deliver_sm":
            self._arrived.append((wire, packet))
        elif packet.name == "enquire_link":
            wire.respond("enquire_link_resp", packet)
        elif packet.name == "unbind":
            wire.respond("unbind_resp", packet)
            raise ConnectionError("it ended the session")
        elif not packet.is_response and packet.name != "alert_notification":
            wire.respond("generic_nack", packet, consts.SMPP_ESME_RINVCMDID)

    def _keep(self) -> None:
        while not self._closing.is_set():
            with suppress(GatewayDown):
                self._listen()
            if not self._arrived:
                self._closing.wait(POLL_SECONDS)
            while self._arrived:
                with suppress(GatewayDown):
                    self._hand_over(*self._arrived.popleft())

    def _listen(self) -> None:
        with self._bound() as wire:
            while packet := wire.receive(0):
                self._answer(wire, packet)
        if time.monotonic() - self._asked_at >= self._account.keepalive_seconds:
            self.ask("enquire_link")

    def _hand_over(self, wire: Wire, packet: Packet) -> None:
        """What came over a connection since lost is left alone: the gateway sends it again."""
        if wire is not self._wire:
            return
        status = self._take(packet)
        with self._bound() as current:
            if current is wire:
                wire.respond("deliver_sm_resp", packet, status)
