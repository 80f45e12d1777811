from datetime import time

from django.utils.translation import gettext_lazy as _

from portal.demo.persona import DemoLine, Habits, Moment, Persona, Trip

PERSONA = Persona(
    name="Anna Kowalska",
    story=_("Prepaid. Just back from Switzerland, where one premium call cost a surprising sum."),
    lines=[
        DemoLine(
            number="600100101",
            tariff_id="go",
            usual_top_up=50,
            habits=Habits(
                calls=1.3,
                incoming_calls=1.2,
                messages=1.2,
                pictures=0.04,
                data_sessions=1.2,
                session_kb=900,
            ),
            contacts=["600100201", "600100202", "221002030", "600100203", "600100204"],
            trips=[
                Trip(
                    country="IT",
                    days_ago=103,
                    days=9,
                    contacts=["+390612345678"],
                    habits=Habits(
                        calls=1,
                        incoming_calls=1,
                        messages=1.5,
                        pictures=0.4,
                        data_sessions=2,
                        session_kb=1500,
                    ),
                ),
                Trip(
                    country="CH",
                    days_ago=5,
                    days=4,
                    habits=Habits(calls=0.3, incoming_calls=0.3, call_seconds=45, messages=0.8),
                ),
            ],
            moments=[
                Moment(days_ago=71, at=time(20, 47), service="sms", fields={"number": "7255"}),
                Moment(
                    days_ago=33,
                    at=time(9, 12),
                    service="voice",
                    fields={"number": "801100200", "seconds": 214},
                ),
                Moment(
                    days_ago=12,
                    at=time(23, 52),
                    service="data",
                    fields={"seconds": 1260, "bytes_up": 310_000, "bytes_down": 4_200_000},
                ),
                Moment(
                    days_ago=4,
                    at=time(8, 5),
                    service="data",
                    fields={"seconds": 40, "bytes_up": 9_400, "bytes_down": 131_000},
                ),
                Moment(
                    days_ago=2,
                    at=time(19, 24),
                    service="voice",
                    fields={"number": "703512345", "seconds": 61},
                ),
                Moment(
                    days_ago=1,
                    at=time(8, 30),
                    service="voice",
                    fields={"number": "602950000", "seconds": 48},
                ),
            ],
        )
    ],
)
