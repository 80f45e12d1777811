from datetime import datetime, time

from django.utils.translation import gettext_lazy as _

from accounts.charging.adjusting import LARGEST_ADJUSTMENT, adjust_balance
from accounts.prepaid.refunds import ask_for_refund
from accounts.subscribers.models import Line
from portal.demo.paying import tops_up
from portal.demo.persona import Act, DemoLine, Habits, Moment, Persona

_NAME = "Jerzy Szymański"
_MADE_UP_ACCOUNT = "04 0000 0000 0000 0000 0000 0000"


def _give_the_call_back(line: Line, now: datetime) -> None:
    adjust_balance(
        line=line,
        amount=-line.entries.filter(kind="usage").earliest("gross").gross,
        reason="Zwrot za błędnie naliczone połączenie",
        by="demo",
        limit=LARGEST_ADJUSTMENT,
        key=f"demo-adjustment:{line.number}",
        now=now,
    )


def _ask(line: Line, now: datetime) -> None:
    ask_for_refund(line=line, holder=_NAME, account=_MADE_UP_ACCOUNT, now=now)


PERSONA = Persona(
    name=_NAME,
    story=_("Prepaid, and expired with money left. He has asked for it back."),
    lines=[
        DemoLine(
            number="600000103",
            tariff_id="go",
            days=62,
            habits=Habits(),
            moments=[
                Moment(
                    days_ago=55,
                    at=time(17, 5),
                    service="voice",
                    fields={"number": "600100251", "seconds": 2100},
                )
            ],
            acts=[
                tops_up(20, days_ago=62, at=time(6)),
                Act(days_ago=30, at=time(6), do=_give_the_call_back),
                Act(days_ago=1, at=time(6), do=_ask),
            ],
        )
    ],
)
