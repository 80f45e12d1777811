"""The few prices that the simulation needs, from the price lists and not from the tariff files."""

from datetime import datetime, time
from decimal import ROUND_HALF_UP, Decimal
from zoneinfo import ZoneInfo

WARSAW = ZoneInfo("Europe/Warsaw")

MOBILE, BERLIN = "601234567", "+4930123456"
PREMIUM_CALL, PREMIUM_SMS = "700512345", "7400"

DAYS_FOR_TOP_UP = {5: 5, 10: 10, 20: 20, 25: 31, 50: 100, 100: 150}
EXTENSION_FEE, EXTENSION_DAYS, PASSIVE_DAYS = Decimal(3), 30, 31
ACTIVATION_FEE = MONTHLY_FEE = Decimal(29)
PREMIUM_LIMIT = Decimal(35)
PREMIUM_MINUTE = Decimal("3.69")
ROAMING_CAP, ROAMING_100_KB = Decimal("289.84"), Decimal("4.03")
FAIR_USE_MINUTE = Decimal("0.12")

PACK = {"code": "texts", "fee": "4", "days": 7, "sms": 5, "recurring": True}
"""Made up."""


def polish(day, hour=0, minute=0):
    return datetime.combine(day, time(hour, minute), WARSAW)


def day_of(moment):
    return moment.astimezone(WARSAW).date()


def month_of(moment):
    return day_of(moment).replace(day=1)


def in_grosze(amount):
    return amount.quantize(Decimal("0.01"), ROUND_HALF_UP)


def started(quantity, step):
    return -(-quantity // step)


def is_premium(record):
    return record.service == "purchase" or record.number in (PREMIUM_CALL, PREMIUM_SMS)


def is_roaming_data(record):
    return record.service == "data" and record.country != "PL"


def data_steps(record):
    return started(record.bytes_up + record.bytes_down, 100 * 1024)


def premium_steps(record):
    """How many billing steps, and the price of one."""
    if record.service == "voice":
        return started(record.seconds, 60), PREMIUM_MINUTE
    return 1, record.amount or Decimal("4.92")


def go_price(record):
    """Of anything that no limit or pack concerns."""
    if record.service == "data":
        return in_grosze(data_steps(record) * Decimal("0.30") * 100 / 1024)
    if record.service == "sms":
        return Decimal("1.97" if record.country == "US" else "0.39")
    if record.country == "US":
        return started(record.seconds, 60) * Decimal("12.10")
    if record.number == BERLIN:
        return started(record.seconds, 60) * Decimal("1.00")
    return in_grosze(record.seconds * Decimal("0.59") / 60)


def giga_price(record):
    """The plan covers all else that these lines do."""
    return started(record.seconds, 30) * Decimal("0.50") if record.number == BERLIN else Decimal(0)
