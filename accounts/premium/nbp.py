"""Fetching the euro's mean rate from table A of the NBP Web API."""

from datetime import date, datetime, timedelta
from decimal import Decimal
from http import HTTPStatus
from http.client import HTTPException
from urllib.error import HTTPError
from urllib.request import urlopen

import msgspec

from accounts.premium.euro import fixing_date, missing_years, record_euro_rate

_LOOK_BACK = timedelta(days=10)
"""Longer than any run of days without a table. One such day alone would be answered with 404."""
_TIMEOUT_SECONDS = 15
_MOST_BYTES = 100_000


class NbpError(Exception):
    pass


class _Quote(msgspec.Struct, rename="camel"):
    no: str
    effective_date: date
    mid: Decimal


class _Series(msgspec.Struct):
    code: str
    rates: list[_Quote]


def fetch_missing_rates(*, base_url: str, now: datetime) -> int:
    """Ask only for the years that lack a rate, so one that staff entered is never replaced."""
    years = missing_years(now=now)
    for year in years:
        quote = _in_force_on(fixing_date(year), base_url)
        record_euro_rate(year=year, rate=quote.mid, source=quote.no, now=now)
    return len(years)


def _in_force_on(day: date, base_url: str) -> _Quote:
    first = day - _LOOK_BACK
    series = _get(f"{base_url.rstrip('/')}/exchangerates/rates/a/eur/{first}/{day}/?format=json")
    quotes = series.rates if series and series.code == "EUR" else []
    if published := [quote for quote in quotes if first <= quote.effective_date <= day]:
        return max(published, key=lambda quote: quote.effective_date)
    raise NbpError(f"NBP has no euro rate from {first} to {day}.")


def _get(url: str) -> _Series | None:
    if not url.startswith(("https://", "http://")):
        raise NbpError("The address of the NBP API must start with https:// or http://.")
    try:
        with urlopen(url, timeout=_TIMEOUT_SECONDS) as response:
            return msgspec.json.decode(response.read(_MOST_BYTES), type=_Series)
    except HTTPError as error:
        if error.code == HTTPStatus.NOT_FOUND:
            return None
        raise NbpError(f"NBP answered {error.code}.") from error
    except (OSError, HTTPException) as error:
        raise NbpError(f"NBP cannot be reached: {error}") from error
    except msgspec.DecodeError as error:
        raise NbpError(f"NBP's answer is not a series of rates: {error}") from error
