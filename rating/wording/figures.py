"""Money, durations and sizes in words. Both languages write them the Polish way: 12,50 zł."""

from decimal import Decimal
from functools import lru_cache

from rating.money import plain
from rating.prices import KB, KB_PER_GB, KB_PER_MB
from rating.wording.phrases import plural

_PLACES = [f",{hundredths:02}".rstrip("0").rstrip(",") for hundredths in range(100)]


def number(whole: int) -> str:
    """Digits are grouped from 10 000 up."""
    return str(whole) if whole < 10_000 else f"{whole:,}".replace(",", " ")


def counted(language: str, phrase: str, count: int, **words: object) -> str:
    return plural(language, phrase, count).format(n=number(count), **words)


@lru_cache(maxsize=8192)
def money(amount: Decimal) -> str:
    """With 2 places, or as many as the amount has, up to 8."""
    whole, _, places = plain(abs(amount)).partition(".")
    return f"{'−' if amount < 0 else ''}{number(int(whole))},{places} zł"


def duration(seconds: int) -> str:
    if seconds < 120:
        return f"{seconds} s"
    hours, minutes, seconds = seconds // 3600, seconds // 60 % 60, seconds % 60
    parts = ((hours, "h"), (minutes, "min"), (seconds, "s"))
    return " ".join(f"{number(count)} {unit}" for count, unit in parts if count)


def volume(size_bytes: int) -> str:
    """In the largest unit that fits, to 2 places at most."""
    for unit, kb in (("GB", KB_PER_GB), ("MB", KB_PER_MB), ("kB", 1)):
        if size_bytes >= kb * KB:
            whole, hundredths = divmod((size_bytes * 100 + kb * KB // 2) // (kb * KB), 100)
            return f"{number(whole)}{_PLACES[hundredths]} {unit}"
    return f"{size_bytes} B"


def exact_volume(kb: int) -> str:
    """In GB or MB when it is a whole number of them, else in kB."""
    for unit, size in (("GB", KB_PER_GB), ("MB", KB_PER_MB)):
        if kb and not kb % size:
            return f"{number(kb // size)} {unit}"
    return f"{number(kb)} kB"
