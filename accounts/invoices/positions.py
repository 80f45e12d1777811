"""From exact sums of ledger entries to an invoice's positions, in whole grosze."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import ROUND_FLOOR, Decimal
from typing import NamedTuple

from msgspec import Struct

from rating.money import GROSZ, ZERO, shown


class Item(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """What entries of one number have in common. A field added later needs a default."""

    number: str
    kind: str
    service: str = ""
    abroad: bool = False
    label: str | dict[str, str] = ""
    month: str
    """When they happened, such as `2024-03`. Late usage is from before the invoice's month."""
    count: int
    vat_rate: Decimal


class Sum(NamedTuple):
    line_id: int
    item: Item
    exact: Decimal
    """Gross, to 8 places. A charge is positive."""


class Position(Struct, frozen=True):
    item: Item
    net: Decimal
    gross: Decimal

    @property
    def vat(self) -> Decimal:
        return self.gross - self.net


class Total(NamedTuple):
    net: Decimal
    vat: Decimal
    gross: Decimal


def positions_of(sums: Sequence[Sum]) -> list[Position]:
    """Each VAT rate's gross is rounded once and its VAT comes from that, so the columns add up."""
    positions: dict[int, Position] = {}
    for rate in {each.item.vat_rate for each in sums}:
        group = {index: each for index, each in enumerate(sums) if each.item.vat_rate == rate}
        exact = [each.exact for each in group.values()]
        total = shown(sum(exact, ZERO))
        gross = _share_out(total, exact)
        vat = _share_out(_vat_in(total, rate), [each * rate / (1 + rate) for each in gross])
        for index, its_gross, its_vat in zip(group, gross, vat, strict=True):
            positions[index] = Position(sums[index].item, its_gross - its_vat, its_gross)
    return [positions[index] for index in sorted(positions) if positions[index].gross]


def roundings_of(sums: Iterable[Sum]) -> dict[Decimal, Decimal]:
    """By VAT rate, what the invoice has above the exact sum: half a grosz at most, either way."""
    exact: dict[Decimal, Decimal] = defaultdict(Decimal)
    for each in sums:
        exact[each.item.vat_rate] += each.exact
    return {rate: shown(total) - total for rate, total in exact.items() if shown(total) != total}


def total_of(positions: Sequence[Position]) -> Total:
    net = sum((each.net for each in positions), ZERO)
    gross = sum((each.gross for each in positions), ZERO)
    return Total(net, gross - net, gross)


def totals_by_rate(positions: Sequence[Position]) -> dict[Decimal, Total]:
    rates = sorted({each.item.vat_rate for each in positions}, reverse=True)
    return {rate: total_of([p for p in positions if p.item.vat_rate == rate]) for rate in rates}


def by_number(positions: Iterable[Position]) -> dict[str, list[Position]]:
    groups = defaultdict(list)
    for position in positions:
        groups[position.item.number].append(position)
    return dict(groups)


def _vat_in(gross: Decimal, rate: Decimal) -> Decimal:
    return shown(gross * rate / (1 + rate))


def _share_out(total: Decimal, exact: Sequence[Decimal]) -> list[Decimal]:
    """Round each down, and give the grosze left to the largest remainders."""
    shares = [amount.quantize(GROSZ, ROUND_FLOOR) + ZERO for amount in exact]
    left = int((total - sum(shares)) / GROSZ)
    for index in sorted(range(len(exact)), key=lambda i: shares[i] - exact[i])[:left]:
        shares[index] += GROSZ
    return shares
