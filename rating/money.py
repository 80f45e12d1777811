"""Exact money.

Outside the engine an amount is a `Decimal` of złoty with at most 8 places. Counters hold the same
amounts as whole *motes* of 0.00000001 zł. Inside the engine a part of a charge is a whole number
of *shares* of a mote, fine enough that a price per minute, per 10 messages or per GB divides into
single seconds, messages and kB with nothing left over.
"""

from decimal import ROUND_HALF_UP, Decimal

GROSZ = Decimal("0.01")
MOTE = Decimal("0.00000001")
ZERO = Decimal("0.00")

MOTES_PER_GROSZ = 10**6
SHARES_PER_MOTE = 2**24 * 3**2 * 5**4
_SHARES_PER_GROSZ = SHARES_PER_MOTE * MOTES_PER_GROSZ


def to_motes(amount: Decimal) -> int:
    return int(amount.scaleb(8))


def from_motes(motes: int) -> Decimal:
    """The amount with 2 places, or 8 when it is not a whole number of grosz."""
    grosz, rest = divmod(motes, MOTES_PER_GROSZ)
    return motes * MOTE if rest else grosz * GROSZ


def round_to_grosz(shares: int) -> int:
    """Motes after rounding half up to a grosz. Anything above zero is at least one grosz."""
    if not shares:
        return 0
    return ((shares + _SHARES_PER_GROSZ // 2) // _SHARES_PER_GROSZ or 1) * MOTES_PER_GROSZ


def round_to_mote(shares: int) -> int:
    return (shares + SHARES_PER_MOTE // 2) // SHARES_PER_MOTE


def shown(amount: Decimal) -> Decimal:
    """An amount as a balance is shown: half up to a grosz, and never minus zero."""
    return amount.quantize(GROSZ, ROUND_HALF_UP) + ZERO


def net_of(gross: Decimal, vat_rate: Decimal) -> Decimal:
    """The net amount to 8 places, for a VAT rate such as 0.23."""
    return (gross / (1 + vat_rate)).quantize(MOTE, ROUND_HALF_UP)


def plain(amount: Decimal) -> str:
    """An amount for files and APIs: a decimal point and 2 places, or up to 8 where it has them."""
    whole, _, places = f"{amount + ZERO:.8f}".partition(".")
    return f"{whole}.{places.rstrip('0'):0<2}"
