"""A line's state after a step, under the names that scenarios use."""

from collections.abc import Iterable
from datetime import date, datetime

from accounts.agenda.catching_up import settle
from accounts.charging.state import load_state
from accounts.complaints.queries import open_complaint_of
from accounts.fair_use.cases import stage_of
from accounts.ledger.balances import balance_of
from accounts.notices.models import Notice
from accounts.postpaid.spending import unbilled
from accounts.prepaid.validity import status_of
from accounts.subscribers.models import Line
from portal.replay.expectations import Seen
from rating import counters
from rating.allowances import UNLIMITED
from rating.money import plain, shown


class Observer:
    def __init__(self, line: Line) -> None:
        self._line = line
        self._last_notice = 0

    def look(self, *, now: datetime) -> Seen:
        settle(self._line, now=now)
        complaint = open_complaint_of(self._line)
        return {
            **self._money(now),
            **self._allowances(now),
            "fair_use": stage_of(self._line),
            "complaint_due": _iso(complaint.due_date if complaint else None),
            "notices": self._new_notices(),
        }

    def _money(self, now: datetime) -> Seen:
        line = self._line
        if line.tariff.kind == "postpaid":
            return {"unbilled": plain(shown(unbilled(line, now=now))), "state": "active"}
        status = status_of(line, now=now)
        return {
            "balance": plain(shown(balance_of(line))),
            "state": status.state,
            "valid_until": _iso(status.valid_until),
            "passive_until": _iso(status.passive_until),
        }

    def _allowances(self, now: datetime) -> Seen:
        state = load_state(self._line, now=now)
        edition = self._line.tariff.edition_at(now)
        running = state.allowances_at(now)
        in_eu = [each for each in running if edition and each.works_in("eu", edition.eu_zone)]
        return {
            "premium_spent": plain(state.spent(counters.PREMIUM, now)),
            "data_left_kb": _total(state.left(each, counters.DATA) for each in running),
            "eu_data_left_kb": _total(state.eu_data_left(each, now) for each in in_eu),
        }

    def _new_notices(self) -> list[str]:
        new = Notice.objects.filter(line=self._line, pk__gt=self._last_notice).order_by("pk")
        kinds = dict(new.values_list("pk", "kind"))
        self._last_notice = max(kinds, default=self._last_notice)
        return list(dict.fromkeys(kinds.values()))


def _total(kilobytes: Iterable[int]) -> int | str:
    total = sum(kilobytes)
    return "unlimited" if total >= UNLIMITED else total


def _iso(day: date | None) -> str | None:
    return None if day is None else day.isoformat()
