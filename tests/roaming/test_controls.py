from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from django.db import DatabaseError, connection

from accounts.charging.authorising import authorise
from accounts.roaming.controls import change_controls, unblock_cap
from accounts.roaming.models import Settings
from accounts.roaming.status import status_of
from accounts.subscribers.refusals import Refused
from tests.factories import at, make_line
from tests.roaming.helpers import JULY, KB, MB, seen, surf


def cap_of(line, when):
    status = status_of(line, now=at(when))
    return status.cap and str(status.cap), status.is_capped


def test_an_unblock_counts_only_while_data_is_blocked_and_lapses_with_the_month(line):
    assert not unblock_cap(line=line, now=JULY)
    surf(line, "US", "02 10:00", 20 * MB)
    assert cap_of(line, "2024-07-02 11:00") == ("289.84", True)
    assert unblock_cap(line=line, now=at("2024-07-02 11:00"))
    assert not unblock_cap(line=line, now=at("2024-07-02 11:00"))
    assert cap_of(line, "2024-07-02 11:00") == ("579.68", False)
    surf(line, "US", "03 10:00", 20 * MB)
    assert unblock_cap(line=line, now=at("2024-07-03 11:00"))
    assert cap_of(line, "2024-07-31 23:59") == (None, False)
    assert cap_of(line, "2024-08-01 00:00") == ("289.84", False)


def test_two_taps_at_once_lift_one_block(transactional_db):
    line = make_line()
    surf(line, "US", "02 10:00", 20 * MB)

    def tap(second):
        try:
            return unblock_cap(line=line, now=at(f"2024-07-02 11:00:0{second}"))
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        assert sum(pool.map(tap, [3, 2, 1, 0])) == 1


def test_a_session_refused_before_its_first_byte_can_be_unblocked(line):
    change_controls(line=line, now=JULY, cap=Decimal(3))
    asked = seen(line, "US", "02 10:00", "data", bytes_down=KB)
    assert authorise(asked, now=asked.started_at).refused == "roaming_data_blocked"
    assert unblock_cap(line=line, now=asked.started_at)
    assert authorise(asked, now=asked.started_at).refused is None


def test_a_late_record_is_judged_by_the_settings_of_its_time(line):
    change_controls(line=line, now=at("2024-07-02 00:00"), data_off=True)
    change_controls(line=line, now=at("2024-07-03 00:00"), data_off=False, cap=Decimal(10))
    change_controls(line=line, now=at("2024-07-04 00:00"), no_cap=True)
    paid = [surf(line, "US", f"0{day} 10:00", 10_000 * KB).gross for day in (2, 3, 4)]
    assert list(map(str, paid)) == ["0.00", "8.06", "403.00"]


def test_a_new_cap_holds_as_chosen_whatever_was_unblocked_before(line):
    surf(line, "US", "02 10:00", 20 * MB)
    unblock_cap(line=line, now=at("2024-07-02 11:00"))
    change_controls(line=line, now=at("2024-07-02 12:00"), notices=False)
    assert cap_of(line, "2024-07-02 12:00") == ("579.68", False)
    change_controls(line=line, now=at("2024-07-02 13:00"), cap=Decimal(100))
    assert cap_of(line, "2024-07-02 13:00") == ("100.00", True)


def test_with_roaming_off_only_emergency_calls_start_abroad(line):
    change_controls(line=line, now=JULY, roaming_off=True)

    def refusal(country, **fields):
        record = seen(line, country, "02 10:00", "voice", **fields)
        return authorise(record, now=record.started_at).refused

    assert [refusal("DE"), refusal("DE", number="112"), refusal("PL")] == ["barred", None, None]


@pytest.mark.parametrize(
    "changes",
    [
        *({"cap": Decimal(cap)} for cap in ("0", "-5", "NaN", "10.001", "1e9")),
        *({"cap": 10.5}, {"cap": Decimal(50), "no_cap": True}, {"notices": "no"}, {"colour": True}),
    ],
)
def test_a_bad_setting_is_refused(line, changes):
    with pytest.raises(Refused) as refused:
        change_controls(line=line, now=JULY, **changes)
    assert refused.value.reason == "bad_value"


def test_the_history_holds_only_real_changes_and_cannot_be_rewritten(line):
    assert not change_controls(line=line, now=JULY, notices=True, cap=None)
    assert change_controls(line=line, now=JULY, notices=False)
    assert Settings.objects.count() == 1
    with pytest.raises(DatabaseError):
        Settings.objects.update(notices=True)
