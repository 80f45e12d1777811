"""The postpaid side of opening a line."""

from collections.abc import Iterable, Mapping
from datetime import datetime

from django.utils.translation import gettext as _

from accounts.postpaid.models import Contract
from accounts.subscribers import bulk
from accounts.subscribers.openings import NewLine, Opening
from accounts.subscribers.refusals import Refused
from rating.catalogue import Tariff
from rating.home import day_of
from rating.terms import Plan


def check_opening(opening: Opening, *, tariff: Tariff, now: datetime) -> None:
    if opening.valid_until:
        raise Refused("bad_validity", _("A postpaid line has no valid_until."))
    if opening.plan_id:
        _check_plan(opening, _plans_on_offer(tariff, opening.opened_at or now))
    elif opening.contract_months:
        raise Refused("bad_plan", _("contract_months needs a plan."))


def open_accounts(lines: Iterable[NewLine]) -> None:
    rows = ((line.id, line.opening.plan_id, line.opening.contract_months or 0) for line in lines)
    bulk.copy_rows(Contract, ("line_id", "plan_id", "months"), rows)


def _plans_on_offer(tariff: Tariff, moment: datetime) -> Mapping[str, Plan]:
    edition = tariff.edition_on(max(day_of(moment), tariff.first_date))
    return edition.terms.plans.offers if edition and edition.terms.plans else {}


def _check_plan(opening: Opening, plans: Mapping[str, Plan]) -> None:
    if not plans:
        message = _("The tariff “%(tariff)s” has no plans.")
        raise Refused("bad_plan", message % {"tariff": opening.tariff_id})
    if opening.plan_id not in plans:
        message = _("There is no plan “%(plan)s”. Choose from: %(known)s.")
        raise Refused("bad_plan", message % {"plan": opening.plan_id, "known": ", ".join(plans)})
    terms = plans[opening.plan_id].monthly
    if (opening.contract_months or 0) not in terms:
        message = _("For this plan, contract_months is one of: %(known)s.")
        raise Refused("bad_plan", message % {"known": ", ".join(map(str, sorted(terms)))})
