from datetime import time

from django.utils.translation import gettext_lazy as _

from portal.demo.paying import tops_up
from portal.demo.persona import DemoLine, Habits, Moment, Persona, Trip

_KB_BY_HOUR = {14: 2400, 16: 3700, 21: 5200}
"""The second session passes the warning, and the third runs into the cap."""


PERSONA = Persona(
    name="Wiktor Baran",
    story=_("Landed in the United States yesterday, and the spending cap has blocked his data."),
    lines=[
        DemoLine(
            number="600000402",
            tariff_id="go",
            days=14,
            usual_top_up=300,
            habits=Habits(calls=1, incoming_calls=1, messages=1, data_sessions=1, session_kb=900),
            contacts=["600100243", "600100244"],
            trips=[Trip(country="US", days_ago=1, days=9, habits=Habits(messages=1))],
            acts=[tops_up(100, days_ago=1, at=time(17))],
            moments=[
                Moment(
                    days_ago=1,
                    at=time(hour, 5),
                    service="data",
                    fields={"bytes_down": size * 1024, "seconds": 600},
                )
                for hour, size in _KB_BY_HOUR.items()
            ],
        )
    ],
)
