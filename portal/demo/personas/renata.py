from datetime import date, datetime, time

from django.utils.translation import gettext_lazy as _
from msgspec.structs import replace

from accounts.charging.usage import charge_records
from accounts.subscribers.models import Line
from portal.demo.history import moment_on
from portal.demo.paying import paying_on_time
from portal.demo.persona import Act, DemoLine, Habits, Persona
from rating.records import Record

_MB = 1024 * 1024
_DAYS = 70


def _receive_the_trip(line: Line, now: datetime) -> None:
    """A partner network sends its records very late. They are priced as of August 2024."""

    def use(day: int, hour: int, country: str) -> Record:
        started_at = moment_on(date(2024, 8, day), time(hour))
        key = f"demo-{line.number}-2024-{day}-{hour}"
        return Record(
            id=key, line=line.number, started_at=started_at, service="data", country=country
        )

    home = "600000792"
    records = [
        replace(use(5, 9, "CH"), bytes_down=4 * _MB),
        replace(use(5, 11, "CH"), service="sms", number=home),
        replace(use(6, 16, "US"), bytes_down=310 * _MB, bytes_up=20 * _MB),
        replace(use(6, 20, "US"), service="voice", number=home, seconds=184),
        replace(use(8, 18, "US"), bytes_down=540 * _MB, bytes_up=45 * _MB),
        replace(use(9, 19, "US"), service="voice", direction="in", number=home, seconds=305),
        replace(use(11, 17, "US"), bytes_down=230 * _MB, bytes_up=12 * _MB),
    ]
    charge_records(records, now=now)


PERSONA = Persona(
    name="Renata Wójcik",
    story=_("Postpaid. A 2024 trip under the roaming offer reached her invoice late."),
    lines=[
        DemoLine(
            number="600000710",
            tariff_id="t",
            days=_DAYS,
            habits=Habits(calls=0.6, messages=0.4),
            contacts=["600000792", "600000793"],
            acts=[Act(days_ago=35, at=time(6), do=_receive_the_trip), *paying_on_time(days=_DAYS)],
        )
    ],
)
