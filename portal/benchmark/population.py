"""Made-up lines on all five tariffs, with the plans and packs that a real base would have."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import cache
from random import Random

from django.db import transaction

from accounts.charging.opening import open_lines
from accounts.packs.catalogue import find_on_sale
from accounts.packs.catalogue_file import load_catalogue_file
from accounts.packs.products import Product
from accounts.packs.selling import Sale, start_packs
from accounts.subscribers.bulk import in_batches
from accounts.subscribers.locks import lock_lines
from accounts.subscribers.models import Line
from accounts.subscribers.openings import Opening
from accounts.subscribers.refusals import Refused
from portal.benchmark.figures import WrongResult
from portal.demo.shopping import EXAMPLES
from rating.home import start_of

TARIFF_SHARES = {"go": 50, "mix": 15, "heyah": 15, "t": 5, "giga": 15}
PACK_SHARES = {"": 60, "all-in": 20, "small-month": 15, "minutes-60": 5}
"""Of the prepaid lines."""

_FIRST_NUMBER = 500_000_000
_PLANS = ("komfort-5", "komfort-10", "komfort-25", "komfort-50")
_POSTPAID = ("t", "giga")


def number_of(index: int) -> str:
    return str(_FIRST_NUMBER + index)


def tariffs_of(count: int, *, seed: int) -> list[str]:
    """The tariff of each line, by its index."""
    return Random(seed).choices(list(TARIFF_SHARES), list(TARIFF_SHARES.values()), k=count)


def open_population(count: int, *, day: date, seed: int) -> None:
    """Open the lines just before `day`, by the code that opens and serves real ones."""
    random, now = Random(seed + 1), start_of(day) - timedelta(hours=1)
    load_catalogue_file(EXAMPLES)
    for batch in in_batches(_openings(tariffs_of(count, seed=seed), day, random), 10_000):
        for result in open_lines(batch, now=now):
            if isinstance(result, Refused):
                raise WrongResult(f"A line was not opened: {result}")
        _sell_packs([each for each in batch if each.tariff_id not in _POSTPAID], now, random)


def _openings(tariffs: Sequence[str], day: date, random: Random) -> Iterator[Opening]:
    for index, tariff_id in enumerate(tariffs):
        is_prepaid = tariff_id not in _POSTPAID
        yield Opening(
            number=number_of(index),
            tariff_id=tariff_id,
            name=f"Made-up subscriber {index}",
            balance=Decimal(random.randrange(4_000, 15_000)) / 100 if is_prepaid else None,
            valid_until=day + timedelta(days=random.randrange(10, 150)) if is_prepaid else None,
            plan_id=random.choice(_PLANS) if tariff_id == "giga" else "",
            contract_months=24 if tariff_id == "giga" else None,
        )


@transaction.atomic
def _sell_packs(openings: Sequence[Opening], now: datetime, random: Random) -> None:
    codes = random.choices(list(PACK_SHARES), list(PACK_SHARES.values()), k=len(openings))
    wanted = {each.number: code for each, code in zip(openings, codes, strict=True) if code}

    @cache
    def product(tariff_id: str, code: str) -> Product:
        return find_on_sale(Line(tariff_id=tariff_id), code, now=now).product

    sales = [
        Sale(line, product(line.tariff_id, wanted[number]), now, f"pack:benchmark:{number}")
        for number, line in lock_lines(wanted).items()
    ]
    start_packs(sales, now=now)
