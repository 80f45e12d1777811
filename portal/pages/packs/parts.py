from collections.abc import Iterator
from datetime import datetime

from django.utils.translation import gettext_lazy as _

from accounts.ledger.models import Entry, Kind
from accounts.packs.holdings import holdings_of
from accounts.packs.models import Pack
from accounts.subscribers.models import Line
from accounts.subscribers.words import say
from portal.pages.packs.cards import card_of
from portal.pages.packs.contents import contents
from portal.pages.subjects import Link, Panel
from portal.signin.lines import may_have

LINKS = [Link(_("Packs"), "packs", icon="pack", order=40)]


def home_panels(line: Line, now: datetime) -> Iterator[Panel]:
    if not may_have(line, "packs"):
        return
    if cards := [card_of(holding) for holding in holdings_of(line, now=now)]:
        yield Panel(
            "main", "packs/cards#on_home", {"cards": cards, "number": line.number}, order=20
        )


def entry_panels(entry: Entry, now: datetime) -> Iterator[Panel]:
    if entry.kind == Kind.PACK_FEE and (pack := Pack.objects.filter(key=entry.key).first()):
        context = {
            "pack": pack,
            "name": say(pack.product.name),
            "contents": contents(pack.product, pack.allowances),
        }
        yield Panel("main", "packs/receipt_card.html", context)
