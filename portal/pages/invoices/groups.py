from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from accounts.invoices.positions import Position, by_number, total_of
from accounts.invoices.words import describe


class Group(NamedTuple):
    """One number's positions, in words."""

    number: str
    gross: Decimal
    rows: list[tuple[str, Decimal]]


def groups_of(positions: Sequence[Position], month: date) -> list[Group]:
    return [
        Group(
            number,
            total_of(own).gross,
            [(describe(each.item, month=month), each.gross) for each in own],
        )
        for number, own in by_number(positions).items()
    ]
