from datetime import date
from itertools import count

from accounts.agenda.catching_up import run_agenda
from accounts.ledger.balances import balance_of
from accounts.notices.models import Notice
from accounts.packs.buying import buy_pack
from accounts.packs.catalogue import find_on_sale
from accounts.packs.offers import Offer
from accounts.subscribers.models import Line
from rating.money import plain
from rating.prices import KB_PER_GB
from tests.factories import at, charge, make_line

GB = KB_PER_GB
MONTHLY = {"code": "m", "name": "Net", "fee": "30", "days": 30, "data_gb": 30, "recurring": True}

_serial = count(1)


def funded(balance="100", tariff="go", valid_until=date(2100, 1, 1), **opening):
    return make_line(tariff=tariff, balance=balance, valid_until=valid_until, **opening)


def buy(line, when="2024-03-01 12:00", *, key=None, **fields):
    offer = Offer.model_validate(fields)
    return buy_pack(line=line, offer=offer, key=key or f"test-{next(_serial)}", now=at(when))


def pass_time(until):
    run_agenda(now=at(until), lines=Line.objects.all())


def balance(line):
    return plain(balance_of(line))


def notices(line, kind):
    return list(Notice.objects.filter(line=line, kind=kind).order_by("pk"))


def buy_listed(line, code, when):
    product = find_on_sale(line, code, now=at(when)).product
    return buy_pack(line=line, offer=product, key=f"test-{next(_serial)}", now=at(when))


def use_data(line, kb, when, country="PL"):
    """The charge for so many kB."""
    return charge(line, "data", bytes_down=kb * 1024, started_at=when, country=country).charge
