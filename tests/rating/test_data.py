from tests.rating.support import GB, KB, MB, Phone


def test_the_parts_of_a_session_are_rounded_as_one():
    phone = Phone()
    costs = [phone.cost("data", session="s", bytes_down=kb * KB) for kb in (30, 60, 30)]
    assert costs == ["0.03", "0.00", "0.03"]


def test_another_session_or_another_day_starts_anew():
    phone = Phone()
    phone.use("data", session="s", bytes_down=KB)
    assert phone.cost("data", session="t", bytes_down=KB) == "0.03"
    assert phone.cost("data", session="s", bytes_down=KB, at="2024-07-02 00:00") == "0.03"


def test_a_session_pays_the_minimum_only_once():
    phone = Phone()
    costs = [phone.cost("data", session="s", country="HR", bytes_down=KB) for _ in range(3)]
    assert costs == ["0.01", "0.00", "0.00"]


def test_a_session_that_crosses_into_another_zone_pays_that_zones_first_unit():
    phone = Phone()
    phone.use("data", session="s", country="DE", bytes_down=KB)
    assert phone.cost("data", session="s", country="CH", bytes_down=KB) == "4.03"


def test_bytes_split_at_midnight_by_time_with_the_earlier_day_rounded_down():
    # Two thirds of 153,601 B is 102,400.67 B: one unit before midnight, and one after.
    fields = {"at": "2024-07-01 23:40", "seconds": 1800, "country": "US"}
    assert Phone().cost("data", bytes_down=153_601, **fields) == "8.06"
    assert Phone().cost("data", bytes_down=153_602, **fields) == "12.09"


def test_a_record_that_ends_at_midnight_is_not_split():
    assert Phone().cost("data", at="2024-07-01 23:50", seconds=600, bytes_down=60 * KB) == "0.03"


def test_the_day_when_clocks_go_back_has_25_hours():
    fields = {"at": "2024-10-27 00:00", "country": "US", "bytes_down": 60 * KB}
    assert Phone().cost("data", seconds=25 * 3600, **fields) == "4.03"
    assert Phone().cost("data", seconds=26 * 3600, **fields) == "8.06"


def test_a_session_goes_on_after_a_part_that_ran_past_midnight():
    phone = Phone()
    fields = {"session": "s", "country": "US", "bytes_down": 60 * KB}
    assert phone.cost("data", at="2024-07-01 23:50", seconds=1200, **fields) == "8.06"
    assert phone.cost("data", at="2024-07-02 00:10", **fields) == "0.00"
    assert phone.cost("data", at="2024-07-02 00:20", **fields) == "4.03"


def test_fifty_gigabytes_at_one_kilobyte_steps_are_one_part():
    charge = Phone().use("data", country="HR", bytes_down=50 * GB)
    assert (str(charge.gross), [part.quantity for part in charge.parts]) == ("15360.00", [50 * MB])


def test_monthly_bands_are_shared_by_their_zones_and_start_anew_each_month():
    phone = Phone("t", "2024-08-05 12:00")
    assert phone.cost("data", country="CH", bytes_down=5000 * KB) == "0.00"
    assert phone.cost("data", country="US", bytes_down=200 * KB) == "49.00"
    assert phone.cost("data", country="US", bytes_down=1_000_000 * KB) == "0.00"
    assert phone.cost("data", country="US", bytes_down=1_000_000 * KB) == "44.47"
    assert phone.cost("data", country="US", bytes_down=5000 * KB, at="2024-09-01 00:00") == "0.00"


def test_each_side_of_a_months_last_midnight_draws_on_its_own_months_band():
    phone = Phone("t", "2024-08-31 23:00")
    assert phone.cost("data", country="US", seconds=7200, bytes_down=10_000 * KB) == "0.00"


def test_a_part_that_adds_nothing_after_midnight_costs_nothing():
    phone = Phone()
    fields = {"at": "2024-07-01 23:50", "seconds": 1200, "bytes_down": 900 * KB}
    assert phone.cost("data", session="s", **fields) == "0.29"
    assert phone.cost("data", session="s", at="2024-07-02 00:10") == "0.00"
