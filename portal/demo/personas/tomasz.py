from datetime import time

from django.utils.translation import gettext_lazy as _

from portal.demo.persona import DemoLine, Habits, Moment, Persona, Trip

PERSONA = Persona(
    name="Tomasz Lewandowski",
    story=_("Prepaid, and in debt: a call from the USA was reported after his money ran out."),
    lines=[
        DemoLine(
            number="600000102",
            tariff_id="go",
            days=14,
            silent_days=5,
            usual_top_up=25,
            habits=Habits(calls=0.7, incoming_calls=0.5, messages=0.5),
            contacts=["600100241", "600100242"],
            trips=[Trip(country="US", days_ago=4, days=3, habits=Habits())],
            moments=[
                Moment(
                    days_ago=3,
                    at=time(19, 20),
                    service="voice",
                    fields={"number": "600100241", "seconds": 170},
                )
            ],
        )
    ],
)
