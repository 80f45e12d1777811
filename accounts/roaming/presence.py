"""Which records show where a phone was."""

from accounts.roaming.lines import AnyLine
from rating.charges import Charge
from rating.records import CALLS, Record

ChargedUse = tuple[AnyLine, Record, Charge]


def shows_presence(record: Record, charge: Charge) -> bool:
    """The network forwards calls and sellers bill purchases and subscriptions without the phone.

    A call that was not answered may have rung nowhere.
    """
    if record.direction == "out":
        return record.service != "purchase"
    if record.direction == "forward" or record.service == "purchase":
        return False
    return charge.price.party.kind != "premium" and (
        record.seconds > 0 or record.service not in CALLS
    )
