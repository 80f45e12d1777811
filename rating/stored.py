"""A charge's explanation as data, which outlives any change to the tariff files.

Many charges share one price, so a price is stored once, under its digest, and a charge names its
rates by their position in it. Stored JSON must stay readable: add fields only with defaults.
"""

import msgspec
from msgspec import Struct

from rating.charges import Charge, Part, Payer, Waiver
from rating.prices import Price, Rate


class _StoredPart(Struct, array_like=True, omit_defaults=True, gc=False):
    rate: int | Rate
    quantity: int
    payer: Payer | None = None
    band: bool = False


class _StoredCharge(Struct, omit_defaults=True, gc=False):
    motes: int
    parts: list[_StoredPart]
    surchargeable: int = 0
    continued: bool = False
    waiver: Waiver | None = None


_encode = msgspec.json.Encoder().encode
_decode_charge = msgspec.json.Decoder(_StoredCharge).decode


def dump_price(price: Price) -> str:
    return _encode(price).decode()


def load_price(json: str) -> Price:
    return msgspec.json.decode(json, type=Price)


def dump_charge(charge: Charge) -> str:
    rates, parts = charge.price.rates, []
    for part in charge.parts:
        rate = 0 if rates and part.rate is rates[0] else _position(part.rate, rates)
        parts.append(_StoredPart(rate, part.quantity, part.payer, part.band))
    stored = _StoredCharge(
        charge.motes, parts, charge.surchargeable, charge.continued, charge.waiver
    )
    return _encode(stored).decode()


def load_charge(json: str, price: Price) -> Charge:
    """The charge with its explanation. Its counts, sessions and signals are kept elsewhere."""
    stored = _decode_charge(json)
    parts = [
        Part(
            price.rates[part.rate] if isinstance(part.rate, int) else part.rate,
            part.quantity,
            part.payer,
            part.band,
        )
        for part in stored.parts
    ]
    return Charge(
        price, parts, stored.motes, {}, stored.surchargeable, stored.continued, stored.waiver
    )


def _position(rate: Rate, rates: tuple[Rate, ...]) -> int | Rate:
    """A rate that the tariff does not hold, such as a purchase's price, is stored whole."""
    for position, known in enumerate(rates):
        if known is rate:
            return position
    return rate
