from decimal import Decimal

from django.utils import timezone

from accounts.ledger.models import Kind
from accounts.services.models import SUBSCRIBER
from accounts.services.requests import place_request
from accounts.statements.making import make_next
from accounts.statements.ordering import order_statement
from tests.pages.helpers import post


def service_request(line):
    asked = place_request(
        line=line,
        kind="sim_swap",
        answers={},
        agreed=Decimal(99),
        by=SUBSCRIBER,
        now=timezone.now(),
    )
    return {"request_id": asked.pk}


def statement(line):
    post(line, "50", Kind.ADJUSTMENT)
    now = timezone.now()
    ordered = order_statement(
        line=line,
        kind="service_list",
        month=timezone.localdate(now),
        language="pl",
        agreed=Decimal(99),
        now=now,
    )
    return {"statement_id": ordered.pk}


def statement_file(line):
    statement(line)
    make_next(line.statements.all(), clock=timezone.now)
    return {"file_id": line.statements.get().files.first().pk}


TARIFFS = dict.fromkeys(["ask_duplicate", "ask_transfer", "ask_number_activation"], "giga")
SAMPLES = {
    "service_request": service_request,
    "statement": statement,
    "statement_file": statement_file,
}
