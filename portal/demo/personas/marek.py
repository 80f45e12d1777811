from datetime import time

from django.utils.translation import gettext_lazy as _

from portal.demo.paying import paying_on_time
from portal.demo.persona import DemoLine, Habits, Moment, Persona, Trip

PERSONA = Persona(
    name="Marek Lewandowski",
    story=_("Postpaid. Travels for work: Britain, the United States and a ferry to Sweden."),
    lines=[
        DemoLine(
            number="600100104",
            tariff_id="t",
            acts=paying_on_time(),
            habits=Habits(
                calls=2.5,
                incoming_calls=2,
                call_seconds=95,
                messages=0.8,
                data_sessions=1.5,
                session_kb=1600,
            ),
            contacts=["600100231", "221002040", "600100232", "600100233", "581002030"],
            trips=[
                Trip(
                    country="GB",
                    days_ago=84,
                    days=3,
                    contacts=["+442079460123"],
                    habits=Habits(
                        calls=1, incoming_calls=0.7, messages=1, data_sessions=0.7, session_kb=150
                    ),
                ),
                Trip(
                    country="US",
                    days_ago=47,
                    days=6,
                    contacts=["+12025550123"],
                    habits=Habits(
                        calls=0.6,
                        incoming_calls=0.4,
                        call_seconds=50,
                        messages=1,
                        data_sessions=0.5,
                        session_kb=150,
                    ),
                ),
                Trip(country="SEA", days_ago=16, days=1, habits=Habits(messages=1)),
                Trip(
                    country="SE",
                    days_ago=15,
                    days=4,
                    contacts=["+46701740605"],
                    habits=Habits(
                        calls=3, incoming_calls=2, messages=1, data_sessions=2, session_kb=3000
                    ),
                ),
            ],
            moments=[
                Moment(
                    days_ago=30,
                    at=time(13, 20),
                    service="voice",
                    fields={"direction": "forward", "number": "600100232", "seconds": 132},
                ),
                Moment(
                    days_ago=16,
                    at=time(17, 42),
                    service="voice",
                    fields={"number": "600100231", "seconds": 38},
                ),
            ],
        )
    ],
)
