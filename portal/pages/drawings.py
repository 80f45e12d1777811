"""Geometry for the SVG drawings. Positions are percentages, so a drawing fits any width."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from msgspec import Struct

Quantity = int | Decimal

_PERCENTS = [f"{tenths // 10}.{tenths % 10}%" for tenths in range(1001)]


@dataclass(frozen=True)
class Stop:
    """A dated point on a timeline. Its tone also colours the stretch that leads to it."""

    day: date
    label: str
    tone: str = "brand"


class Bar(Struct, frozen=True):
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


Block = tuple[int, str, str]
"""Its series, its top and its height."""


class Column(Struct, gc=False):
    text: str
    label: str
    left: str
    width: str
    middle: str
    blocks: list[Block]


def percent(part: Quantity, whole: Quantity) -> str:
    if whole <= 0 or part <= 0:
        return "0.0%"
    return _PERCENTS[int((part * 2000 + whole) // (whole * 2))] if part < whole else "100.0%"


def lay_out_timeline(stops: Sequence[Stop], today: date) -> tuple[list[Stretch], str, str]:
    """The stretches, where today is, and which side of that its label is anchored by."""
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
    return stretches, percent(gone, length), anchor


def lay_out_bars(bars: Sequence[Bar]) -> list[Column]:
    """Columns take three fifths of their slots, and anything above zero can be seen."""
    totals = [sum([value for value in bar.values if value > 0]) for bar in bars if bar.values]
    tallest = Decimal(max(totals, default=0))
    return [
        Column(bar.text, bar.label, *slot, _stack(bar.values, tallest) if bar.values else [])
        for bar, slot in zip(bars, _slots(len(bars)), strict=True)
    ]


@cache
def _slots(count: int) -> list[tuple[str, str, str]]:
    """The left edge, the width and the middle of each column."""
    tenths = count * 10
    return [
        (percent(start + 2, tenths), percent(6, tenths), percent(start + 5, tenths))
        for start in range(0, tenths, 10)
    ]


def _stack(values: Sequence[Quantity], tallest: Decimal) -> list[Block]:
    blocks, top, least = [], tallest, tallest / 40
    for series, value in enumerate(values, 1):
        if value > 0:
            height = max(value, least)
            top -= height
            blocks.append((series, percent(top, tallest), percent(height, tallest)))
    return blocks
