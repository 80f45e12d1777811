"""Which requests a line's pages offer."""

from datetime import datetime

from accounts.postpaid.models import running_on
from accounts.services.fees import ListedFee
from accounts.services.models import Request
from accounts.services.requests import offered_requests
from accounts.subscribers.models import Line
from rating.home import day_of


def requests_open_to(line: Line, now: datetime) -> dict[Request.Kind, ListedFee]:
    """A number on somebody else's plan orders nothing that concerns the whole account."""
    offered = offered_requests(line, now=now)
    if line.memberships.filter(running_on(day_of(now))).exists():
        return {kind: fee for kind, fee in offered.items() if kind == Request.Kind.SIM_SWAP}
    return offered
