"""The throttle on guessing voucher codes, for every way in.

Count before the transaction that tries the code, or catch the refusal inside it: a rollback would
undo the count.
"""

from datetime import datetime, timedelta

from accounts.prepaid.codes import read_code
from accounts.prepaid.topups import TopUp
from accounts.prepaid.vouchers import redeem_voucher
from accounts.subscribers.models import Line
from portal.signin.throttle import Limit, count_attempt

BY_ADDRESS = Limit("vouchers by address", 30, timedelta(hours=1))
BY_NUMBER = (
    Limit("vouchers by number, hourly", 12, timedelta(hours=1)),
    Limit("vouchers by number, daily", 40, timedelta(days=1)),
)


def count_guess(*, number: str, now: datetime, address: str = "", public: bool = False) -> None:
    """Raise `Throttled` if it is one too many. Strangers cannot use up a line's own tries."""
    if address:
        count_attempt(limit=BY_ADDRESS, by=address, now=now)
    for limit in BY_NUMBER:
        count_attempt(limit=limit, by=f"public:{number}" if public else number, now=now)


def try_voucher(*, line: Line, code: str, now: datetime, address: str = "") -> TopUp:
    """Redeem a code for a line that has proved who it is. A malformed code is not a guess."""
    code = read_code(code)
    count_guess(number=line.number, address=address, now=now)
    return redeem_voucher(line=line, code=code, now=now)
