"""Choosing a pack, checking it and buying it."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from accounts.agenda.catching_up import settle
from accounts.ledger.balances import balance_of
from accounts.packs.buying import buy_pack, obstacle_to
from accounts.packs.catalogue import OnSale, find_on_sale, on_sale_for
from accounts.packs.products import NotOnSale
from accounts.packs.quotes import Quote, quote_packs
from accounts.subscribers.models import Line
from accounts.subscribers.refusals import Refused
from accounts.subscribers.words import say
from portal.pages.once import once, token_of
from portal.pages.packs.contents import Fact, contents, period
from rating.money import shown


@dataclass(frozen=True)
class Item:
    quote: Quote
    example: bool
    name: str
    period: str
    contents: list[Fact]


@require_safe
def shop(request: HttpRequest, line: Line) -> HttpResponse:
    now = timezone.now()
    settle(line, now=now)
    shelves = defaultdict(list)
    for item in _items(line, on_sale_for(line, now=now), now):
        product = item.quote.product
        kind = "roaming" if product.zones else product.kind
        if kind == "days":
            kind = "recurring" if product.recurring else "one_off"
        shelves[kind].append(item)
    context = {
        "line": line,
        "shelves": dict(shelves),
        "held": set(line.packs.running(now).values_list("code", flat=True)),
        "balance": shown(balance_of(line)),
    }
    return render(request, "packs/shop.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
@once
def buy(request: HttpRequest, line: Line) -> HttpResponse:
    code, now = request.GET.get("pack", ""), timezone.now()
    settle(line, now=now)
    try:
        [item] = _items(line, [find_on_sale(line, code, now=now)], now)
    except NotOnSale as refused:
        messages.error(request, refused.message)
        return redirect("pack_shop", line.number)
    quote, problem = item.quote, ""
    if request.method == "POST" and request.POST.get("quote") != quote.digest:
        problem = _("The price or the terms have changed. Nothing was bought: check them again.")
    elif request.method == "POST":
        try:
            key = f"portal:{line.pk}:{token_of(request)}"
            pack = buy_pack(line=line, offer=quote.product, key=key, now=now)
            return redirect("pack_bought", line.number, pack.pk)
        except Refused as refused:
            problem = refused.message
    terms = line.tariff.terms_at(now)
    obstacle, balance = obstacle_to(quote.sale), shown(balance_of(line))
    context = {
        "line": line,
        "item": item,
        "product": quote.product,
        "obstacle": obstacle,
        "problem": "" if obstacle else problem,
        "balance_after": balance - quote.fee,
        "overage": terms.eu_data_overage if quote.limits_eu_data else None,
        "surcharged": terms.regulator_surcharges and not quote.product.zones,
    }
    return render(request, "packs/check.html", context)


@require_safe
def bought(request: HttpRequest, line: Line, pack_id: int) -> HttpResponse:
    pack = get_object_or_404(line.packs, line.since_transfer("starts_at"), pk=pack_id)
    context = {
        "line": line,
        "pack": pack,
        "name": say(pack.product.name),
        "contents": contents(pack.product, pack.allowances),
        "entry": line.entries.get(key=pack.key),
    }
    return render(request, "packs/bought.html", context)


def _items(line: Line, on_sale: list[OnSale], now: datetime) -> list[Item]:
    quotes = quote_packs(line, [each.product for each in on_sale], now=now)
    return [
        Item(
            quote, example, say(product.name), period(product), contents(product, quote.allowances)
        )
        for (product, example), quote in zip(on_sale, quotes, strict=True)
    ]
