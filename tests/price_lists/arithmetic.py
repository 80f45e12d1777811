"""What a printed price comes to, in plain fractions. Prices are spelt as printed: "0,59"."""

from decimal import Decimal
from fractions import Fraction
from functools import cache
from math import ceil

KB = 1024
MB = 1024 * KB
GB = 1024 * MB

# Every call is tried at these lengths, which tell all the billing steps apart. Each row gives the
# seconds that a call of that length is billed for.
# fmt: off
CALL_SECONDS = (0,  1, 30, 31, 60,  61,  90,  91, 3601)
BILLED_SECONDS = {
    "1/1":     (0,  1, 30, 31, 60,  61,  90,  91, 3601),
    "30/1":    (0, 30, 30, 31, 60,  61,  90,  91, 3601),
    "30/30":   (0, 30, 30, 60, 60,  90,  90, 120, 3630),
    "60/30":   (0, 60, 60, 60, 60,  90,  90, 120, 3630),
    "60/60":   (0, 60, 60, 60, 60, 120, 120, 120, 3660),
}

# Every MMS is tried at these sizes. Each row gives how many times it pays the printed price.
MMS_BYTES =       (0, 100 * KB, 100 * KB + 1, 200 * KB + 1, 300 * KB)
MMS_UNITS = {
    "per message": (1,       1,            1,            1,        1),
    "per 100 kB":  (1,       1,            2,            3,        3),
}
# fmt: on

# Every SMS is tried in this many parts.
SMS_PARTS = (1, 2, 25)

# Every data price is tried on these transfers, as (bytes up, bytes down).
TRANSFERS = (
    (0, 0),
    (1, 0),
    (1, 1),
    (40 * KB, 50 * KB),
    (0, 100 * KB),
    (0, 100 * KB + 1),
    (150 * KB + 1, 10 * MB + 1),
    (0, GB),
    (7 * GB + 1, 50 * GB + 1),
)


@cache
def zl(printed):
    return Fraction(printed.replace(",", "."))


def figure(printed):
    return Decimal(printed.replace(",", "."))


def half_up(amount, places):
    whole, rest = divmod(amount.numerator * 10**places, amount.denominator)
    return Decimal(whole + (2 * rest >= amount.denominator)).scaleb(-places)


def to_grosz(amount):
    """Half up to a grosz, and never below one grosz when anything is due."""
    return max(half_up(amount, 2), Decimal("0.01")) if amount else Decimal(0)


def charged(*parts):
    """The charge for each sample: its parts added exactly, then rounded once."""
    return [to_grosz(sum(amounts)) for amounts in zip(*parts, strict=True)]


def plus_unrounded(charges, part):
    """Adds a part that the lists leave out of the rounding to a grosz."""
    return [charge + half_up(amount, 8) for charge, amount in zip(charges, part, strict=True)]


def call(price, steps):
    """A price per minute with its billing steps, or a price "per call", for each call length."""
    if steps == "per call":
        return [zl(price) if seconds else 0 for seconds in CALL_SECONDS]
    return [zl(price) * seconds / 60 for seconds in BILLED_SECONDS[steps]]


def sms(price):
    return [zl(price) * parts for parts in SMS_PARTS]


def mms(price, unit):
    return [zl(price) * units for units in MMS_UNITS[unit]]


def tenth(part):
    """For prices printed for 10 minutes or 10 messages."""
    return [amount / 10 for amount in part]


def data(price, *, per, step, rounding):
    """A price for `per` bytes, billed in started steps "jointly" or "separately"."""

    def started(size):
        return ceil(Fraction(size, step))

    steps = {
        "jointly": [started(up + down) for up, down in TRANSFERS],
        "separately": [started(up) + started(down) for up, down in TRANSFERS],
    }
    return [zl(price) * count * step / per for count in steps[rounding]]


FREE_CALLS = [0] * len(CALL_SECONDS)
FREE_SMS = [0] * len(SMS_PARTS)
FREE_MMS = [0] * len(MMS_BYTES)
FREE_DATA = [0] * len(TRANSFERS)


def rows(table):
    """The cells of a table typed as text, with `|` between its columns."""
    return [tuple(map(str.strip, line.split("|"))) for line in table.strip().splitlines()]
