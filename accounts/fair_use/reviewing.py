"""What staff do about a sign. Both are refused with `decided` if somebody got there first."""

from collections.abc import Sequence
from datetime import datetime

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.fair_use.models import Case, Ground, Review
from accounts.fair_use.warning import warn_line
from accounts.subscribers.locks import lock_numbers
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused


@transaction.atomic
def open_cases(
    *, review: Review, lines: Sequence[Line], reason: str, by: str, now: datetime
) -> list[Case]:
    """The policy applies to each SIM by itself, so each of the lines gets its own warning."""
    if not lines or not set(lines) <= set(review.lines.all()):
        raise Refused("bad_lines", _("Choose from the lines that this sign concerns."))
    _decide(review, reason, by, now)
    lock_numbers(line.number for line in lines)
    cases = [warn_line(line=line, ground=Ground(review.sign), by=by, now=now) for line in lines]
    review.cases.set(cases)
    return cases


def dismiss_review(*, review: Review, reason: str, by: str, now: datetime) -> None:
    _decide(review, reason, by, now)


def _decide(review: Review, reason: str, by: str, now: datetime) -> None:
    if not reason.strip():
        raise Refused("no_reason", _("Give a reason."))
    undecided = Review.objects.filter(pk=review.pk, decided_at=None)
    if not undecided.update(decided_at=now, decided_by=by, reason=reason.strip()):
        raise Refused("decided", _("Somebody has already decided this."))
