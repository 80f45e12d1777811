from datetime import datetime, time
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from accounts.prepaid.topups import Source, top_up
from accounts.subscribers.models import Line
from portal.demo.persona import Act, DemoLine, Habits, Persona
from portal.demo.vouchers import issue_demo_vouchers


def _first_top_up(line: Line, now: datetime) -> None:
    top_up(line=line, amount=Decimal(5), key=f"demo:{line.number}", source=Source.PARTNER, now=now)
    issue_demo_vouchers(now=now)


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
            acts=[Act(days_ago=76, at=time(6), do=_first_top_up)],
        )
    ],
)
