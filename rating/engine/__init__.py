"""The one path that prices everything."""

from rating.catalogue import Tariff
from rating.charges import Charge, Unrated
from rating.engine.data import rate_data
from rating.engine.premium import rate_premium
from rating.engine.roaming import rate_roaming_data
from rating.engine.units import rate_units
from rating.records import Record
from rating.state import LineState


def rate(record: Record, tariff: Tariff, state: LineState) -> Charge | Unrated:
    """What a record costs on a line. Nothing changes until `state.apply(charge)`."""
    price = tariff.price_of(record)
    if isinstance(price, Unrated):
        return price
    if record.service == "data":
        if price.area == "home":
            return rate_data(record, price, state)
        return rate_roaming_data(record, price, tariff.terms_at(record.started_at), state)
    if price.party.kind == "premium":
        return rate_premium(record, price, tariff.terms_at(record.started_at), state)
    return rate_units(record, price, state)
