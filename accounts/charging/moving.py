"""A prepaid number becomes a postpaid one, and a subscriber gets one more number."""

from datetime import datetime

from django.utils.translation import gettext as _

from accounts.agenda.planning import cancel_event
from accounts.charging.opening import Opened, open_lines
from accounts.packs.renewing import switch_renewal
from accounts.postpaid.openings import start_contract
from accounts.prepaid.models import Validity
from accounts.prepaid.steps import EVENT as VALIDITY_EVENT
from accounts.prepaid.validity import status_of
from accounts.services.models import Move, Request
from accounts.services.requests import completing
from accounts.subscribers.models import Line
from accounts.subscribers.openings import Opening
from accounts.subscribers.refusals import Refused
from accounts.subscribers.tariffs import catalogue
from rating.catalogue import Tariff


def postpaid_tariffs(*, now: datetime) -> list[Tariff]:
    tariffs = catalogue().values()
    return [each for each in tariffs if each.kind == "postpaid" and each.edition_at(now)]


def move_to_postpaid(*, request: Request, reply: str, by: str, now: datetime) -> None:
    """The balance counts as paid in, validity ends, and packs run out without renewing."""
    with completing(request, reply=reply, by=by, now=now) as request:
        line, answers = request.line, request.answers
        _check_move(line, answers["tariff"], now)
        for pack in line.packs.running(now).filter(renews=True):
            switch_renewal(pack=pack, renews=False, now=now)
        cancel_event(line=line, kind=VALIDITY_EVENT)
        Validity.objects.filter(line=line).delete()
        Move.objects.create(line=line, former_tariff_id=line.tariff_id, moved_at=now)
        line.tariff_id = answers["tariff"]
        line.save(update_fields=["tariff_id"])
        months = int(answers.get("months") or 0)
        start_contract(line=line, plan_id=answers.get("plan", ""), months=months, now=now)


def activate_number(*, request: Request, number: str, reply: str, by: str, now: datetime) -> Line:
    """The new line has the same subscriber and tariff, and no plan. The one that asked pays."""
    with completing(request, reply=reply, by=by, now=now) as request:
        asking = request.line
        [result] = open_lines([Opening(number=number, tariff_id=asking.tariff_id)], now=now)
        if isinstance(result, Refused) and result.reason != "already_open":
            raise result
        if result is not Opened.NOW:
            raise Refused("number_taken", _("That number is already in use."))
        line = Line.objects.get(number=number)
        stand_in, line.subscriber = line.subscriber, asking.subscriber
        line.save(update_fields=["subscriber"])
        stand_in.delete()
        request.answers["number"] = number
    return line


def _check_move(line: Line, tariff_id: str, now: datetime) -> None:
    if line.tariff.kind != "prepaid" or status_of(line, now=now).state == "expired":
        raise Refused("not_movable", _("Only a prepaid account that has not expired can move."))
    if tariff_id not in (tariff.id for tariff in postpaid_tariffs(now=now)):
        raise Refused("unknown_tariff", _("That postpaid tariff is no longer on offer."))
