from datetime import datetime

from accounts.agenda.catching_up import settle
from accounts.invoices.positions import Position, positions_of
from accounts.invoices.unbilled import sum_unbilled
from accounts.postpaid.models import running_on
from accounts.subscribers.models import Line
from rating.home import day_of, first_of_next_month, start_of


def positions_so_far(line: Line, *, now: datetime) -> list[Position]:
    """What no invoice has yet: the line's own charges, and then its members'."""
    today = day_of(now)
    members = line.members.filter(running_on(today)).select_related("line")
    lines = [line, *(member.line for member in members)]
    for each in lines:
        settle(each, now=now)
    sums = sum_unbilled((each.id for each in lines), before=start_of(first_of_next_month(today)))
    return positions_of(sorted(sums, key=lambda each: each.line_id != line.id))
