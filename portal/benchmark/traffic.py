"""A day of made-up usage, in time order, as a mediation system would write it."""

import csv
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import accumulate
from pathlib import Path
from random import Random

from portal.benchmark.population import number_of, tariffs_of
from rating.home import HOME_TIME, start_of

COLUMNS = (
    *("id", "line", "started_at", "service", "direction", "number", "country", "seconds"),
    *("bytes_up", "bytes_down", "session", "tariff"),
)
KIND_SHARES = {
    "call": 22,
    "call in": 14,
    "call abroad": 1,
    "premium call": 0.2,
    "sms": 14,
    "sms in": 10,
    "premium sms": 0.3,
    "mms": 0.5,
    "data": 19,
    "part of a data session": 19,
}
PLACE_SHARES = {"PL": 95, "DE": 1.5, "IT": 1, "ES": 1, "HR": 1, "CH": 0.2, "TR": 0.2, "US": 0.1}
"""Of the lines, each of which spends the day in one place."""

_BUSY_HOURS = (2, 1, 1, 1, 1, 2, 4, 7, 9, 10, 10, 10, 11, 11, 11, 12, 12, 12, 12, 11, 10, 8, 5, 3)
_MOBILE, _FIXED = (50, 51, 53, 60, 66, 69, 72, 78, 79, 88), (12, 22)
_FOREIGN = ("+491512345", "+44740012", "+38050123", "+1212555")
_PREMIUM_CALLS, _PREMIUM_SMS = ("701212345", "703512345", "708312345"), ("7155", "7355", "7255")

Row = tuple[object, ...]


def write_traffic(path: Path, *, records: int, lines: int, day: date, seed: int) -> None:
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(COLUMNS)
        writer.writerows(traffic(records=records, lines=lines, day=day, seed=seed))


def traffic(*, records: int, lines: int, day: date, seed: int) -> Iterator[Row]:
    """Some lines are far busier than others, and lengths and volumes have long tails."""
    random, tariffs = Random(seed + 2), tariffs_of(lines, seed=seed)
    places = random.choices(list(PLACE_SHARES), list(PLACE_SHARES.values()), k=lines)
    busyness = list(accumulate(random.lognormvariate(0, 0.8) for _ in range(lines)))
    done = 0
    for hour, share in enumerate(accumulate(_BUSY_HOURS)):
        count = records * share // sum(_BUSY_HOURS) - done
        seconds = sorted(random.randrange(3600) for _ in range(count))
        users = random.choices(range(lines), cum_weights=busyness, k=count)
        kinds = random.choices(list(KIND_SHARES), list(KIND_SHARES.values()), k=count)
        for second, user, kind in zip(seconds, users, kinds, strict=True):
            at = (start_of(day) + timedelta(hours=hour, seconds=second)).astimezone(HOME_TIME)
            service, direction, number, length, up, down = _use(kind, places[user], random)
            session = f"s{user}-{hour // 6}" if kind == "part of a data session" else ""
            done += 1
            yield (
                *(f"{day:%y%m%d}-{done:08}", number_of(user), at.isoformat(), service, direction),
                *(number, places[user], length, up, down, session, tariffs[user]),
            )


def _use(kind: str, place: str, random: Random) -> Row:
    """The service, direction, number, seconds, and bytes up and down."""
    direction = "in" if kind.endswith(" in") else "out"
    if "data" in kind:
        down = int(random.lognormvariate(12, 1.8))
        return "data", "", "", random.randrange(1, 900), down // random.randrange(4, 20), down
    number = _other_party(kind, place, random)
    if "call" in kind:
        return "voice", direction, number, int(random.lognormvariate(4.2, 1.1)), "", ""
    if kind == "mms":
        return "mms", direction, number, "", random.randrange(20_000, 300_000), ""
    return "sms", direction, number, "", "", ""


def _other_party(kind: str, place: str, random: Random) -> str:
    if kind == "call abroad":
        return f"{random.choice(_FOREIGN)}{random.randrange(10**4):04}"
    if kind.startswith("premium") and place == "PL":
        return random.choice(_PREMIUM_CALLS if kind == "premium call" else _PREMIUM_SMS)
    prefix = random.choice(_MOBILE + _FIXED if "call" in kind else _MOBILE)
    return f"{prefix}{random.randrange(2 * 10**6, 10**7)}"
