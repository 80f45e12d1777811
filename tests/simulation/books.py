"""What each line should have and have been told, by the manual's rules and no product code."""

from calendar import monthrange
from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from functools import partial

from tests.simulation import prices
from tests.simulation.prices import day_of, in_grosze, month_of, polish

DAY = timedelta(days=1)
LAPSE_FIRST, THEN_PACKS, THEN_VALIDITY = range(3)
"""The order of things that fall due at one moment."""


class Book:
    def __init__(self, number, *, balance=0):
        self.number, self.balance = number, Decimal(balance)
        self.notices = Counter()
        self.possible_notices = set()
        """Kinds and keys of notices that a live refusal may or may not have raised."""
        self.charged = {}
        """By id: the record as it was first charged, and its cost."""
        self.refunded = Counter()
        self.premium = Counter()
        self.limits = []
        self._told, self._timers, self._last_seen = set(), {}, None

    # Time

    def plan(self, name, at, rank, handle):
        self._timers[name] = at, rank, handle

    def catch_up(self, until):
        while due := [(at, rank, n) for n, (at, rank, _) in self._timers.items() if at <= until]:
            at, _, handle = self._timers.pop(min(due)[2])
            handle(at)

    def cancel(self, name):
        self._timers.pop(name, None)

    def night_jobs(self, now):
        self.catch_up(now)

    # Notices

    def tell(self, kind):
        self.notices[kind] += 1

    def tell_once(self, kind, *key):
        if (kind, key) not in self._told:
            self._told.add((kind, key))
            self.tell(kind)

    def may_tell(self, kind, *key):
        self.possible_notices.add((kind, key))

    def most_notices(self):
        return self.notices + Counter(kind for kind, _ in self.possible_notices - self._told)

    def see(self, records):
        """A welcome is due when these records end in a place abroad, and that is news."""
        trail = sorted((r.started_at, r.country) for r in records if r.service != "purchase")
        known = [self._last_seen] if self._last_seen else []
        if news := [sighting for sighting in trail if [sighting] > known]:
            self._last_seen = news[-1]
            has_moved = not known or len({place for _, place in known + news}) > 1
            if has_moved and self._last_seen[1] != "PL":
                self.tell("roaming_welcome")

    # Usage

    def charge(self, record):
        cost = self._charge_premium(record) if prices.is_premium(record) else self._use(record)
        self.balance -= cost
        self.charged[record.id] = record, cost

    def take_back(self, record_id):
        record, cost = self.charged.pop(record_id)
        self.balance += cost
        if prices.is_premium(record):
            self.premium[month_of(record.started_at)] -= cost

    def limit_at(self, moment):
        chosen = (limit for since, limit in reversed(self.limits) if since <= moment)
        return next(chosen, prices.PREMIUM_LIMIT)

    def premium_room(self, moment):
        return max(self.limit_at(moment) - self.premium[month_of(moment)], 0)

    def set_limit(self, limit, now):
        if limit != self.limit_at(now):
            self.limits.append((now, limit))
            self.tell("premium_settings_changed")

    def _charge_premium(self, record):
        at, (steps, price) = record.started_at, prices.premium_steps(record)
        room = self.premium_room(at)
        cost = min(steps, room // price) * price
        self.premium[month_of(at)] += cost
        if steps * price >= room:
            self.tell_once("premium_limit_reached", month_of(at), self.limit_at(at))
        return cost

    # Complaints

    def refundable(self, record_id):
        return self.charged[record_id][1] - self.refunded[record_id]

    def complain(self, record_id, now):
        self.tell("complaint_received")
        lapse = partial(self.answer, record_id, self.refundable(record_id))
        self.plan(f"complaint {record_id}", polish(day_of(now) + 31 * DAY), LAPSE_FIRST, lapse)

    def is_disputed(self, record_id):
        return f"complaint {record_id}" in self._timers

    def answer(self, record_id, refund, now):
        self.cancel(f"complaint {record_id}")
        self.refunded[record_id] += refund
        self.balance += refund
        self.tell("complaint_answered")


@dataclass
class Period:
    """Of the pack."""

    starts_at: datetime
    ends_at: datetime
    texts_left: int = prices.PACK["sms"]


class Prepaid(Book):
    def __init__(self, number, *, balance, valid_until, now):
        super().__init__(number, balance=balance)
        self.periods, self.unblocks = [], defaultdict(list)
        self.roaming_data, self._blocked = Counter(), set()
        self.valid_until = day_of(now) - DAY
        self._extend(valid_until, now)

    def state_at(self, now):
        days_over = (day_of(now) - self.valid_until).days
        if days_over > prices.PASSIVE_DAYS:
            return "expired"
        return "passive" if days_over > 0 else "active"

    def top_up(self, amount, now):
        self.balance += amount
        self._extend(day_of(now) + prices.DAYS_FOR_TOP_UP[amount] * DAY, now)
        self.tell("topped_up")

    def _extend(self, through, now):
        if through <= self.valid_until:
            return
        self.valid_until, passive = through, through + DAY
        expiry = passive + prices.PASSIVE_DAYS * DAY
        steps = [
            (polish(passive - 3 * DAY, 10), self._warn_of_the_end),
            (polish(passive), self._take_fee),
            (polish(passive, 10), lambda at: self.tell("passive_period_began")),
            (polish(expiry - 7 * DAY, 10), lambda at: self.tell("expiry_ahead")),
            (polish(expiry - DAY, 10), lambda at: self.tell("expiry_ahead")),
            (polish(expiry, 10), lambda at: self.tell("account_expired")),
        ]
        for step, (at, handle) in enumerate(steps):
            self.cancel(f"validity {step}")
            if at > now:
                self.plan(f"validity {step}", at, THEN_VALIDITY, handle)

    def _warn_of_the_end(self, at):
        self.tell("extension_fee_ahead" if in_grosze(self.balance) > 0 else "passive_period_ahead")

    def _take_fee(self, at):
        if in_grosze(self.balance) > 0:
            self.balance -= min(prices.EXTENSION_FEE, self.balance)
            self._extend(self.valid_until + prices.EXTENSION_DAYS * DAY, at)
            self.tell("extension_fee_taken")

    # The pack

    def pack_at(self, moment):
        return next((p for p in self.periods if p.starts_at <= moment < p.ends_at), None)

    def can_pay_for_pack(self, now):
        return self.state_at(now) == "active" and in_grosze(self.balance) >= int(prices.PACK["fee"])

    def start_pack(self, now, notice="pack_bought"):
        ends_at = now.astimezone(prices.WARSAW) + prices.PACK["days"] * DAY
        self.periods.append(Period(now, ends_at))
        self.balance -= int(prices.PACK["fee"])
        self.tell(notice)
        reminder = polish(day_of(ends_at) - 2 * DAY, 10)
        self.plan("reminder", reminder, THEN_PACKS, lambda at: self.tell("pack_renewal_ahead"))
        self.plan("renewal", ends_at, THEN_PACKS, self._renew)

    def _renew(self, at):
        if self.can_pay_for_pack(at):
            self.start_pack(at, "pack_renewed")
        else:
            self.tell("pack_renewal_failed")

    # Usage

    def price_of(self, record):
        return Decimal(0) if self._pack_for(record) else prices.go_price(record)

    def _pack_for(self, record):
        is_covered = record.service == "sms" and record.country == "PL"
        period = self.pack_at(record.started_at) if is_covered else None
        return period if period and period.texts_left else None

    def _use(self, record):
        if prices.is_roaming_data(record):
            return self._use_roaming_data(record)
        cost = self.price_of(record)
        if period := self._pack_for(record):
            period.texts_left -= 1
            if not period.texts_left:
                self.tell("allowance_used")
        return cost

    def cap_at(self, moment):
        """One unblock doubles it, and the second lifts it."""
        unblocks = sum(at <= moment for at in self.unblocks[month_of(moment)])
        return prices.ROAMING_CAP * (unblocks + 1) if unblocks < 2 else None

    def is_blocked(self, moment):
        return (month_of(moment), self.cap_at(moment)) in self._blocked

    def _use_roaming_data(self, record):
        month, cap = month_of(record.started_at), self.cap_at(record.started_at)
        steps = 0 if self.is_blocked(record.started_at) else prices.data_steps(record)
        if cap and steps:
            steps_left = max(cap - self.roaming_data[month], 0) // prices.ROAMING_100_KB
            if steps >= steps_left:
                steps = steps_left
                self._blocked.add((month, cap))
                self.tell_once("roaming_data_blocked", month, cap)
        self.roaming_data[month] += steps * prices.ROAMING_100_KB
        if cap and steps and self.roaming_data[month] >= cap * Decimal("0.8"):
            self.tell_once("roaming_cap_near", month, cap)
        return steps * prices.ROAMING_100_KB


class Emigrant(Prepaid):
    """Lives in Germany, and so is warned after four months and surcharged 15 days later."""

    def __init__(self, number, *, first_test_day, **opening):
        super().__init__(number, **opening)
        self._first_test_day, self._last_free_day = first_test_day, None
        self._is_surcharged = False

    def night_jobs(self, now):
        super().night_jobs(now)
        if not self._last_free_day and day_of(now) >= self._first_test_day:
            self._last_free_day = day_of(now) + 14 * DAY
            self.tell("fair_use_warning")
        if self._last_free_day and day_of(now) > self._last_free_day and not self._is_surcharged:
            self._is_surcharged = True
            self.balance -= sum(self._surcharge_on(record) for record, _ in self.charged.values())
            self.tell("fair_use_started")

    def price_of(self, record):
        return super().price_of(record) + self._surcharge_on(record)

    def _surcharge_on(self, record):
        is_due = self._is_surcharged and day_of(record.started_at) > self._last_free_day
        return record.seconds * prices.FAIR_USE_MINUTE / 60 if is_due else 0


class Postpaid(Book):
    def __init__(self, number, *, now):
        super().__init__(number, balance=-prices.ACTIVATION_FEE)
        self.paid, self._open_month = Decimal(0), month_of(now)
        self._take_fee(now)

    def price_of(self, record):
        return prices.giga_price(record)

    _use = price_of

    def pay(self, amount):
        self.balance += amount
        self.paid += amount
        self.tell("payment_received")

    def night_jobs(self, now):
        super().night_jobs(now)
        while self._open_month < month_of(now):
            self._open_month = (self._open_month + 31 * DAY).replace(day=1)
            self.tell("invoice_issued")

    def _take_fee(self, at):
        day = day_of(at)
        days = monthrange(day.year, day.month)[1]
        days_left = days - day.day + 1
        self.balance -= in_grosze(prices.MONTHLY_FEE * days_left / days)
        self.plan("fee", polish(day + days_left * DAY), THEN_PACKS, self._take_fee)
