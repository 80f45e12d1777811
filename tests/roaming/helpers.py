from uuid import uuid4

from django.utils import translation

from accounts.charging.usage import charge_records
from accounts.notices.models import Notice
from accounts.packs.buying import buy_pack
from accounts.packs.offers import Offer
from tests.factories import at, make_record

KB, MB, GB = 2**10, 2**20, 2**30
JULY = at("2024-07-01 12:00")
LATER = at("2024-07-25 12:00")


def seen(line, country, when, service="attach", **fields):
    """A record, on a day of July 2024 such as "02 10:00"."""
    return make_record(line, service, country=country, started_at=f"2024-07-{when}", **fields)


def send(*records, now=LATER):
    """One batch."""
    return charge_records(records, now=now)


def surf(line, country, when, size):
    record = seen(line, country, when, "data", bytes_down=size)
    return send(record, now=record.started_at)[0].charge


def buy(line, now=JULY, **offer):
    offer = {"fee": "30", "days": 30, "data_gb": 30} | offer if "timed" not in offer else offer
    return buy_pack(line=line, offer=Offer.model_validate(offer), key=str(uuid4()), now=now)


def notices(line, kind):
    return list(Notice.objects.filter(line=line, kind=kind).order_by("pk"))


def texts(line, kind, language="en"):
    with translation.override(language):
        return [notice.message.text() for notice in notices(line, kind)]
