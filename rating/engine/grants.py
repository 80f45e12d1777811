"""May this start, and how much of it? Answered by rating it, so it agrees with the charge."""

from decimal import Decimal
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from rating.catalogue import Tariff
from rating.charges import Block, Charge, Signal, Unrated
from rating.engine import rate
from rating.engine.drafts import largest
from rating.home import HOME
from rating.money import ZERO, shown
from rating.numbers import identify
from rating.prices import Price
from rating.records import CALLS, Record
from rating.state import LineState

Refusal = Literal["unavailable", "barred", "not_valid", "no_funds"] | Block

_FIRST_MINUTE = 60


class Standing(Struct, frozen=True, kw_only=True):
    """What an account can afford and is allowed, beyond what rating reads from its state."""

    validity: Literal["active", "passive", "expired"] = "active"
    funds: Decimal | None = None
    """None for a postpaid line."""
    bars: frozenset[str] = frozenset()
    """Those of `rating.terms.Bar` that are on, and `theft`."""


class Grant(Struct, frozen=True):
    refused: Refusal | None
    allowed: int = 0
    """Of what was asked for: seconds of a call, bytes of data, or all the messages."""
    charge: Charge | None = None
    """What the allowed part would cost."""
    signals: tuple[Signal, ...] = ()
    """Notices that a refusal or a cut calls for."""


def grant(
    record: Record, tariff: Tariff, state: LineState, standing: Standing, used: Record | None = None
) -> Grant:
    """`used` is the part of the record that has happened already, if it is under way."""
    price = tariff.price_of(record)
    if isinstance(price, Unrated):
        return Grant("unavailable")

    def charge_for(size: int) -> Charge:
        charge = rate(resized(record, size, used), tariff, state)
        assert isinstance(charge, Charge)
        return charge

    asked = size_asked(record)
    if price.party.kind == "emergency":
        return Grant(None, asked, charge_for(asked))
    if _is_barred(record, price, state, standing):
        return Grant("barred")
    if not _is_valid_for(record, price, standing):
        return Grant("not_valid")
    least = charge_for(1 if is_divisible(record) else asked)
    if least.waiver is not None:
        return Grant(least.waiver.reason, signals=_block_signals(least))
    funds = _usable_funds(record, least, standing)
    needed = least
    if record.service in CALLS and not _is_covered(least):
        needed = charge_for(_FIRST_MINUTE)
    if funds is not None and needed.gross > funds:
        return Grant("no_funds")

    def fits(size: int) -> bool:
        charge = charge_for(size)
        return charge.waiver is None and (funds is None or charge.gross <= funds)

    most = min(asked, price.cut_off_seconds or asked)
    if fits(most):
        return Grant(None, most, charge_for(most))
    allowed = largest(most, fits)
    beyond = charge_for(allowed + 1)
    is_cut_by_limit = beyond.waiver is not None and beyond.waiver.reason == "premium_limit"
    signals = _block_signals(beyond) if is_cut_by_limit else ()
    return Grant(None, allowed, charge_for(allowed), signals)


def size_asked(record: Record) -> int:
    if record.service in CALLS:
        return record.seconds
    return record.bytes_up + record.bytes_down if record.service == "data" else record.count


def resized(record: Record, size: int, used: Record | None = None) -> Record:
    """A call of so many seconds, or so many bytes of data, shared as the record shares them.

    Bytes that are `used` keep their direction, and only the rest is shared.
    """
    if record.service in CALLS:
        return replace(record, seconds=size)
    if record.service == "data":
        up, gone = (used.bytes_up, size_asked(used)) if used else (0, 0)
        if used and size < gone:
            return resized(replace(used, seconds=record.seconds), size)
        up += (size - gone) * (record.bytes_up - up) // (size_asked(record) - gone or 1)
        return replace(record, bytes_up=up, bytes_down=size - up)
    return record


def is_divisible(record: Record) -> bool:
    return record.service in CALLS or record.service == "data"


def _is_covered(charge: Charge) -> bool:
    return any(part.payer and part.rate is charge.price.legs[0] for part in charge.parts)


def _usable_funds(record: Record, least: Charge, standing: Standing) -> Decimal | None:
    """A debt stops free numbers, but not what a pack covers, nor what arrives free of charge."""
    if standing.funds is None:
        return None
    funds = shown(standing.funds)
    is_spared = (
        record.direction == "in"
        or record.service == "attach"
        or least.price.party.kind == "top_up"
        or _is_covered(least)
    )
    return max(funds, ZERO) if is_spared else funds


def _is_valid_for(record: Record, price: Price, standing: Standing) -> bool:
    if standing.validity != "passive":
        return standing.validity == "active"
    if record.service == "attach" or price.party.kind == "top_up":
        return True
    return record.direction == "in" and record.service != "data" and price.area != "world"


def _is_barred(record: Record, price: Price, state: LineState, standing: Standing) -> bool:
    abroad, bars = price.area != "home", standing.bars
    if abroad and state.roaming is not None and state.roaming.at(record.started_at).roaming_off:
        return True
    if "theft" in bars:
        return True
    if record.service not in CALLS or record.direction == "forward":
        return False
    if record.direction == "in":
        return "incoming" in bars or (abroad and "incoming_abroad" in bars)
    if record.tag == "callback":
        return False
    # A call is international when it leaves the country that the subscriber is in.
    called = identify(record.number).country or HOME
    is_international = called != record.country
    return (
        "outgoing" in bars
        or (is_international and "international" in bars)
        or (is_international and called != HOME and "international_except_home" in bars)
    )


def _block_signals(charge: Charge) -> tuple[Signal, ...]:
    kinds = ("premium_limit_reached", "roaming_data_blocked")
    return tuple(signal for signal in charge.signals if signal.kind in kinds)
