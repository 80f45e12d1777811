"""The search for a line, and the screen on which every subject meets."""

from contextlib import suppress
from datetime import datetime

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from accounts.agenda.catching_up import settle
from accounts.charging.limits import storable
from accounts.ledger.balances import balance_of
from accounts.subscribers.locks import LineBusy
from accounts.subscribers.models import Line
from portal.backoffice.frame import Column, Panel, Screen, Tile, concerns, panel, screen, url_of
from portal.backoffice.searching import MOST_FOUND, find_lines
from rating.money import shown


@screen(Line)
class Lines(Screen):
    name = "line"
    title = _("Lines")
    icon = "sim_card"
    order = 10
    intro = _("Search at the top of any page: a number in any spelling, a name or an e-mail.")
    list_select_related = ["subscriber"]
    facts = ()
    columns = [
        Column(_("Number"), str),
        Column(_("Subscriber"), "subscriber.name"),
        Column(_("E-mail"), "subscriber.email"),
        Column(_("Tariff"), "tariff.name"),
        Column(_("Opened"), "opened_at"),
    ]

    def heading(self, target: Line) -> str:
        return " · ".join(filter(None, [str(target), target.subscriber.name]))

    def prepare(self, target: Line, now: datetime) -> None:
        with suppress(LineBusy):
            settle(target, now=now)

    def show_list(self, request: HttpRequest, /) -> HttpResponse:
        if not (term := storable(request.GET.get("q", "")).strip()[:300]):
            return super().show_list(request)
        found = Line.objects.filter(pk__in=find_lines(term)).select_related("subscriber")
        if len(lines := list(found.order_by("number"))) == 1:
            concerns(request, lines[0])
            return redirect(url_of(lines[0]))
        context: dict[str, object] = {"line_query": term}
        if len(lines) > MOST_FOUND:
            context["note"] = _("There are more matches than these. Type more to narrow them down.")
        return self.render_list(request, context, lines[:MOST_FOUND])


@panel(Line, order=0)
def balance(line: Line, now: datetime) -> Tile:
    amount, tariff = shown(balance_of(line)), line.tariff
    is_debt = amount < 0 and tariff.kind == "prepaid"
    return Tile(_("Balance"), amount, text=tariff.name, tone="bad" if is_debt else "plain")


@panel(Line, order=0)
def subscriber(line: Line, now: datetime) -> Panel:
    owner = line.subscriber
    facts = [
        (_("E-mail"), owner.email),
        (_("Language"), owner.get_language_display()),
        (_("Customer reference"), owner.reference),
        (_("Opened"), line.opened_at),
        (_("Other lines"), list(owner.lines.exclude(pk=line.pk).order_by("number")[:20])),
    ]
    return Panel(_("Subscriber"), facts=facts, side=True)
