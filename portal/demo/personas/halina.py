from datetime import time

from django.utils.translation import gettext_lazy as _

from portal.demo.persona import DemoLine, Habits, Moment, Persona, Trip

PERSONA = Persona(
    name="Halina Wójcik",
    story=_("Prepaid, and running low. Makes long calls, also to her son in Germany."),
    lines=[
        DemoLine(
            number="600100102",
            tariff_id="mix",
            usual_top_up=30,
            habits=Habits(calls=0.8, incoming_calls=1.4, call_seconds=170, messages=0.2),
            contacts=["600100211", "121002030", "600100212", "+4915123456789"],
            trips=[
                Trip(
                    country="DE",
                    days_ago=58,
                    days=12,
                    contacts=["+4915123456789"],
                    habits=Habits(calls=1, incoming_calls=1, call_seconds=150, messages=0.5),
                )
            ],
            moments=[
                Moment(
                    days_ago=88,
                    at=time(10, 3),
                    service="voice",
                    fields={"number": "118913", "seconds": 74},
                ),
                Moment(
                    days_ago=27,
                    at=time(11, 40),
                    service="voice",
                    fields={"number": "800100200", "seconds": 425},
                ),
                Moment(
                    days_ago=9,
                    at=time(6, 55),
                    service="voice",
                    fields={"number": "112", "seconds": 96},
                ),
            ],
        )
    ],
)
