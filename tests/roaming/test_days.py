from datetime import date
from decimal import Decimal
from random import Random

from accounts.roaming.days import load_days
from accounts.roaming.models import Day
from accounts.roaming.status import status_of
from tests.factories import make_line
from tests.roaming.helpers import LATER, seen, send


def july(line, first, last):
    days = load_days([line.pk], first=date(2024, 7, first), last=date(2024, 7, last))[line.pk]
    return [(day.kind, day.place, day.seen) for day in days]


def test_a_day_with_no_records_takes_the_last_known_place(line):
    send(seen(line, "PL", "02 08:00"), seen(line, "DE", "02 18:00"), seen(line, "FR", "04 10:00"))
    send(seen(line, "CH", "05 10:00"), seen(line, "IT", "05 20:00"))
    assert july(line, 1, 6) == [
        ("home", "PL", False),
        ("home", "DE", True),
        ("eu", "DE", False),
        ("eu", "FR", True),
        ("world", "IT", True),
        ("eu", "IT", False),
    ]
    assert july(line, 20, 20) == [("eu", "IT", False)]


def test_days_are_the_same_in_any_order_and_any_batches(db):
    def story(line):
        random = Random(4)
        return [
            seen(
                line,
                random.choice(["PL", "DE", "HR", "US"]),
                f"0{random.randint(1, 4)} {random.choice(['00:00', '12:00', '23:59'])}",
                service,
                seconds=random.randint(0, 200),
                bytes_down=random.randint(1, 9000) * (service == "data"),
            )
            for service in ["attach", "voice", "sms", "data"] * 6
        ]

    def stored(line):
        return [row[1:] for row in Day.objects.filter(line=line).order_by("date").values_list()]

    in_order, shuffled = make_line(), make_line()
    send(*story(in_order))
    records = story(shuffled)
    Random(1).shuffle(records)
    for start in range(0, len(records), 3):
        send(*records[start : start + 3])
    send(*records)
    assert len(stored(in_order)) >= 4
    assert stored(shuffled) == stored(in_order)


def test_only_records_that_needed_the_phone_show_where_it_was(line):
    send(
        seen(line, "DE", "01 10:00"),
        seen(line, "PL", "02 10:00", "voice", direction="forward"),
        seen(line, "PL", "02 11:00", "purchase", amount=Decimal(5)),
        seen(line, "PL", "02 12:00", "voice", direction="in", seconds=0),
    )
    assert july(line, 2, 2) == [("eu", "DE", False)]
    send(seen(line, "PL", "02 14:00", "sms", direction="in"))
    assert july(line, 2, 2) == [("home", "PL", True)]


def test_totals_count_calls_both_ways_messages_sent_and_bytes(line):
    send(
        seen(line, "PL", "02 08:00", "voice", seconds=30),
        seen(line, "DE", "02 10:00", "voice", seconds=70),
        seen(line, "DE", "02 11:00", "voice", seconds=5, direction="in"),
        seen(line, "DE", "02 12:00", "sms", count=3),
        seen(line, "DE", "02 13:00", "sms", direction="in"),
        seen(line, "DE", "02 14:00", "data", bytes_up=1, bytes_down=10, seconds=60),
        seen(line, "CH", "02 15:00", "voice", seconds=999),
    )
    day = Day.objects.get(line=line)
    assert (day.home_seconds, day.eu_seconds, day.eu_messages, day.eu_bytes) == (30, 75, 3, 11)


def test_data_past_midnight_counts_on_both_days_and_never_outranks_a_later_record(line):
    send(seen(line, "DE", "02 23:00", "data", bytes_down=4000, seconds=4 * 3600))
    send(seen(line, "PL", "02 23:30"))
    assert list(Day.objects.order_by("date").values_list("eu_bytes", flat=True)) == [1000, 3000]
    assert july(line, 3, 4) == [("eu", "PL", True), ("home", "PL", False)]
    assert status_of(line, now=LATER).place == "PL"
