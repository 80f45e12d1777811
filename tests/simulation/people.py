"""What subscribers and clerks do from day to day. Each request may arrive twice.

Packs are bought at dawn and live calls are made from 11:00, so no fee falls due while money is
reserved, and the books need not price reservations to the mote.
"""

from datetime import date, timedelta
from decimal import Decimal

from accounts.charging.unblocking import unblock_roaming_data
from accounts.complaints.filing import file_complaint
from accounts.complaints.handling import answer_complaint
from accounts.invoices.paying import record_payment
from accounts.ledger.models import Entry
from accounts.packs.buying import buy_pack
from accounts.packs.offers import Offer
from accounts.premium.controls import change_controls
from accounts.prepaid.topups import top_up
from rating.records import Record
from tests.factories import make_line
from tests.simulation import books, prices
from tests.simulation.books import DAY
from tests.simulation.prices import day_of, month_of, polish

_ABROAD = [("voice", prices.MOBILE), ("sms", prices.MOBILE), *[("data", "")] * 4]
_AT_HOME = [
    *[("voice", prices.MOBILE), ("sms", prices.MOBILE)] * 4,
    *[("voice", prices.BERLIN), ("data", ""), ("data", "")],
    *[("voice", prices.PREMIUM_CALL), ("sms", prices.PREMIUM_SMS), ("purchase", "")],
]


class Person:
    country = "PL"

    def __init__(self, world, network, book, **opening):
        self.world, self.network, self.book = world, network, book
        self.line = make_line(book.number, **{"opened_at": world.now} | opening)
        self._keys_taken, self._complaints = set(), {}
        world.books[book.number] = book

    def live(self, day):
        world = self.world
        for _ in range(world.chance.randrange(4)):
            self.network.mediation.report(self._record(world.between(day, 6, 22)))
        if world.happens(6):
            self._make_calls_at_once(world.between(day, 11, 20))
        if world.happens(2):
            limit = world.chance.choice([0, 35, 75, 100])
            world.send(world.between(day, 7, 11), self._set_limit, limit)
        if world.happens(3):
            world.at(world.between(day, 7, 11), self._pick_a_quarrel)

    def _make_calls_at_once(self, moment, least=1):
        for turn in range(self.world.chance.randint(least, 4)):
            record = self._record(moment + timedelta(seconds=20 * turn))
            if not prices.is_roaming_data(record):
                self.world.at(record.started_at, self.network.connect, record)

    def _record(self, moment):
        chance = self.world.chance
        service, number = chance.choice(_AT_HOME if self.country == "PL" else _ABROAD)
        size = {
            "voice": {"seconds": chance.randint(1, 400 if self.country == "PL" else 130)},
            "data": {"seconds": chance.randint(1, 400), "bytes_down": chance.randint(1, 6 * 10**6)},
            "purchase": {"amount": Decimal(chance.choice([5, 10, 15]))},
        }
        return self._made_record(moment, service=service, number=number, **size.get(service, {}))

    def _made_record(self, moment, **fields):
        own = {"id": self.world.new_id(), "line": self.book.number, "country": self.country}
        return Record(started_at=moment, **own, **fields)

    def _request(self, service, key, *, is_allowed, **arguments):
        """Says whether it must have had an effect: a key that has had one has no more."""
        is_new = key not in self._keys_taken
        self.world.attempt(
            self.book, is_allowed or not is_new, service, line=self.line, key=key, **arguments
        )
        if not is_new:
            self.world.seen[f"{service.__name__} repeated"] += 1
        elif is_allowed:
            self._keys_taken.add(key)
        return is_new and is_allowed

    def _caught_up(self):
        self.book.catch_up(self.world.now)
        return self.book, self.world.now

    def _set_limit(self, limit):
        book, now = self._caught_up()
        change_controls(line=self.line, limit=str(limit), by="subscriber", now=now)
        book.set_limit(Decimal(limit), now)

    def _pick_a_quarrel(self):
        charged, live = self.book.charged, self.network.mediation.live
        recent = [one for one in list(charged)[-20:] if charged[one][1] >= 2 and one not in live]
        if recent:
            self.world.send(self.world.now, self._complain, self.world.chance.choice(recent))

    def _complain(self, record_id):
        (book, now), world = self._caught_up(), self.world
        is_due = book.refundable(record_id) > 0 and not book.is_disputed(record_id)
        entry = Entry.objects.get(key=f"usage:{record_id}")
        complaint = world.attempt(
            book, is_due, file_complaint, line=self.line, entry=entry, channel="portal", text="No."
        )
        if complaint:
            book.complain(record_id, now)
            self._complaints[record_id] = complaint
            share = world.chance.choice(["all", "some", "none"])
            moment = world.between(world.some_day_after(now, 45), 7, 11)
            world.send(moment, self._answer, complaint, record_id, share)

    def _answer(self, complaint, record_id, share):
        book, now = self._caught_up()
        is_open = book.is_disputed(record_id) and self._complaints[record_id] is complaint
        whole = book.refundable(record_id)
        part = Decimal(1) if share == "some" and whole >= 2 else None
        arguments = {"complaint": complaint, "upheld": share != "none", "refund": part}
        self.world.attempt(book, is_open, answer_complaint, text="We checked.", **arguments)
        if is_open:
            book.answer(record_id, 0 if share == "none" else part or whole, now)


class PrepaidUser(Person):
    """Some top up whenever they run low, and some seldom enough to lose the account."""

    def __init__(self, world, network, number, most_money=60):
        balance, days = world.chance.randrange(most_money), world.chance.randrange(4, 20)
        opening = {"balance": balance, "valid_until": day_of(world.now) + days * DAY}
        super().__init__(world, network, books.Prepaid(number, now=world.now, **opening), **opening)
        self._diligence = world.chance.choice([2, 30, 60, 60])

    def live(self, day):
        world = self.world
        if self.book.balance < 25 and world.happens(self._diligence):
            amounts = list(prices.DAYS_FOR_TOP_UP)
            amount = 100 if self.book.balance < -50 else world.chance.choice(amounts)
            world.send(world.between(day, 6, 22), self._top_up, amount, world.new_id())
        if world.happens(10):
            world.send(world.between(day, 6, 7), self._buy_pack, world.new_id())
        if self.book.state_at(world.now) == "active" or world.happens(20):
            super().live(day)

    def _top_up(self, amount, key):
        book, now = self._caught_up()
        is_allowed = book.state_at(now) != "expired"
        if self._request(top_up, key, is_allowed=is_allowed, amount=amount, source="partner"):
            book.top_up(amount, now)

    def _buy_pack(self, key):
        book, now = self._caught_up()
        is_allowed = book.can_pay_for_pack(now) and not book.pack_at(now)
        if self._request(buy_pack, key, is_allowed=is_allowed, offer=Offer(**prices.PACK)):
            book.start_pack(now)


class Penniless(PrepaidUser):
    """Uses only what is granted live, several things at once, on a few złoty at a time."""

    def __init__(self, world, network, number):
        super().__init__(world, network, number, most_money=6)

    def live(self, day):
        world = self.world
        if self.book.balance < 2:
            world.send(world.between(day, 7, 11), self._top_up, 5, world.new_id())
        if world.happens(50):
            self._make_calls_at_once(world.between(day, 11, 20), least=3)


class Traveller(PrepaidUser):
    """Goes to the United States for days at a time, and runs into the roaming data cap."""

    def __init__(self, world, network, number):
        super().__init__(world, network, number)
        self._diligence = 100

    def live(self, day):
        world = self.world
        if world.happens(15):
            self.country = "US" if self.country == "PL" else "PL"
        if self.book.is_blocked(world.now) and world.happens(20):
            world.send(world.between(day, 7, 11), self._unblock)
        super().live(day)

    def _unblock(self):
        book, now = self._caught_up()
        is_lifted = unblock_roaming_data(line=self.line, now=now)
        self.world.expect(is_lifted == book.is_blocked(now), "an unblock went wrong", book)
        if is_lifted:
            book.unblocks[month_of(now)].append(now)
            self.world.seen["unblock"] += 1


class Emigrant(Person):
    """Has been in Germany for nearly four months when the simulation begins in March."""

    country = "DE"

    def __init__(self, world, network, number):
        first_test_day = day_of(world.now) + world.chance.randint(1, 10) * DAY
        opened_at = polish(date(first_test_day.year - 1, 11, first_test_day.day))
        opening = {"balance": 5000, "valid_until": date(2099, 1, 1)}
        book = books.Emigrant(number, first_test_day=first_test_day, now=opened_at, **opening)
        super().__init__(world, network, book, opened_at=opened_at, **opening)
        network.mediation.put(self._record(opened_at + DAY / 2), day_of(world.now))

    def live(self, day):
        self.network.mediation.report(self._record(self.world.between(day, 6, 22)))

    def _record(self, moment):
        seconds = 60 * self.world.chance.randint(1, 5)
        return self._made_record(moment, service="voice", number=prices.MOBILE, seconds=seconds)


class PostpaidUser(Person):
    def __init__(self, world, network, number):
        plan = {"tariff": "giga", "plan_id": "komfort-10", "contract_months": 24}
        super().__init__(world, network, books.Postpaid(number, now=world.now), **plan)

    def live(self, day):
        world = self.world
        if world.happens(5):
            amount = Decimal(world.chance.randint(100, 9000)) / 100
            world.send(world.between(day, 6, 22), self._pay, amount, world.new_id())
        super().live(day)

    def _pay(self, amount, key):
        book, _ = self._caught_up()
        if self._request(record_payment, key, is_allowed=True, amount=amount, source="online"):
            book.pay(amount)
