from datetime import datetime, time

from django.utils.translation import gettext_lazy as _

from accounts.premium.controls import change_controls
from accounts.premium.models import SUBSCRIBER
from accounts.subscribers.models import Line
from portal.demo.persona import Act, DemoLine, Habits, Moment, Persona


def _limit_the_price(line: Line, now: datetime) -> None:
    change_controls(line=line, now=now, by=SUBSCRIBER, unit_limit="10")


def _block_purchases(line: Line, now: datetime) -> None:
    change_controls(line=line, now=now, by=SUBSCRIBER, blocks=["wap"])


PERSONA = Persona(
    name="Zenon Wójcik",
    story=_("Prepaid. Enters SMS competitions, reached the premium limit and has set blocks."),
    lines=[
        DemoLine(
            number="600000301",
            tariff_id="go",
            days=20,
            usual_top_up=100,
            habits=Habits(calls=0.5, messages=0.5),
            contacts=["600000391", "600000392"],
            moments=[
                Moment(days_ago=4, at=time(20, 5), service="sms", fields={"number": "92512"}),
                Moment(days_ago=4, at=time(20, 9), service="sms", fields={"number": "7555"}),
                Moment(days_ago=2, at=time(18, 40), service="sms", fields={"number": "7155"}),
                Moment(days_ago=1, at=time(21, 2), service="purchase", fields={"amount": "2.99"}),
            ],
            acts=[
                Act(days_ago=3, at=time(9, 30), do=_limit_the_price),
                Act(days_ago=3, at=time(9, 32), do=_block_purchases),
            ],
        )
    ],
)
