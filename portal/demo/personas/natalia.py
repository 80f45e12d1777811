from datetime import datetime, time, timedelta

from django.utils.translation import gettext_lazy as _

from accounts.fair_use.proofs import request_proof
from accounts.subscribers.models import Line
from portal.demo.persona import Act, DemoLine, Habits, Persona, Trip
from rating.home import day_of

HABITS = Habits(calls=0.5, call_seconds=150, messages=0.3)


def _ask_for_proof(line: Line, now: datetime) -> None:
    request_proof(line=line, due_date=day_of(now) + timedelta(days=10), by="clerk", now=now)


PERSONA = Persona(
    name="Natalia Pawlak",
    story=_("Studies in Spain. Has a fair-use warning, and has been asked for proof of residence."),
    lines=[
        DemoLine(
            number="600000501",
            tariff_id="go",
            days=127,
            usual_top_up=50,
            habits=HABITS,
            contacts=["600100251", "600100252"],
            trips=[
                Trip(country="ES", days_ago=108, days=47, habits=HABITS),
                Trip(country="GB", days_ago=61, days=3, habits=Habits(messages=2)),
                Trip(country="ES", days_ago=47, days=48, habits=HABITS),
            ],
            acts=[Act(days_ago=2, at=time(10, 15), do=_ask_for_proof)],
        )
    ],
)
