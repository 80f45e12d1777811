from datetime import timedelta

from accounts.ledger.balances import balance_of, reserved_of
from accounts.live.reserving import end_usage, start_usage, update_usage
from accounts.live.units import Units
from rating.money import plain
from tests.factories import make_record

KB, MB = 2**10, 2**20


class Live:
    """A call or a data session as a network drives it. Times are seconds from its start."""

    def __init__(self, line, service="voice", **fields):
        self.record = make_record(line, service, **fields)
        self.first = start_usage(self.record, now=self.at(0))

    def at(self, seconds):
        return self.record.started_at + timedelta(seconds=seconds)

    def update(self, used, wanted):
        used, wanted = _units(used), _units(wanted)
        now = self.at(used.seconds)
        return update_usage(record_id=self.record.id, used=used, wanted=wanted, now=now)

    def end(self, used, after=None):
        used = _units(used)
        return end_usage(record_id=self.record.id, used=used, now=self.at(after or used.seconds))


def _units(given):
    return Units(given) if isinstance(given, int) else given


def money_of(line):
    """The balance and what is reserved."""
    return plain(balance_of(line)), plain(reserved_of(line))
