from datetime import time

from django.utils.translation import gettext_lazy as _

from portal.demo.persona import DemoLine, Habits, Moment, Persona

_TO_A_FRIEND: dict[str, str | int] = {"number": "600000791", "seconds": 412}

PERSONA = Persona(
    name="Staszek Żółkiewski",
    story=_("A member of his mother's Family plan, who sees only his own number."),
    lines=[
        DemoLine(
            number="600000702",
            tariff_id="giga",
            habits=Habits(calls=0.3, messages=0.6, data_sessions=0.8, session_kb=180_000),
            contacts=["600000701", "600000791"],
            moments=[
                *(
                    Moment(days_ago=ago, at=time(17, 10), service="video", fields=_TO_A_FRIEND)
                    for ago in range(1, 120, 11)
                ),
                *(
                    Moment(days_ago=ago, at=time(20, 40), service="sms", fields={"number": "7255"})
                    for ago in range(9, 120, 26)
                ),
            ],
        )
    ],
)
