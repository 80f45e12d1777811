"""All that a line should know about a place: what the welcome and the roaming page show."""

from datetime import datetime

from accounts.roaming.costs import UnitPrice
from accounts.roaming.quotes import Quoter
from accounts.roaming.welcome_words import Arrival, FairUseTerms
from rating.catalogue import Tariff
from rating.controls import RoamingControls
from rating.engine.roaming import is_capped
from rating.home import day_of, month_of
from rating.state import LineState
from rating.terms import Terms


def arrival_in(place: str, *, tariff: Tariff, state: LineState, at: datetime) -> Arrival:
    terms, edition = tariff.terms_at(at), tariff.edition_at(at)
    controls = state.roaming.at(at) if state.roaming else RoamingControls()
    cap = controls.cap_at(at, terms.roaming_data_cap)
    is_off = controls.data_off or controls.roaming_off
    is_eu = edition is not None and edition.area_of(place) == "eu"
    is_surcharged = state.surcharged is not None and state.surcharged.at(at)
    return Arrival(
        place=place,
        prices=Quoter(tariff, state, place, at).prices(),
        fair_use=_fair_use(terms, in_force=is_surcharged) if is_eu else None,
        cap=cap,
        is_data_stopped=is_off or is_capped(state, month_of(day_of(at)), cap),
        information_number=terms.roaming_information_number.replace(" ", ""),
    )


def _fair_use(terms: Terms, *, in_force: bool) -> FairUseTerms | None:
    if terms.fair_use is None or terms.fair_use_surcharges is None:
        return None
    return FairUseTerms(
        months=terms.fair_use.months,
        warning_days=terms.fair_use.warning_days,
        surcharges=tuple(
            (service, UnitPrice(surcharge.price, surcharge.per.unit, surcharge.per.units))
            for service, surcharge in terms.fair_use_surcharges
            if surcharge is not None
        ),
        in_force=in_force,
    )
