from datetime import date, timedelta
from pathlib import Path

from django.core.management import call_command

from accounts.charging.results import Charged
from accounts.charging.usage import charge_records
from portal import demo
from tests.factories import at, make_record

MB = 2**20
TODAY = "2024-06-10 09:00"


def stock_the_shop():
    call_command("load_packs", Path(demo.__file__).with_name("packs.yaml"), verbosity=0)


def use_daily(line, first, last, *uses):
    """On each day, each use: a service and the fields of its record."""
    first, last = (date.fromisoformat(str(day)) for day in (first, last))
    days = [first + timedelta(days=past) for past in range((last - first).days + 1)]
    records = [
        make_record(line, service, started_at=at(f"{day} 12:00") + timedelta(seconds=n), **fields)
        for day in days
        for n, (service, fields) in enumerate(uses)
    ]
    results = charge_records(records, now=records[-1].started_at)
    assert all(isinstance(result, Charged) for result in results), results


def call(minutes, **fields):
    return "voice", {"seconds": minutes * 60, **fields}


def data(megabytes, **fields):
    return "data", {"bytes_down": megabytes * MB, **fields}
