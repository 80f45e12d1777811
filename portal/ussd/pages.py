"""What a step of the menu is given, and what it answers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from accounts.subscribers.models import Line


@dataclass(frozen=True)
class Caller:
    line: Line
    now: datetime
    typed: str = field(default="", repr=False)
    """It may be a voucher's code."""


class Choice(NamedTuple):
    label: str
    step: str


class Page(NamedTuple):
    """With nothing to choose and nothing asked, it ends the dialogue."""

    lines: Sequence[str]
    choices: Mapping[str, Choice] = {}
    """By the key to press."""
    asks: str = ""
    """The step that takes any other answer."""
