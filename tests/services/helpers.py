from datetime import date
from decimal import Decimal

from accounts.services.models import SUBSCRIBER
from accounts.services.requests import place_request
from accounts.services.settings import change_setting
from accounts.statements.making import make_next
from accounts.statements.models import Statement
from accounts.statements.ordering import order_statement
from tests.factories import NOW, at, make_line

ANY_FEE = Decimal(1000)
APRIL = at("2024-04-02 12:00")
BY_STAFF = {"reply": "", "by": "ola", "now": NOW}


def prepaid(balance="100", **opening):
    return make_line(balance=balance, **{"valid_until": date(2099, 1, 1)} | opening)


def switch(line, setting, on=True, number="", now=NOW):
    return change_setting(line=line, setting=setting, on=on, number=number, by=SUBSCRIBER, now=now)


def ask(line, kind, now=NOW, **answers):
    return place_request(
        line=line, kind=kind, answers=answers, agreed=ANY_FEE, by=SUBSCRIBER, now=now
    )


def order(line, kind="itemised_bill", month=date(2024, 3, 1), now=APRIL, agreed=ANY_FEE):
    return order_statement(line=line, kind=kind, month=month, language="pl", agreed=agreed, now=now)


def made(statement):
    make_next(Statement.objects.filter(pk=statement.pk), clock=lambda: statement.ordered_at)
    statement.refresh_from_db()
    return statement


def fees_of(line):
    return [-entry.gross for entry in line.entries.filter(kind="service_fee").order_by("pk")]
