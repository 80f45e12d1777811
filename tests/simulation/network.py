"""A switch that asks before it connects. It repeats itself, and sometimes falls silent."""

from datetime import timedelta

from accounts.live.charging import charge_now
from accounts.live.reserving import end_usage, start_usage, update_usage
from accounts.live.units import Units
from tests.simulation import prices
from tests.simulation.books import LAPSE_FIRST, Prepaid
from tests.simulation.prices import in_grosze, month_of

SECOND = timedelta(seconds=1)
GRACE = 120 * SECOND
CALL_PIECE, DATA_PIECE = Units(seconds=120), Units(seconds=120, bytes_down=3_000_000)


class Network:
    def __init__(self, world, mediation):
        self.world, self.mediation = world, mediation
        self.holds = {}
        """By id, each open session as it would be if all of its grant were used."""

    def connect(self, record):
        (Session if record.service in ("voice", "data") else OneShot)(self, record).start()

    def _cost_with_holds(self, book, record):
        """In all, and the premium part by itself."""
        held = (self.holds | {record.id: record}).values()
        own = [one for one in held if one.line == book.number]
        premium = [prices.premium_steps(one) for one in own if prices.is_premium(one)]
        premium_cost = sum(steps * price for steps, price in premium)
        others = sum(book.price_of(one) for one in own if not prices.is_premium(one))
        return others + premium_cost, premium_cost

    def is_affordable(self, book, record):
        """Beside the line's other grants."""
        now, (cost, premium) = self.world.now, self._cost_with_holds(book, record)
        if prices.is_premium(record) and premium > book.premium_room(record.started_at):
            book.may_tell("premium_limit_reached", month_of(now), book.limit_at(record.started_at))
            return False
        if not isinstance(book, Prepaid):
            return True
        is_free = not prices.is_premium(record) and not book.price_of(record)
        return book.state_at(now) == "active" and (is_free or cost <= in_grosze(book.balance))


class _Live:
    def __init__(self, network, record):
        self._network, self._world, self._record = network, network.world, record
        self._book = network.world.books[record.line]

    def _judge(self, asked, granted):
        """Nothing is granted past the money or a limit, and nothing within them is refused."""
        world, network, book = self._world, self._network, self._book
        is_affordable = network.is_affordable(book, asked)
        world.expect(granted == asked or not is_affordable, "refused what it could afford", book)
        if granted:
            is_within = network.is_affordable(book, granted)
            world.expect(is_within, "granted past its money, validity or limit", book)
        world.seen["granted" if granted == asked else "cut short" if granted else "refused"] += 1


class OneShot(_Live):
    def start(self):
        world, book, record = self._world, self._book, self._record
        book.catch_up(world.now)
        refused = charge_now(record, now=world.now).refused
        self._judge(record, None if refused else record)
        if refused == "premium_limit" and prices.premium_steps(record)[1] > book.premium_room(
            world.now
        ):
            book.tell_once("premium_limit_reached", month_of(world.now), book.limit_at(world.now))
        if not refused:
            book.charge(record)
            book.see([record])
            self._network.mediation.live[record.id] = self
            self._network.mediation.report(record)

    def complete(self, record, source):
        self._world.seen["record of what was charged live"] += 1


class Session(_Live):
    """The record holds what the subscriber would like to use."""

    def __init__(self, network, record):
        super().__init__(network, record)
        self._piece = DATA_PIECE if record.service == "data" else CALL_PIECE
        self._used, self._has_part, self._is_complete = Units(), False, False

    def start(self):
        self._book.catch_up(self._world.now)
        first = self._piece.as_record(self._record)
        self._go_on(start_usage(first, now=self._world.now).offer, is_first=True)

    def _update(self, used):
        world, self._used = self._world, used
        self._book.catch_up(world.now)
        for _ in range(2 if world.happens(20) else 1):
            granted = update_usage(
                record_id=self._record.id, used=used, wanted=self._piece, now=world.now
            )
        self._go_on(granted.offer)

    def _go_on(self, offer, *, is_first=False):
        world, record, network = self._world, self._record, self._network
        reach = self._used + offer.more
        is_granted = reach != self._used
        self._judge(
            self._as_record(self._used + self._piece), is_granted and self._as_record(reach)
        )
        if is_first and not is_granted:
            return
        network.mediation.live[record.id], network.holds[record.id] = self, self._as_record(reach)
        expires_at = world.now + offer.more.seconds * SECOND + GRACE
        self._book.plan(record.id, expires_at, LAPSE_FIRST, self._expire)
        used = Units(*map(min, _sizes(reach), _sizes(record)))
        then = record.started_at + used.seconds * SECOND
        is_over = offer.is_last or used.seconds == record.seconds
        world.at(then, self._hang_up if is_over else self._update, used)

    def _hang_up(self, used):
        """The end may come at once, after the reservation has expired, or never."""
        world, whole = self._world, self._as_record(used)
        if world.happens(70):
            world.send(world.now, self._end, used)
        elif world.happens(50):
            world.at(world.now + world.chance.randint(300, 900) * SECOND, self._end, used)
        self._network.mediation.report(whole)

    def _end(self, used):
        self._book.catch_up(self._world.now)
        end_usage(record_id=self._record.id, used=used, now=self._world.now)
        self.complete(self._as_record(used), "its end")

    def _expire(self, at):
        del self._network.holds[self._record.id]
        if self._used != Units():
            self._has_part = True
            self._book.charge(part := self._as_record(self._used))
            self._book.see([part])
        self._world.seen["expired reservation"] += 1

    def complete(self, whole, source):
        if self._is_complete:
            self._world.seen["record of what was charged live"] += 1
            return
        self._is_complete = True
        self._network.holds.pop(whole.id, None)
        self._book.cancel(whole.id)
        self._world.seen[f"{'part' if self._has_part else 'session'} completed by {source}"] += 1
        if self._has_part and whole == self._as_record(self._used):
            return
        if self._has_part:
            self._book.take_back(whole.id)
        self._book.charge(whole)
        self._book.see([whole])

    def _as_record(self, units):
        return units.as_record(self._record)


def _sizes(units):
    return units.seconds, units.bytes_up, units.bytes_down
