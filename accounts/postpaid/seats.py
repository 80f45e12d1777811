"""The places for numbers on holders' plans."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime

from django.db.models import Count
from django.utils.translation import gettext as _

from accounts.postpaid.models import Membership, Subscription, not_ended_by
from accounts.postpaid.plans import price_plan
from accounts.subscribers.locks import lock_lines
from accounts.subscribers.models import Line
from accounts.subscribers.openings import Opening
from accounts.subscribers.refusals import Refused
from accounts.subscribers.tariffs import catalogue
from rating.home import day_of
from rating.numbers import spaced


@dataclass
class Room:
    tariff_id: str
    plan_id: str
    free: int


def load_rooms(holders: Iterable[Line], day: date) -> dict[str, Room]:
    """By number, for those with a plan that is not ending. A smaller plan to come counts too."""
    lines = {line.id: line for line in holders}
    members = Membership.objects.filter(not_ended_by(day), holder__in=lines)
    taken = dict(members.values_list("holder").annotate(Count("line", distinct=True)))
    ahead: dict[Line, list[Subscription]] = defaultdict(list)
    for each in Subscription.objects.filter(not_ended_by(day), line__in=lines):
        ahead[lines[each.line_id]].append(each)
    return {
        line.number: _room(line, plans, taken.get(line.id, 0), day)
        for line, plans in ahead.items()
        if any(each.end_date is None for each in plans)
    }


def _room(holder: Line, plans: Sequence[Subscription], members: int, day: date) -> Room:
    numbers = min(
        price_plan(holder.tariff, each.plan_id, each.months, max(day, each.start_date)).plan.numbers
        for each in plans
    )
    current = min(plans, key=lambda each: each.start_date)
    return Room(holder.tariff_id, current.plan_id, numbers - 1 - members)


def check_room(room: Room | None, *, holder: str, tariff_id: str) -> Room:
    words = {"holder": spaced(holder)}
    if room is None:
        raise Refused(
            "no_plan", _("%(holder)s is not an open line with a plan of its own.") % words
        )
    if room.tariff_id != tariff_id:
        raise Refused("other_tariff", _("A member must be on the tariff of %(holder)s.") % words)
    if room.free < 1:
        raise Refused("plan_full", _("The plan of %(holder)s has no free number.") % words)
    return room


class Seats:
    """Counts the places while lines are opened. A holder is open, or comes before its members."""

    def __init__(self, openings: Sequence[Opening], *, now: datetime) -> None:
        self._now = now
        self._holders = {opening.holder for opening in openings if opening.holder}
        locked = lock_lines(self._holders) if self._holders else {}
        self._rooms = load_rooms(locked.values(), day_of(now)) if locked else {}

    def check(self, opening: Opening) -> None:
        if opening.holder:
            room = self._rooms.get(opening.holder)
            room = check_room(room, holder=opening.holder, tariff_id=opening.tariff_id)
            if opening.plan_id not in ("", room.plan_id):
                message = _("A member is on the holder's plan, %(plan)s. Leave plan empty.")
                raise Refused("bad_plan", message % {"plan": room.plan_id})

    def take(self, opening: Opening) -> None:
        if opening.holder:
            self._rooms[opening.holder].free -= 1
        elif opening.plan_id and opening.number in self._holders:
            tariff, day = catalogue()[opening.tariff_id], day_of(opening.opened_at or self._now)
            plan = price_plan(tariff, opening.plan_id, opening.contract_months or 0, day).plan
            self._rooms[opening.number] = Room(tariff.id, opening.plan_id, plan.numbers - 1)
