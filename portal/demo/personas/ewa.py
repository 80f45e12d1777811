from datetime import time

from django.utils.translation import gettext_lazy as _

from portal.demo.paying import paying_on_time
from portal.demo.persona import DemoLine, Habits, Moment, Persona, Trip

PERSONA = Persona(
    name="Ewa Nowak",
    story=_("Two lines under one sign-in: her own postpaid number and her daughter's prepaid one."),
    lines=[
        DemoLine(
            number="600100105",
            tariff_id="giga",
            plan_id="komfort-10",
            contract_months=24,
            acts=paying_on_time(),
            habits=Habits(
                calls=1.8,
                incoming_calls=1.6,
                messages=1.5,
                pictures=0.1,
                data_sessions=1.6,
                session_kb=90_000,
            ),
            contacts=["600100106", "600100241", "611002030", "600100242"],
            trips=[
                Trip(
                    country="HR",
                    days_ago=119,
                    days=10,
                    contacts=["+38512345678"],
                    habits=Habits(
                        calls=1,
                        incoming_calls=1,
                        messages=1,
                        pictures=0.5,
                        data_sessions=3,
                        session_kb=25_000,
                    ),
                )
            ],
            moments=[
                Moment(
                    days_ago=39,
                    at=time(18, 2),
                    service="video",
                    fields={"number": "600100241", "seconds": 305},
                ),
                Moment(
                    days_ago=6,
                    at=time(12, 31),
                    service="voice",
                    fields={"number": "801100200", "seconds": 97},
                ),
            ],
        ),
        DemoLine(
            number="600100106",
            tariff_id="go",
            usual_top_up=25,
            habits=Habits(calls=0.5, incoming_calls=0.7, call_seconds=35, messages=1),
            contacts=["600100251", "600100105", "600100252"],
            trips=[Trip(country="HR", days_ago=119, days=10, habits=Habits(messages=2))],
        ),
    ],
)
