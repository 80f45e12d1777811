from datetime import datetime, time

from django.utils.translation import gettext_lazy as _

from accounts.agenda.catching_up import settled
from accounts.charging.opening import open_member
from accounts.ledger.models import Kind
from accounts.ledger.posting import Posting, post_entries
from accounts.postpaid.members import add_member
from accounts.subscribers.models import Line
from portal.demo.paying import paying_on_time
from portal.demo.persona import Act, DemoLine, Habits, Moment, Persona
from rating.prices import Text

SON = "600000702"


def _gather_the_family(line: Line, now: datetime) -> None:
    add_member(holder=line, line=Line.objects.get(number=SON), now=now)
    open_member(holder=line, number="600000703", name="Grażyna Żółkiewska", now=now)


def _give_back_the_helpline_call(line: Line, now: datetime) -> None:
    call = line.entries.get(usage__number="118913")
    refund = Posting(
        line_id=line.id,
        kind=Kind.REFUND,
        key=f"demo-refund:{call.pk}",
        occurred_at=now,
        gross=-call.gross,
        vat_rate=call.vat_rate,
        corrects_id=call.pk,
        details={"label": Text("A call that was cut off", "Przerwane połączenie")._asdict()},
    )
    with settled(line, now=now):
        post_entries([refund], now=now)


PERSONA = Persona(
    name="Małgorzata Żółkiewska",
    story=_("Holds a Family plan with three numbers on one bill. The last invoice is not paid."),
    lines=[
        DemoLine(
            number="600000701",
            tariff_id="giga",
            plan_id="family-10",
            contract_months=24,
            habits=Habits(calls=1, messages=0.5, data_sessions=0.6, session_kb=200_000),
            contacts=[SON, "600000703", "221002070"],
            moments=[
                Moment(
                    days_ago=95,
                    at=time(11, 5),
                    service="voice",
                    fields={"number": "118913", "seconds": 170},
                ),
                *(
                    Moment(
                        days_ago=days_ago,
                        at=time(19, 20),
                        service="voice",
                        fields={"number": "+4930123456", "seconds": 200 + days_ago},
                    )
                    for days_ago in range(3, 120, 20)
                ),
            ],
            acts=[
                Act(days_ago=123, at=time(6), do=_gather_the_family),
                Act(days_ago=60, at=time(6), do=_give_back_the_helpline_call),
                *paying_on_time(but_the_last=True),
            ],
        )
    ],
)
