from collections.abc import Iterator
from datetime import datetime

from accounts.ledger.balances import balance_of, reserved_of
from accounts.subscribers.models import Line
from portal.pages.subjects import Panel
from portal.signin.lines import may_have
from rating.money import ZERO, shown


def home_panels(line: Line, now: datetime) -> Iterator[Panel]:
    if may_have(line, "holds") and (reserved := shown(reserved_of(line))):
        context = {"reserved": reserved}
        if line.tariff.kind == "prepaid":
            context["available"] = max(shown(balance_of(line)) - reserved, ZERO)
        yield Panel("stat", "reservations/home_stat.html", context, order=10)
