from datetime import time

from django.utils.translation import gettext_lazy as _

from portal.demo.paying import tops_up
from portal.demo.persona import DemoLine, Habits, Persona

PERSONA = Persona(
    name="Zofia Kamińska",
    story=_("Prepaid, in the passive period: fees used up her balance, and she needs a top-up."),
    lines=[
        DemoLine(
            number="600000101",
            tariff_id="go",
            days=76,
            habits=Habits(incoming_calls=0.3),
            contacts=["600100231", "600100232"],
            acts=[tops_up(5, days_ago=76, at=time(6))],
        )
    ],
)
