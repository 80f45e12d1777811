from datetime import time

from django.utils.translation import gettext_lazy as _

from portal.demo.persona import DemoLine, Habits, Moment, Persona, Trip

PERSONA = Persona(
    name="Kuba Zieliński",
    story=_("Prepaid. A student who mostly texts, and pays surcharges on short trips in the EU."),
    lines=[
        DemoLine(
            number="600100103",
            tariff_id="heyah",
            usual_top_up=30,
            habits=Habits(
                calls=0.4,
                incoming_calls=0.6,
                call_seconds=45,
                messages=2.5,
                pictures=0.08,
                data_sessions=1.5,
                session_kb=1400,
            ),
            contacts=["600100221", "600100222", "600100223", "600100224"],
            trips=[
                Trip(
                    country=country,
                    days_ago=days_ago,
                    days=3,
                    habits=Habits(
                        calls=1, incoming_calls=1, messages=3, data_sessions=2, session_kb=2000
                    ),
                )
                for country, days_ago in [("ES", 96), ("CZ", 45), ("SK", 10)]
            ],
            moments=[
                Moment(days_ago=52, at=time(21, 15), service="sms", fields={"number": "91012"}),
                Moment(days_ago=19, at=time(22, 8), service="purchase", fields={"amount": "14.99"}),
            ],
        )
    ],
)
