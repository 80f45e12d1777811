"""A phone on one tariff, on one day, in one place, and what the engine charges it."""

from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta
from functools import cache, cached_property
from zoneinfo import ZoneInfo

from rating.allowances import Allowance, with_free_units
from rating.catalogue import load_catalogue
from rating.charges import Unrated
from rating.controls import Dated
from rating.engine import rate
from rating.numbers import normalise
from rating.prices import Text
from rating.records import Record
from rating.state import LineState

from .arithmetic import CALL_SECONDS, MMS_BYTES, SMS_PARTS, TRANSFERS

MOBILE = "+48 601 234 567"
FIXED = "+48 22 123 45 67"
EMAIL = "ola@example.com"
UNRATED = "unrated"

catalogue = cache(load_catalogue)


class Cost:
    """Compares as the gross charge, or as `UNRATED`, and names its record when a test fails."""

    def __init__(self, tariff, record, outcome):
        self.tariff, self.record = tariff, record
        self.value = UNRATED if isinstance(outcome, Unrated) else outcome.gross

    def __eq__(self, expected):
        return self.value == expected

    def __repr__(self):
        record = self.record
        sizes = ("seconds", "bytes_up", "bytes_down", "count", "tag")
        size = " ".join(f"{name}={value}" for name in sizes if (value := getattr(record, name)))
        return (
            f"<{self.value} for {self.tariff} {record.started_at:%F} in {record.country}: "
            f"{record.service} {record.direction} {record.number} {size}>"
        )


@dataclass(frozen=True)
class Phone:
    tariff: str
    day: str
    time: str = "12:00"
    country: str = "PL"
    allowances: tuple[Allowance, ...] = ()
    surcharged: bool = False

    def __str__(self):
        return f"{self.tariff}-{self.day}"

    def visiting(self, country):
        return replace(self, country=country)

    def on(self, day, time="12:00"):
        return replace(self, day=day, time=time)

    def having(self, *allowances, surcharged=False):
        return replace(self, allowances=allowances, surcharged=surcharged)

    def new_line(self):
        surcharged = Dated(True) if self.surcharged else None
        return LineState(allowances=self.allowances, surcharged=surcharged)

    def pack(self, days=30, **sizes):
        """A pack bought just now. Its calls are in seconds and its data in kB."""
        period = {"starts_at": self.now, "ends_at": self.now + timedelta(days)}
        pack = Allowance(id="pack-1", name=Text("Pack", "Pakiet"), **period, **sizes)
        return with_free_units(pack, days, self.terms)

    @cached_property
    def now(self):
        clock = datetime.fromisoformat(f"{self.day}T{self.time}")
        return clock.replace(tzinfo=ZoneInfo("Europe/Warsaw")).astimezone(UTC)

    @property
    def terms(self):
        return catalogue()[self.tariff].edition_on(date.fromisoformat(self.day)).terms

    def use(self, service, number="", *, state=None, **fields):
        """Rates one record. A `state` that is passed in moves on, as a real line's would."""
        record = Record(
            started_at=self.now,
            service=service,
            number=normalise(number),
            country=self.country,
            **fields,
        )
        outcome = rate(record, catalogue()[self.tariff], state or self.new_line())
        if state is not None:
            state.apply(outcome)
        return Cost(self.tariff, record, outcome)

    def minute(self, number, service="voice", **fields):
        return self.use(service, number, seconds=60, **fields)

    def calls(self, number, service="voice", **fields):
        return [self.use(service, number, seconds=length, **fields) for length in CALL_SECONDS]

    def calls_received(self, service="voice"):
        return self.calls(MOBILE, service, direction="in")

    def calls_forwarded(self, number, service="voice"):
        return self.calls(number, service, direction="forward")

    def sms(self, number, **fields):
        return [self.use("sms", number, count=parts, **fields) for parts in SMS_PARTS]

    def sms_received(self):
        return self.sms(MOBILE, direction="in")

    def mms(self, number):
        return [self.use("mms", number, bytes_up=size) for size in MMS_BYTES]

    def mms_received(self):
        return [self.use("mms", MOBILE, direction="in", bytes_down=size) for size in MMS_BYTES]

    def data(self):
        return [self.use("data", bytes_up=up, bytes_down=down) for up, down in TRANSFERS]
