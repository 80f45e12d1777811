"""A line's running packs, with what is left of each."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from django.db.models import JSONField, QuerySet
from django.db.models.expressions import RawSQL

from accounts.packs.models import Pack
from accounts.subscribers import prepared
from accounts.subscribers.models import Line
from rating import counters
from rating.allowances import Allowance
from rating.state import LineState

_COUNTED = """
    SELECT coalesce(jsonb_object_agg(scope || '/' || name, value), '{}')
    FROM jsonb_array_elements(packs_pack.granted) AS given(item)
    JOIN ledger_counter ON ledger_counter.line_id = packs_pack.line_id AND scope = item->>'id'
"""


class Stock(NamedTuple):
    what: str
    """A service, or `counters.EU_DATA`."""
    size: int
    left: int


@dataclass(frozen=True)
class Holding:
    pack: Pack
    state: LineState
    now: datetime

    @property
    def stocks(self) -> list[Stock]:
        """Of a tiered pack, the tiers that have been paid for are added up."""
        return list(self._stocks())

    @property
    def tiers_ahead(self) -> list[Allowance]:
        return [each for each in self.pack.allowances if not self.state.is_begun(each)]

    def _stocks(self) -> Iterator[Stock]:
        begun = [each for each in self.pack.allowances if self.state.is_begun(each)]
        for service in (counters.DATA, "voice", "sms", "mms"):
            if size := sum(each.size(service) for each in begun):
                yield Stock(service, size, sum(self.state.left(each, service) for each in begun))
                if service == counters.DATA and begun[0].eu_data is not None:
                    left = sum(self.state.eu_data_left(each, self.now) for each in begun)
                    yield Stock(counters.EU_DATA, sum(each.eu_data or 0 for each in begun), left)


def holdings_of(line: Line, *, now: datetime) -> list[Holding]:
    """In the order in which they are used, with one query."""
    holdings = [
        Holding(prepared.instance_of(Pack, row, 1), LineState(counters=row[0]), now)
        for row in _running(line.id, now)
    ]
    return sorted(holdings, key=lambda holding: holding.pack.allowances[0].turn)


@prepared.compiled
def _running(line_id: int, now: datetime) -> QuerySet[Any]:
    packs = Pack.objects.filter(line=line_id).running(now)
    return packs.values_list(RawSQL(_COUNTED, [], JSONField()), *prepared.columns_of(Pack))
