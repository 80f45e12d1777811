"""Signs of misuse that wait for a person's decision."""

from datetime import datetime

from django import forms
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from accounts.fair_use.models import Review, Sign
from accounts.fair_use.reviewing import dismiss_review, open_cases
from portal.backoffice.fair_use.evidence import present_panel
from portal.backoffice.frame import (
    Action,
    Badge,
    Column,
    Done,
    Option,
    Panel,
    Screen,
    Section,
    Tile,
    action,
    by_choice,
    by_option,
    capped_count,
    front,
    list_url,
    panel,
    screen,
)

_CALENDARS_SHOWN = 6
_STATES = {
    "waiting": Option(_("To review"), Q(decided_at=None)),
    "all": Option(_("All"), Q()),
}


def _finding(review: Review) -> str:
    if review.sign == Sign.IDLE:
        words = _("Idle for %(days)d days, then used mostly in the EU zone.")
    elif review.sign == Sign.IN_TURN:
        words = _("Used one after another, these SIMs spent %(days)d days in the EU zone.")
    else:
        words = _("None of these SIMs was used in Poland. Days in the EU zone: %(days)d.")
    return words % {"days": review.days}


def _state(review: Review) -> Badge:
    return Badge(_("Reviewed")) if review.decided_at else Badge(_("To review"), "warn")


@screen(Review)
class Reviews(Screen):
    name = "fair_use_review"
    title = _("Signs to review")
    icon = "flag"
    section = Section.CUSTOMERS
    order = 61
    intro = _("A sign proves nothing. The subscriber hears of it only if you open a case.")
    line_field = "line"
    ordering = ["pk"]
    list_select_related = ["line"]
    list_filter = [
        by_option(_("State"), "state", _STATES, default="waiting"),
        by_choice(_("Sign"), "sign", Sign.choices),
    ]
    columns = [
        Column(_("Sign"), str),
        Column(_("Line"), "line"),
        Column(_("What we saw"), _finding),
        Column(_("Noticed"), "found_at"),
        Column(_("State"), _state),
    ]
    facts = [
        Column(_("Lines"), lambda review: list(review.lines.order_by("number"))),
        *columns[2:],
        Column(_("Who decided"), "decided_by"),
        Column(_("Reason"), "reason"),
        Column(_("Fair-use cases"), lambda review: list(review.cases.all())),
    ]


@panel(Review)
def calendars(review: Review, now: datetime) -> list[Panel | None]:
    return [present_panel(line, now) for line in review.lines.order_by("number")[:_CALENDARS_SHOWN]]


class Decision(Action[Review]):
    reason = forms.CharField(label=_("Reason"), max_length=500, help_text=_("Only staff see this."))

    @classmethod
    def offered(cls, target: Review, now: datetime) -> bool:
        return target.decided_at is None


@action(Review)
class OpenCases(Decision):
    name = "fair_use_review.open_case"
    title = _("Open a case")
    intro = _("Each line that you choose gets a warning by SMS, and time to change its use.")
    icon = "balance"
    order = 10

    def prepare(self) -> None:
        lines = self.target.lines.order_by("number")
        self.fields["lines"] = forms.ModelMultipleChoiceField(
            lines, label=_("Lines"), widget=forms.CheckboxSelectMultiple, initial=[self.target.line]
        )

    def logged_input(self) -> dict[str, str]:
        lines = ", ".join(map(str, self.cleaned_data.get("lines", ())))
        return super().logged_input() | {"lines": lines}

    def perform(self) -> Done:
        cases = open_cases(
            review=self.target,
            lines=list(self.cleaned_data["lines"]),
            reason=self.cleaned_data["reason"],
            by=self.user.username,
            now=self.now,
        )
        return Done(_("Warning sent"), cases[0] if len(cases) == 1 else None)


@action(Review)
class Dismiss(Decision):
    name = "fair_use_review.dismiss"
    title = _("Dismiss the sign")
    icon = "close"

    def perform(self) -> Done:
        reason = self.cleaned_data["reason"]
        dismiss_review(review=self.target, reason=reason, by=self.user.username, now=self.now)
        return Done(_("The sign has been dismissed."))


@front(order=31)
def signs_to_review(now: datetime) -> Tile:
    count = capped_count(Review.objects.filter(decided_at=None))
    return Tile.waiting(Reviews.title, count, url=list_url(Review))
