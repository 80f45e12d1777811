"""Which records show where a phone was."""

from accounts.roaming.lines import AnyLine
from rating.charges import Charge
from rating.records import CALLS, Record

ChargedUse = tuple[AnyLine, Record, Charge]


def shows_presence(record: Record) -> bool:
    """The network forwards calls and sellers bill purchases without the phone taking part.

    A call that was not answered may have rung nowhere.
    """
    if record.direction == "forward" or record.service == "purchase":
        return False
    return not (record.direction == "in" and record.service in CALLS and not record.seconds)
