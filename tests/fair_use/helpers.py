from datetime import date, timedelta

import pytest

from accounts.charging.results import Charged
from accounts.charging.usage import charge_records
from accounts.fair_use.nightly import check_fair_use
from accounts.ledger.models import Counter
from accounts.notices.models import Notice
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from rating.money import from_motes
from tests.factories import at, make_line, make_record


def day(text):
    """A day of 2024, such as "05-01"."""
    return date.fromisoformat(f"2024-{text}")


def noon(text):
    return at(f"2024-{text} 12:00")


def line_on(tariff="go", **opening):
    prepaid = {"balance": 500, "valid_until": date(2030, 1, 1)} if tariff == "go" else {}
    return make_line(tariff=tariff, **prepaid | opening)


def use(line, first, last=None, country="DE", **fields):
    """A minute's call at noon on each day."""
    days = (day(last or first) - day(first)).days + 1
    starts = [at(f"{day(first) + timedelta(days=n)} 12:00") for n in range(days)]
    records = [make_record(line, started_at=start, country=country, **fields) for start in starts]
    results = charge_records(records, now=starts[-1])
    assert all(isinstance(result, Charged) for result in results), results
    return [result.charge.gross for result in results]


def night(text, clock="00:01"):
    return check_fair_use(now=at(f"2024-{text} {clock}"), lines=Line.objects.all())


def warned(tariff="go"):
    """A line in Germany since 25 April, warned on 1 May for what it used there."""
    line = line_on(tariff)
    use(line, "04-25", "04-30")
    night("05-01")
    return line


def surcharged(tariff="go"):
    """The same line, surcharged from 16 May, with a call on each day through 20 May."""
    line = warned(tariff)
    use(line, "05-01", "05-15")
    night("05-16")
    use(line, "05-16", "05-20")
    return line


def told(line):
    notices = Notice.objects.filter(line=line, kind__regex="^(fair_use|proof)").order_by("pk")
    return list(notices.values_list("kind", flat=True))


def paid(line):
    counters = Counter.objects.filter(line=line, name="fair_use")
    return from_motes(sum(counters.values_list("value", flat=True)))


def refused(reason):
    return pytest.raises(Refused, check=lambda refusal: refusal.reason == reason)
