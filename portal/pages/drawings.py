"""Geometry for the SVG drawings. Positions are percentages, so a drawing fits any width."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import accumulate
from typing import NamedTuple

Quantity = int | Decimal


@dataclass(frozen=True)
class Stop:
    """A dated point on a timeline. Its tone also colours the stretch that leads to it."""

    day: date
    label: str
    tone: str = "brand"


@dataclass(frozen=True)
class Bar:
    """One column of a chart, stacked from up to six values."""

    values: Sequence[Quantity]
    text: str
    """What the column says in words, for a tooltip and a screen reader."""
    label: str = ""


class Stretch(NamedTuple):
    stop: Stop
    start: str
    width: str
    end: str


class Block(NamedTuple):
    top: str
    height: str


class Column(NamedTuple):
    bar: Bar
    left: str
    width: str
    middle: str
    blocks: list[Block]


def percent(part: Quantity, whole: Quantity) -> str:
    share = min(max(Decimal(part) / Decimal(whole), Decimal(0)), Decimal(1)) if whole > 0 else 0
    return f"{share * 100:.1f}%"


def lay_out_timeline(stops: Sequence[Stop], today: date) -> dict[str, object]:
    stops = sorted(stops, key=lambda stop: stop.day)
    first = min(stops[0].day, today)
    length = (max(stops[-1].day, today) - first).days
    ends = [(stop.day - first).days for stop in stops]
    stretches = [
        Stretch(stop, percent(start, length), percent(end - start, length), percent(end, length))
        for stop, start, end in zip(stops, [0, *ends], ends, strict=False)
    ]
    gone = (today - first).days
    anchor = "start" if gone * 10 <= length else "end" if gone * 10 >= length * 9 else "middle"
    return {"stretches": stretches, "today": percent(gone, length), "anchor": anchor}


def lay_out_bars(bars: Sequence[Bar]) -> list[Column]:
    """Columns take three fifths of their slots, and anything above zero can be seen."""
    tallest = max((sum(max(value, 0) for value in bar.values) for bar in bars), default=0)
    fifths = len(bars) * 5
    return [
        Column(
            bar,
            left=percent(place * 5 + 1, fifths),
            width=percent(3, fifths),
            middle=percent(place * 2 + 1, len(bars) * 2),
            blocks=_stack(bar.values, Decimal(tallest)),
        )
        for place, bar in enumerate(bars)
    ]


def _stack(values: Sequence[Quantity], tallest: Decimal) -> list[Block]:
    heights = [max(Decimal(value), tallest / 40) if value > 0 else Decimal(0) for value in values]
    return [
        Block(percent(tallest - reached, tallest), percent(height, tallest))
        for height, reached in zip(heights, accumulate(heights), strict=True)
    ]
