from django.utils.translation import gettext_lazy as _

from portal.demo.paying import paying_on_time
from portal.demo.persona import DemoLine, Habits, Persona, Trip

HABITS = Habits(calls=0.6, incoming_calls=0.3, call_seconds=140, data_sessions=0.3, session_kb=9000)

PERSONA = Persona(
    name="Wojciech Mazur",
    story=_("Works in the Netherlands. Pays fair-use surcharges, dated back to the warning."),
    lines=[
        DemoLine(
            number="600000502",
            tariff_id="giga",
            days=143,
            acts=paying_on_time(days=143),
            habits=HABITS,
            contacts=["600100253", "600100254"],
            trips=[
                Trip(country="NL", days_ago=133, days=58, habits=HABITS),
                Trip(country="NL", days_ago=66, days=67, habits=HABITS),
            ],
        ),
        DemoLine(
            number="600000503",
            tariff_id="giga",
            days=110,
            acts=paying_on_time(days=110),
            habits=Habits(),
            contacts=["600100253"],
            trips=[
                Trip(country="DE", days_ago=100, days=2, habits=Habits(messages=2)),
                Trip(country="NL", days_ago=9, days=10, habits=Habits(messages=1.5)),
            ],
        ),
    ],
)
