"""Held records by cause, and what can be done about all of one cause."""

from operator import itemgetter

from django import forms
from django.db.models import Count, Max, Min, QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from accounts.charging.holding import unresolved
from accounts.charging.models import Cause, HeldRecord
from accounts.charging.releasing import RETRYABLE, retry_held
from portal.backoffice.frame import (
    SUPERVISORS,
    Action,
    Column,
    Facts,
    Link,
    Panel,
    Section,
    Table,
    list_action,
    list_url,
    menu_entry,
    page,
    render_page,
    staff_of,
    url_of,
)
from portal.backoffice.frame.actions import list_buttons
from portal.backoffice.held import retried_in_words, set_aside_by

_REASONS_SHOWN = 10
_TITLE = _("Held, by cause")
_ADVICE = {
    Cause.UNKNOWN_LINE: _("Open the lines, then try the records again."),
    Cause.NO_PRICE: _("Correct the tariff and restart Grosz, then try the records again."),
    Cause.MALFORMED: _("Correct the rows and import them under the same ids, or set them aside."),
    Cause.CONFLICT: _("The first record with each id stands. Check it, then set these aside."),
}
_COLUMNS = [
    Column(_("Reason"), lambda row: Link(row["reason"][:200], url_of(HeldRecord(pk=row["first"])))),
    Column(_("Held since"), itemgetter("since")),
    Column(_("Records"), itemgetter("count"), numeric=True),
]

menu_entry(_TITLE, "held_record.grouped", icon="stacks", section=Section.OPERATIONS, order=31)


@page("held/", name="held_record.grouped")
def by_cause(request: HttpRequest) -> HttpResponse:
    counts = dict(unresolved().values_list("cause").annotate(Count("pk")).order_by())
    panels = [_commonest_reasons(cause, counts[cause]) for cause in _ADVICE if cause in counts]
    context = {
        "title": _TITLE,
        "panels": panels or [Panel(_("Held records"), empty=_("Nothing is held."))],
        "buttons": list_buttons(HeldRecord, staff_of(request)) if panels else [],
    }
    return render_page(request, "backoffice/detail.html", context)


def _commonest_reasons(cause: Cause, count: int) -> Panel:
    reasons = unresolved().filter(cause=cause).values("reason")
    groups = reasons.annotate(count=Count("pk"), since=Min("held_at"), first=Min("pk"))
    table = Table(_COLUMNS, groups.order_by("-count", "first")[:_REASONS_SHOWN])
    more = list_url(HeldRecord, cause=cause)
    return Panel(f"{cause.label} ({count})", text=_ADVICE[cause], table=table, more=more)


@list_action(HeldRecord)
class RetryCause(Action[None]):
    name = "held_record.retry_all"
    title = _("Try the held records again")
    intro = _("Those whose line or price was missing are charged, if it is there now.")
    icon = "replay"

    causes = forms.MultipleChoiceField(
        label=_("Cause"),
        choices=[(cause.value, cause.label) for cause in RETRYABLE],
        initial=[cause.value for cause in RETRYABLE],
        widget=forms.CheckboxSelectMultiple,
    )

    def perform(self) -> str:
        records = HeldRecord.objects.filter(cause__in=self.cleaned_data["causes"])
        return retried_in_words(retry_held(records=records, now=self.now))


@list_action(HeldRecord)
class SetCauseAside(Action[None]):
    name = "held_record.set_aside_all"
    title = _("Set aside all of one cause")
    intro = _("The rows are kept with your reason, and are never charged.")
    icon = "archive"
    roles = SUPERVISORS
    check_step = True

    cause = forms.ChoiceField(label=_("Cause"), choices=Cause.choices, widget=forms.RadioSelect)
    reason = forms.CharField(label=_("Reason"), max_length=200)
    newest = forms.IntegerField(widget=forms.HiddenInput, min_value=0, max_value=2**63 - 1)
    """Records that are held after the form was opened stay held."""

    def prepare(self) -> None:
        self.fields["newest"].initial = HeldRecord.objects.aggregate(last=Max("pk"))["last"] or 0

    def summary(self) -> Facts:
        return [*super().summary()[:2], (_("Records"), self._records().count())]

    def perform(self) -> str:
        return set_aside_by(self, self._records())

    def _records(self) -> QuerySet[HeldRecord]:
        chosen = self.cleaned_data
        return unresolved().filter(cause=chosen["cause"], pk__lte=chosen["newest"])
