"""The demo's example packs, and acts that buy them."""

from datetime import datetime, time
from pathlib import Path

from accounts.packs.buying import buy_pack
from accounts.packs.catalogue_file import load_catalogue_file, offers_in
from accounts.packs.models import Listing
from accounts.subscribers.models import Line
from portal.demo.persona import Act

EXAMPLES = Path(__file__).with_name("packs.yaml")


def stock_the_shop() -> None:
    """A catalogue that the operator has begun is left alone."""
    if not Listing.objects.exists():
        load_catalogue_file(EXAMPLES)


def buys(code: str, *, days_ago: int, at: time) -> Act:
    def buy(line: Line, now: datetime) -> None:
        key = f"demo:{line.number}:{code}:{days_ago}"
        buy_pack(line=line, offer=offers_in(EXAMPLES)[code], key=key, now=now)

    return Act(days_ago=days_ago, at=at, do=buy)
