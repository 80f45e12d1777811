"""What a line would pay in a place, found by rating the smallest use on the line's own state."""

from collections.abc import Iterator
from datetime import datetime

from msgspec import Struct
from msgspec.structs import replace

from accounts.roaming.costs import Cost, UnitPrice, add_up
from rating import counters
from rating.allowances import UNLIMITED
from rating.catalogue import Tariff
from rating.charges import Charge
from rating.engine import rate
from rating.home import day_of, month_of
from rating.money import ZERO
from rating.numbers import ANY_MOBILE
from rating.prices import Rate
from rating.records import Direction, Record, Service
from rating.state import LineState

_MOST_STEPS = 12


class Prices(Struct, frozen=True, kw_only=True):
    """None, or no steps, for a service that the price list does not offer there."""

    call_home: Cost | None
    call_in: Cost | None
    sms: Cost | None
    mms: Cost | None
    data: tuple[Cost, ...]


class Quoter:
    def __init__(self, tariff: Tariff, state: LineState, place: str, at: datetime) -> None:
        self._tariff = tariff
        self._place = place
        self._at = at
        self._blocking = {pack.id for pack in state.allowances if pack.blocks_at(at)}
        # A quote says what going on would cost, so nothing may block it.
        packs = [replace(pack, blocks_when_spent=False) for pack in state.allowances_at(at)]
        self._state = replace(state, allowances=packs, roaming=None, sessions={})

    def prices(self) -> Prices:
        return Prices(
            call_home=self.cost("voice"),
            call_in=self.cost("voice", "in"),
            sms=self.cost("sms"),
            mms=self.cost("mms"),
            data=self.data_steps(),
        )

    def cost(self, service: Service, direction: Direction = "out") -> Cost | None:
        """Of a call or message to or from a mobile at home."""
        charge = self._rate(self._state, service, direction)
        return None if charge is None else _cost_of(charge)

    def data_steps(self) -> tuple[Cost, ...]:
        """The cost of data now, and after each pack, limit and band on the way runs out."""
        steps: list[Cost] = []
        for step in self._walk_data():
            last = steps[-1] if steps else None
            if last and not step.fee and replace(last, kb=0) == replace(step, kb=0):
                steps[-1] = replace(step, kb=step.kb and last.kb + step.kb)
            else:
                steps.append(step)
        return tuple(steps)

    def _walk_data(self) -> Iterator[Cost]:
        state = replace(self._state, counters=dict(self._state.counters))
        for _ in range(_MOST_STEPS):
            charge = self._rate(state, "data")
            if charge is None:
                return
            rooms = self._rooms(charge, state)
            kb = min(rooms.values(), default=0)
            is_crumb = 0 < kb < charge.price.legs[0].step
            if not is_crumb:
                yield self._step(charge, state, rooms, kb)
            if not kb:
                return
            for key in charge.counts:
                if not is_crumb or rooms.get(key) == kb:
                    state.counters[key] = state.counters.get(key, 0) + kb

    def _step(self, charge: Charge, state: LineState, rooms: dict[str, int], kb: int) -> Cost:
        packs = [p for p in state.allowances if counters.key(p.id, counters.DATA) in charge.counts]
        is_eu_limit = any(
            pack.eu_data is not None and counters.key(pack.id, counters.EU_DATA) in rooms
            for pack in packs
        )
        blocks_after = any(pack.id in self._blocking for pack in packs)
        return replace(_cost_of(charge), kb=kb, is_eu_limit=is_eu_limit, blocks_after=blocks_after)

    def _rooms(self, charge: Charge, state: LineState) -> dict[str, int]:
        """By counter, the kB left in each limited quantity that the charge drew on."""
        month = month_of(day_of(self._at))
        sizes = {counters.key(month, band.counter): band.size_kb for band in charge.price.bands}
        for pack in state.allowances:
            sizes[counters.key(pack.id, counters.DATA)] = pack.data
            sizes[counters.key(pack.id, counters.EU_DATA)] = pack.eu_limit_at(self._at)
            sizes[counters.key(pack.id, counters.free("data"))] = pack.free_units.get("data", 0)
        return {
            key: room
            for key, size in sizes.items()
            if key in charge.counts and size != UNLIMITED
            if (room := size - state.counters.get(key, 0)) > 0
        }

    def _rate(
        self, state: LineState, service: Service, direction: Direction = "out"
    ) -> Charge | None:
        record = Record(
            started_at=self._at,
            service=service,
            direction=direction,
            number="" if service == "data" else ANY_MOBILE,
            country=self._place,
            seconds=int(service == "voice"),
            bytes_down=int(service == "data"),
        )
        charge = rate(record, self._tariff, state)
        return charge if isinstance(charge, Charge) else None


def _cost_of(charge: Charge) -> Cost:
    billed = [part.rate for part in charge.parts if part.shares]
    by_unit = (rate for rate in billed if rate.unit != "once")
    return Cost(
        prices=add_up(map(_unit_price, by_unit)),
        included=any(
            (part.payer and part.rate.role != "regulator") or (part.band and part.rate.price)
            for part in charge.parts
        ),
        fee=sum((rate.price for rate in billed if rate.unit == "once"), ZERO),
    )


def _unit_price(rate: Rate) -> UnitPrice:
    if rate.size_kb:
        return UnitPrice(rate.price, "message_size", rate.size_kb)
    return UnitPrice(rate.price, rate.unit, rate.per)
