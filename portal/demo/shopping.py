"""The demo's example packs, and acts that buy them."""

from datetime import datetime, time
from decimal import Decimal
from pathlib import Path

from accounts.packs.buying import buy_pack
from accounts.packs.catalogue import find_on_sale
from accounts.packs.catalogue_file import load_catalogue_file
from accounts.packs.models import Listing
from accounts.prepaid.topups import Source, top_up
from accounts.subscribers.models import Line
from portal.demo.persona import Act

EXAMPLES = Path(__file__).with_name("packs.yaml")


def buys(code: str, *, days_ago: int, at: time, topping_up: int = 0) -> Act:
    """The first purchase in the demo also fills the catalogue."""

    def buy(line: Line, now: datetime) -> None:
        if not Listing.objects.exists():
            load_catalogue_file(EXAMPLES)
        key = f"demo:{line.number}:{code}:{days_ago}"
        if topping_up:
            top_up(line=line, amount=Decimal(topping_up), key=key, source=Source.PARTNER, now=now)
        buy_pack(line=line, offer=find_on_sale(line, code, now=now).product, key=key, now=now)

    return Act(days_ago=days_ago, at=at, do=buy)
