from datetime import UTC, datetime, timedelta
from decimal import Decimal

from rating.allowances import Allowance, with_eu_limit, with_free_units
from rating.catalogue import load_catalogue
from rating.engine import rate
from rating.home import HOME_TIME
from rating.prices import KB_PER_GB, Text
from rating.records import Record
from rating.state import LineState

KB, MB, GB = 1024, 1024**2, 1024**3
MOBILE = "601234567"


def moment(written):
    return datetime.fromisoformat(written).replace(tzinfo=HOME_TIME).astimezone(UTC)


class Phone:
    """A line in memory, whose state moves on with each use."""

    def __init__(self, tariff="go", at="2024-07-01 12:00", **state):
        self.tariff = load_catalogue()[tariff]
        self.now = moment(at)
        self.state = LineState(**state)

    def record(self, service, at=None, **fields):
        if service in ("voice", "video", "sms", "mms"):
            fields.setdefault("number", MOBILE)
        return Record(started_at=moment(at) if at else self.now, service=service, **fields)

    def use(self, service, **fields):
        self.last = self.record(service, **fields)
        charge = rate(self.last, self.tariff, self.state)
        self.state.apply(charge)
        return charge

    def cost(self, service, **fields):
        return str(self.use(service, **fields).gross)

    def buy(self, *, gb=0, days=30, open_for=None, **fields):
        pack = Allowance(
            id=f"pack-{len(self.state.allowances)}",
            name=Text("Test pack", "Pakiet próbny"),
            starts_at=self.now,
            ends_at=self.now + timedelta(days=days),
            data=int(gb * KB_PER_GB),
            **fields,
        )
        terms = self.tariff.terms_at(self.now)
        if open_for is not None:
            pack = with_eu_limit(pack, Decimal(open_for), terms)
        pack = with_free_units(pack, days, terms)
        self.state.allowances = [*self.state.allowances, pack]
        return pack


def kinds(charge):
    return [signal.kind for signal in charge.signals]
