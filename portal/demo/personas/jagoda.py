from datetime import datetime, time

from django.utils.translation import gettext_lazy as _

from accounts.packs.buying import buy_pack
from accounts.packs.offers import Offer
from accounts.subscribers.models import Line
from portal.demo.persona import Act, DemoLine, Habits, Moment, Persona, Trip

_MB = 1024 * 1024
_ON_HOLIDAY = Habits(calls=1, incoming_calls=1, messages=2)
_PACK = {
    "name": {"en": "30 GB for 30 days (example)", "pl": "30 GB na 30 dni (przykład)"},
    "fee": "30",
    "days": 30,
    "data_gb": 30,
    "minutes": 200,
}
_MB_BY_DAYS_AGO = {5: 640, 4: 1210, 3: 980, 2: 1530, 1: 1485}
"""All but 43 MB of the pack's EU data limit."""


def _buy_the_pack(line: Line, now: datetime) -> None:
    buy_pack(line=line, offer=Offer.model_validate(_PACK), key=f"demo:{line.number}", now=now)


PERSONA = Persona(
    name="Jagoda Sikora",
    story=_("On holiday in Croatia, and near the end of her EU data limit."),
    lines=[
        DemoLine(
            number="600000401",
            tariff_id="go",
            days=14,
            usual_top_up=100,
            habits=Habits(calls=1.5, incoming_calls=1, messages=2),
            contacts=["600100241", "600100242"],
            trips=[
                Trip(country="SI", days_ago=5, days=4, habits=_ON_HOLIDAY),
                Trip(country="HR", days_ago=1, days=7, habits=_ON_HOLIDAY),
            ],
            acts=[Act(days_ago=14, at=time(6, 15), do=_buy_the_pack)],
            moments=[
                Moment(
                    days_ago=days_ago,
                    at=time(19, 30),
                    service="data",
                    fields={"bytes_down": size * _MB, "seconds": 5400},
                )
                for days_ago, size in _MB_BY_DAYS_AGO.items()
            ],
        )
    ],
)
