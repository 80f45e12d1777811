"""How notices are getting out, and sending again those that did not."""

from datetime import datetime, timedelta

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.notices.kinds import Channel
from accounts.notices.models import Delivery, Notice, State
from accounts.notices.oversight import (
    RETRYABLE,
    failed_deliveries,
    measure_backlog,
    retry_deliveries,
)
from accounts.subscribers.refusals import Refused
from portal.backoffice.frame import (
    Action,
    Column,
    Link,
    Panel,
    Screen,
    Section,
    Table,
    Tile,
    action,
    by_choice,
    capped_count,
    front,
    list_action,
    list_url,
    panel,
    screen,
    url_of,
)
from portal.backoffice.inbox import state_of, title_of

RECENT = timedelta(days=7)
SLOW = timedelta(minutes=10)

QUEUED = Column(_("When"), "queued_at")
LINE = Column(_("Line"), "notice.line")
NOTICE = Column(_("Notice"), lambda each: Link(title_of(each.notice), url_of(each.notice)))
CHANNEL = Column(_("Channel"), "get_channel_display")
STATE = Column(_("State"), state_of)
ERROR = Column(_("Error"), "error")


@screen(Delivery)
class Deliveries(Screen):
    name = "delivery"
    title = _("SMS and e-mail")
    icon = "outgoing_mail"
    section = Section.OPERATIONS
    order = 10
    line_field = "notice__line"
    search_help_text = _("Number")
    list_select_related = ["notice__line"]
    list_filter = [
        by_choice(_("Channel"), "channel", Channel.choices),
        by_choice(_("State"), "state", State.choices),
    ]
    columns = [QUEUED, LINE, NOTICE, CHANNEL, STATE, ERROR]
    facts = [*columns, Column(_("Attempts"), "attempts"), Column(_("Sent"), "sent_at")]

    def heading(self, target: Delivery) -> str:
        return f"{target.get_channel_display()} · {title_of(target.notice)}"


@action(Delivery)
class Retry(Action[Delivery]):
    name = "delivery.retry"
    title = _("Send again")
    intro = _("The whole message is sent again, in the subscriber's language.")
    icon = "replay"

    @classmethod
    def offered(cls, target: Delivery, now: datetime) -> bool:
        notice = target.notice
        is_stale = notice.expires_at is not None and notice.expires_at <= now
        is_anothers = notice.caused_at < notice.line.seen_since
        return target.state in RETRYABLE and not (notice.secret or is_stale or is_anothers)

    def panels(self) -> list[Panel]:
        facts = [(column.label, column.of(self.target)) for column in Deliveries.columns]
        return [Panel(_("Details"), facts=facts)]

    def perform(self) -> str:
        deliveries = Delivery.objects.filter(pk=self.target.pk)
        return _queued(retry_deliveries(deliveries=deliveries, now=self.now))


@list_action(Delivery)
class RetryFailed(Action[None]):
    name = "delivery.retry_failed"
    title = _("Send the failed ones again")
    intro = _("Sign-in codes, and notices that are out of date, are left out.")
    icon = "replay"

    days = forms.IntegerField(
        label=_("How many days back"),
        min_value=1,
        max_value=31,
        initial=RECENT.days,
        widget=forms.NumberInput({"class": "short"}),
    )

    def perform(self) -> str:
        since = self.now - timedelta(days=self.cleaned_data["days"])
        deliveries = failed_deliveries().filter(queued_at__gte=since)
        return _queued(retry_deliveries(deliveries=deliveries, now=self.now))


@panel(Notice, order=20)
def journeys(notice: Notice, now: datetime) -> Panel:
    columns = [QUEUED, CHANNEL, STATE, ERROR]
    return Panel(_("Sending"), table=Table(columns, notice.deliveries.all(), with_actions=True))


@front(order=60)
def failures(now: datetime) -> list[Tile | Panel]:
    failed = failed_deliveries().filter(queued_at__gte=now - RECENT)
    count, url = capped_count(failed), list_url(Delivery, state=State.FAILED)
    title, text = _("Failed notices"), _("In the last 7 days")
    tile = Tile.waiting(title, count, text=text, url=url, tone="bad")
    table = Table([QUEUED, LINE, NOTICE, CHANNEL, ERROR], failed[:5], with_actions=True)
    return [tile, Panel(title, table=table, more=url)] if count else [tile]


@front(order=61)
def backlog(now: datetime) -> Tile | None:
    waiting, oldest_at, _failed = measure_backlog()
    if oldest_at is None or now - oldest_at < SLOW:
        return None
    text, url = _("Some have waited over 10 minutes"), list_url(Delivery, state=State.WAITING)
    return Tile(_("Notices waiting"), waiting, text=text, url=url, tone="warn")


def _queued(count: int) -> str:
    if not count:
        raise Refused("nothing_to_send", str(_("There is nothing to send again.")))
    return _("Messages queued for sending: %(count)d.") % {"count": count}
