"""The terms in which a demo subscriber is described. Days are counted back from today."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, time
from typing import TYPE_CHECKING

from accounts.subscribers.models import Line
from rating.records import Service

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True, kw_only=True)
class Habits:
    """An average day."""

    calls: float = 0
    incoming_calls: float = 0
    call_seconds: int = 70
    messages: float = 0
    pictures: float = 0
    data_sessions: float = 0
    session_kb: int = 0


@dataclass(frozen=True, kw_only=True)
class Trip:
    country: str
    days_ago: int
    """When it began."""
    days: int
    habits: Habits
    contacts: Sequence[str] = ()
    """Numbers used there beside the usual ones."""


@dataclass(frozen=True, kw_only=True)
class Moment:
    """One record that the story needs. It happens wherever the line is at the time."""

    days_ago: int
    at: time
    service: Service
    fields: Mapping[str, str | int] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Act:
    """Something that the subscriber or the staff do, at its place among usage and nightly jobs.

    One set for later today than the demo is loaded happens at that moment instead.
    """

    days_ago: int
    at: time
    do: Callable[[Line, datetime], object]


@dataclass(frozen=True, kw_only=True)
class DemoLine:
    number: str
    tariff_id: str
    habits: Habits
    contacts: Sequence[str] = ()
    """The favourite first."""
    trips: Sequence[Trip] = ()
    moments: Sequence[Moment] = ()
    acts: Sequence[Act] = ()
    days: int = 123
    """How long ago the line opened."""
    silent_days: int = 0
    """How long ago its habits stopped."""
    usual_top_up: int = 0
    """Prepaid: bought on any morning when less than 5 zł is left, until its habits stop."""
    plan_id: str = ""
    contract_months: int | None = None


@dataclass(frozen=True, kw_only=True)
class Persona:
    name: str
    story: "StrOrPromise"
    lines: Sequence[DemoLine]
    language: str = "pl"
