from datetime import datetime, time, timedelta

from django.utils.translation import gettext_lazy as _

from accounts.services.fees import listed_fee
from accounts.services.models import SUBSCRIBER, Request, Setting
from accounts.services.requests import place_request, swap_sim
from accounts.services.settings import change_setting
from accounts.statements.making import make_next
from accounts.statements.models import Statement
from accounts.statements.ordering import order_statement
from accounts.subscribers.models import Line
from portal.demo.paying import paying_on_time
from portal.demo.persona import Act, DemoLine, Habits, Persona
from rating.home import day_of

_ADDRESS = "ul. Zmyślona 8/3\n00-000 Przykładowo"


def _ask(line: Line, now: datetime, kind: Request.Kind, **answers: str) -> Request:
    fee = listed_fee(line, kind, now=now).price
    return place_request(line=line, kind=kind, answers=answers, agreed=fee, by=SUBSCRIBER, now=now)


def _lose_the_phone(line: Line, now: datetime) -> None:
    change_setting(line=line, setting=Setting.THEFT, on=True, by=SUBSCRIBER, now=now)
    _ask(line, now, Request.Kind.SIM_SWAP, reason="lost", address=_ADDRESS)


def _get_a_new_card(line: Line, now: datetime) -> None:
    swap_sim(request=line.service_requests.get(), our_fault=False, reply="", by="demo", now=now)


def _set_up_calls(line: Line, now: datetime) -> None:
    change_setting(line=line, setting=Setting.INCOMING_ABROAD, on=True, by=SUBSCRIBER, now=now)
    forward = Setting.FORWARD_NO_ANSWER
    change_setting(line=line, setting=forward, on=True, number="121002080", by=SUBSCRIBER, now=now)


def _order_a_bill(line: Line, now: datetime) -> None:
    kind, month = Statement.Kind.ITEMISED, day_of(now).replace(day=1) - timedelta(days=1)
    fee = listed_fee(line, kind, now=now).price
    order_statement(line=line, kind=kind, month=month, language="pl", agreed=fee, now=now)
    make_next(line.statements.all(), clock=lambda: now)


def _ask_for_a_copy(line: Line, now: datetime) -> None:
    _ask(line, now, Request.Kind.DUPLICATE, document="contract", address=_ADDRESS)


PERSONA = Persona(
    name="Stefan Baran",
    story=_("Lost his phone, blocked it and got a new SIM. Forwards calls, and has a bill in PDF."),
    lines=[
        DemoLine(
            number="600000801",
            tariff_id="giga",
            days=70,
            habits=Habits(
                calls=1, incoming_calls=0.5, messages=0.4, data_sessions=0.3, session_kb=9000
            ),
            contacts=["600000811", "121002080", "600000812", "+442079460123"],
            acts=[
                *paying_on_time(days=70),
                Act(days_ago=20, at=time(23, 40), do=_lose_the_phone),
                Act(days_ago=19, at=time(6, 30), do=_get_a_new_card),
                Act(days_ago=12, at=time(18, 5), do=_set_up_calls),
                Act(days_ago=2, at=time(19, 20), do=_order_a_bill),
                Act(days_ago=1, at=time(9, 10), do=_ask_for_a_copy),
            ],
        )
    ],
)
