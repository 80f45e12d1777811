from collections.abc import Iterator
from datetime import date, datetime
from typing import Any, NamedTuple

from django.db.models import BooleanField, ExpressionWrapper, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.fair_use.models import Case, ProofRequest, RequestState
from accounts.fair_use.policy import policy_on
from accounts.subscribers import prepared
from accounts.subscribers.models import Line
from portal.pages.subjects import Link, Panel
from portal.signin.lines import may_have
from rating.home import day_of


class Matter(NamedTuple):
    """An open case or a request for proof, as far as a banner needs it."""

    pk: int
    state: str
    """A case's stage, or a request's state."""
    due_date: date
    is_running: bool
    """Whether that date still decides anything."""


def _has_policy(line: Line) -> bool:
    return policy_on(line.tariff, day_of(timezone.now())) is not None


LINKS = [
    Link(_("Fair use"), "fair_use", icon="scales", order=125, group="abroad", shows=_has_policy)
]


@prepared.compiled
def _matters_of(line_id: int) -> QuerySet[Any]:
    cases = Case.objects.filter(line=line_id, closed_at=None).values_list(
        "pk", "stage", "deadline_date", ExpressionWrapper(Q(holds=[]), BooleanField())
    )
    requests = ProofRequest.objects.filter(line=line_id, closed_at=None, state=RequestState.WAITING)
    is_running = ExpressionWrapper(Q(is_missed=False), BooleanField())
    return cases.union(requests.values_list("pk", "state", "due_date", is_running), all=True)


def home_panels(line: Line, now: datetime) -> Iterator[Panel]:
    if not may_have(line, "fair use") or policy_on(line.tariff, day_of(now)) is None:
        return
    matters = {matter.state: matter for matter in map(Matter._make, _matters_of(line.id))}
    for state in sorted(matters):
        yield Panel("banner", "fair_use/home_banner.html", {"matter": matters[state]}, order=30)
