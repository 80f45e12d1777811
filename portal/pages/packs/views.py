"""The packs that a line has."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from accounts.agenda.catching_up import settle
from accounts.packs.blocks import block_of, lift_block
from accounts.packs.holdings import holdings_of
from accounts.packs.renewing import switch_renewal
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from accounts.subscribers.words import say
from portal.pages import formats
from portal.pages.packs.cards import card_of

_ENDED_SHOWN = 5


@require_safe
def packs(request: HttpRequest, line: Line) -> HttpResponse:
    now = timezone.now()
    settle(line, now=now)
    ended = line.packs.filter(line.since_transfer("ends_at"), ends_at__lte=now).order_by("-ends_at")
    context: dict[str, object] = {
        "line": line,
        "cards": [card_of(holding) for holding in holdings_of(line, now=now)],
        "ended": [(say(pack.product.name), pack) for pack in ended[:_ENDED_SHOWN]],
    }
    if block := block_of(line, now=now):
        paid_bands = [band for band in block.price.bands if band.fee.price]
        context |= {"blocked_by": say(block.name), "until": block.ends_at, "bands": paid_bands}
    return render(request, "packs/packs.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def renewal(request: HttpRequest, line: Line, pack_id: int) -> HttpResponse:
    pack, now = get_object_or_404(line.packs, pk=pack_id), timezone.now()
    if request.method != "POST":
        if not pack.product.recurring or pack.ends_at <= now:
            return redirect("packs", line.number)
        context = {"line": line, "pack": pack, "name": say(pack.product.name)}
        return render(request, "packs/renewal.html", context)
    try:
        pack = switch_renewal(pack=pack, renews="resume" in request.POST, now=now)
    except Refused as refused:
        messages.error(request, refused.message)
    else:
        if pack.renews:
            words = _("The pack will renew on %(end)s.")
        else:
            words = _("Renewal is cancelled. The pack works until %(end)s.")
        messages.success(request, words % {"end": formats.moment(pack.ends_at)})
    return redirect("packs", line.number)


@require_POST
def unblock(request: HttpRequest, line: Line) -> HttpResponse:
    if lift_block(line=line, now=timezone.now()):
        messages.success(request, _("Data works again, at your tariff's roaming prices."))
    else:
        messages.info(request, _("No pack is blocking your data."))
    return redirect("packs", line.number)
