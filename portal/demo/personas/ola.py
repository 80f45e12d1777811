from datetime import time

from django.utils.translation import gettext_lazy as _

from portal.demo.paying import tops_up
from portal.demo.persona import DemoLine, Habits, Persona, Trip
from portal.demo.shopping import buys

PERSONA = Persona(
    name="Ola Kamińska",
    story=_("Prepaid. Lives on packs: a monthly one, and data in tiers on her tablet."),
    lines=[
        DemoLine(
            number="600000201",
            tariff_id="go",
            days=50,
            habits=Habits(calls=1, messages=1, data_sessions=1.5, session_kb=420_000),
            contacts=["600000291", "600000292"],
            trips=[
                Trip(
                    country="IT",
                    days_ago=9,
                    days=4,
                    habits=Habits(calls=1, data_sessions=2, session_kb=400_000),
                )
            ],
            acts=[
                tops_up(100, days_ago=50, at=time(0, 1)),
                buys("all-in", days_ago=50, at=time(0, 1)),
            ],
        ),
        DemoLine(
            number="600000202",
            tariff_id="mix",
            days=18,
            habits=Habits(data_sessions=1, session_kb=45_000),
            acts=[
                tops_up(30, days_ago=18, at=time(0, 1)),
                buys("data-in-steps", days_ago=18, at=time(0, 1)),
            ],
        ),
    ],
)
