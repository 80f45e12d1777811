"""Records that could not be charged."""

from datetime import datetime
from typing import Any

from django import forms
from django.db.models import Count, Max, Min, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.charging.holding import unresolved
from accounts.charging.models import Cause, HeldRecord
from accounts.charging.releasing import RETRYABLE, Retried, retry_held, set_aside
from portal.backoffice.frame import (
    SUPERVISORS,
    Action,
    Badge,
    Column,
    Link,
    Option,
    Panel,
    Screen,
    Section,
    Table,
    Tile,
    action,
    by_choice,
    by_option,
    front,
    list_url,
    panel,
    screen,
)


def _cause(held: HeldRecord) -> Badge:
    return Badge(held.get_cause_display(), "plain" if held.resolved_at else "warn")


REASON = Column(_("Reason"), lambda held: held.reason[:200])
BRIEFLY = [
    Column(_("Record"), lambda held: held.record_id[:40] or f"#{held.pk}"),
    Column(_("Row"), "row", numeric=True),
    Column(_("Cause"), _cause),
    REASON,
]
_STATES = {
    "held": Option(_("Still held"), Q(resolved_at=None)),
    "resolved": Option(_("No longer held"), ~Q(resolved_at=None)),
}


@screen(HeldRecord)
class HeldRecords(Screen):
    name = "held_record"
    title = _("Held records")
    icon = "pending_actions"
    section = Section.OPERATIONS
    order = 30
    intro = _("Usage that could not be charged. Each row is kept as it arrived.")
    search_fields = ["record_id"]
    search_help_text = _("A record's id")
    list_select_related = ["last_import"]
    list_filter = [
        by_option(_("State"), "state", _STATES, default="held"),
        by_choice(_("Cause"), "cause", Cause.choices),
    ]
    columns = [*BRIEFLY, Column(_("File name"), "last_import"), Column(_("Held since"), "held_at")]
    facts = [*(each for each in columns if each != REASON), Column(_("Held until"), "resolved_at")]

    def heading(self, target: HeldRecord) -> str:
        return _("%(file)s, row %(row)d") % {"file": target.source, "row": target.row}

    def search(self, rows: QuerySet[HeldRecord], term: str) -> QuerySet[HeldRecord]:
        return rows.filter(record_id=term)


@panel(HeldRecord)
def as_it_arrived(held: HeldRecord, now: datetime) -> list[Panel]:
    row = Panel(_("The row as it arrived"), facts=list(held.fields.items()))
    panels = [Panel(_("Reason"), text=held.reason), row]
    if held.set_aside_for:
        facts = [(_("Made by"), held.set_aside_by), (_("Reason"), held.set_aside_for)]
        panels.insert(0, Panel(_("Set aside, not charged"), facts=facts))
    return panels


@action(HeldRecord)
class Retry(Action[HeldRecord]):
    name = "held_record.retry"
    title = _("Try to charge it again")
    intro = _("Those whose line or price was missing are charged, if it is there now.")
    icon = "replay"

    @classmethod
    def offered(cls, target: HeldRecord, now: datetime) -> bool:
        return target.resolved_at is None and target.cause in RETRYABLE

    def perform(self) -> str:
        records = HeldRecord.objects.filter(pk=self.target.pk)
        return retried_in_words(retry_held(records=records, now=self.now))


@action(HeldRecord)
class SetAside(Action[HeldRecord]):
    name = "held_record.set_aside"
    title = _("Set aside without charging")
    intro = _("The rows are kept with your reason, and are never charged.")
    icon = "archive"
    roles = SUPERVISORS

    reason = forms.CharField(label=_("Reason"), max_length=200)
    alike = forms.BooleanField(
        label=_("Also every other record that is held for exactly this reason"), required=False
    )

    def panels(self) -> list[Panel]:
        facts = [(_("Records"), self._alike().count())]
        return [Panel(_("Held for this reason"), text=self.target.reason, facts=facts)]

    def _alike(self) -> QuerySet[HeldRecord]:
        return unresolved().filter(cause=self.target.cause, reason=self.target.reason)

    @classmethod
    def offered(cls, target: HeldRecord, now: datetime) -> bool:
        return target.resolved_at is None

    def perform(self) -> str:
        records = self._alike()
        if not self.cleaned_data["alike"]:
            records = records.filter(pk=self.target.pk)
        return set_aside_by(self, records)


def set_aside_by(form: Action[Any], records: QuerySet[HeldRecord]) -> str:
    reason, by = form.cleaned_data["reason"], form.user.username
    count = set_aside(records=records, reason=reason, by=by, now=form.now)
    return _("Records set aside: %(count)d.") % {"count": count}


def retried_in_words(retried: Retried) -> str:
    return _("Went through: %(released)d. Still held: %(still_held)d.") % retried._asdict()


@front(order=70)
def held_by_cause(now: datetime) -> list[Tile | Panel]:
    grouped = unresolved().values("cause").order_by("cause")
    groups = list(grouped.annotate(count=Count("pk"), since=Min("held_at"), latest=Max("pk")))
    total = sum(group["count"] for group in groups)
    url = reverse("admin:held_record.grouped")
    tile = Tile.waiting(_("Held records"), total, url=url)
    if not groups:
        return [tile]
    latest = HeldRecord.objects.in_bulk([group["latest"] for group in groups])
    columns = [
        Column(_("Cause"), lambda group: _link_to(Cause(group["cause"]))),
        Column(_("Latest example"), lambda group: latest[group["latest"]].reason[:200]),
        Column(_("Held since"), lambda group: group["since"]),
        Column(_("Records"), lambda group: group["count"], numeric=True),
    ]
    return [tile, Panel(_("Held records"), table=Table(columns, groups), more=tile.url)]


def _link_to(cause: Cause) -> Link:
    return Link(cause.label, list_url(HeldRecord, cause=cause))
