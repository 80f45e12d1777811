from datetime import datetime
from decimal import Decimal

import pytest

from portal.files import InvalidRow, record_from_fields, safe_cell
from rating.home import HOME_TIME
from tests.files.samples import RECORDS, at, call, records_of


def calls(column, *values, delimiter=",", **options):
    cells = {"started_at": "2024-03-12 10:00", "service": "voice", "number": "112", "seconds": "1"}
    rows = [cells, *({**cells, column: f'"{value}"'}.values() for value in values)]
    results = records_of("\n".join(map(delimiter.join, rows)), **options)
    return [result if isinstance(result, str) else getattr(result, column) for result in results]


@pytest.mark.parametrize(
    "text",
    [
        *("2024-03-12T10:00:00+01:00", "2024-03-12T09:00:00Z", "2024-03-12 14:30+0530"),
        *("2024-03-12T10:00:00", " 2024-03-12 10:00 ", "2024-03-12 10:00:00,000", "20240312100000"),
        *("20240312T090000Z", "2024/03/12 10:00", "12.03.2024 10:00", "12.3.2024, 10:00:00"),
        *("12 marca 2024 10:00", "12-Mar-2024 10:00", "March 12, 2024 10:00 AM", "1710234000"),
        *("2024-03-12 09:00 UTC", "2024-03-12 10:00:00 +01", "2024-03-12 4:00 -05:00"),
    ],
)
def test_each_spelling_of_a_time_gives_the_same_moment_in_utc(text):
    assert call(started_at=text).started_at.isoformat() == "2024-03-12T09:00:00+00:00"


@pytest.mark.parametrize(
    ("text", "moment"),
    [
        ("2024-07-12 10:00", at(8, month=7)),
        ("2024-03-31 01:59", at(0, 59, day=31)),
        ("2024-03-31 03:00", at(1, day=31)),
        ("2024-10-27T02:30+01:00", at(1, 30, day=27, month=10)),
        ("2024-03-12 24:00", at(23)),
        ("2024-03-13", at(23)),
        ("3/13/2024 12:30 AM", at(23, 30)),
    ],
)
def test_a_time_with_no_offset_is_polish_time(text, moment):
    assert call(started_at=text).started_at == moment


@pytest.mark.parametrize(
    ("text", "cause", "day", "month"),
    [("2024-10-27 02:30", "came twice", 27, 10), ("31.03.2024 02:30", "never came", 31, 3)],
)
def test_a_time_in_a_clock_change_is_refused_until_an_option_settles_it(text, cause, day, month):
    assert cause in call(started_at=text)
    for options, hour in [
        ({"clock_change": "earlier"}, 0),
        ({"clock_change": "later"}, 1),
        ({"timezone": "UTC"}, 2),
    ]:
        moment = call(started_at=text, options=options).started_at
        assert moment == at(hour, 30, day=day, month=month)


def test_day_or_month_first_is_never_guessed():
    april, march = at(8, day=3, month=4), at(9, day=4)
    assert "--date-order" in calls("started_at", "03/04/2024 10:00")[0]
    assert calls("started_at", "03/04/2024 10:00", date_order="dmy") == [april]
    assert calls("started_at", "03/04/24 10:00", date_order="mdy") == [march]


def test_another_date_anywhere_in_the_file_settles_the_order():
    far = ["03/04/2024 10:00"] * 3000
    assert set(calls("started_at", *far, "13/04/2024 10:00")[:-1]) == {at(8, day=3, month=4)}
    assert calls("started_at", "03/04/2024 10:00", "3/13/2024 10:00")[0] == at(9, day=4)


def test_dates_in_both_orders_settle_nothing():
    assert "--date-order" in calls("started_at", "03/04/2024", "13/04/2024", "04/13/2024")[0]


@pytest.mark.parametrize(
    ("column", "text", "value"),
    [
        *[("seconds", text, 61) for text in ("60.1", "60,1", "60.001", "61.0", "61 s", "1:01")],
        *[("seconds", text, 3661) for text in ("1:01:01", "61:01", "01:01:00.5", "3 661")],
        ("seconds", "1000000000", 10**9),
        *[("bytes_up", text, 12345) for text in ("12,345", "12.345", "12345.0", "1.2345E+04")],
        ("bytes_up", "1,234,567", 1234567),
        ("bytes_up", "1000000000000000", 10**15),
        ("count", "0", 1),
        *[("number", text, "601234567") for text in ("+48 601 234 567", "0048601234567")],
        *[
            ("number", text, "601234567")
            for text in ("601234567.0", "601,234,567", "'+48601234567")
        ],
        *[("number", text, "+4930123456") for text in ("4930123456", '="+4930123456"')],
        ("number", "483621234", "483621234"),
        ("number", "\u202a*9898\u202c", "*9898"),
        ("number", "#100#", "#100#"),
        ("number", "ola@example.com", "ola@example.com"),
        *[("country", text, "DE") for text in ("de", "Niemcy", "GERMANY", "DEU", "262", "262-01")],
        *[("country", text, "IT") for text in ("Włochy", "wlochy", "22210")],
        *[("country", text, "GB") for text in ("UK", "Wielka Brytania", "23415")],
        *[("country", text, "US") for text in ("USA", "310260", "Stany Zjednoczone")],
        *[("country", mcc, place) for mcc, place in [("647", "RE"), ("340", "GP"), ("225", "VA")]],
        *[
            ("country", mcc, place)
            for mcc, place in [("255", "UA"), ("505", "AU"), ("23450", "JE")]
        ],
        *[
            ("country", f"901{mnc}", place)
            for mnc, place in [(12, "SEA"), (14, "AIR"), (11, "SAT")]
        ],
        ("country", "NA", "NA"),
        ("country", "Bosnia and Herzegovina", "BA"),
        ("tag", " Consultant ", "consultant"),
        ("session", "NULL", ""),
        ("id", "12e45", "12e45"),
    ],
)
def test_a_value_comes_out_in_its_normal_form(column, text, value):
    assert getattr(call(**{column: text}), column) == value


@pytest.mark.parametrize("text", ["1234.5", "1 234,50 zł", "1,234.50", "1.234,5", "1234.5000"])
def test_an_amount_is_exact_and_has_two_places(text):
    assert str(call(service="purchase", amount=text).amount) == "1234.50"


def test_a_mark_that_may_be_decimal_or_thousands_is_settled_by_the_file_or_an_option():
    assert calls("seconds", "1.261") == calls("seconds", "1.261", delimiter=";") == [2]
    assert calls("seconds", "1,261", delimiter=";") == [2]
    assert calls("seconds", "1,261", "7,5") == [2, 8]
    assert "--decimal-mark" in calls("seconds", "1,261")[0]
    assert "--decimal-mark" in calls("seconds", "1.261", "7,5", delimiter=";")[0]
    assert calls("seconds", "1,261", "1.261", decimal_mark="point") == [1261, 2]
    assert calls("seconds", "1,261", "1.261", decimal_mark="comma") == [2, 1261]


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"seconds": ""}, "seconds is empty"),
        ({"number": ""}, "number is empty"),
        ({"service": "sms", "number": " "}, "number is empty"),
        ({"service": "purchase"}, "amount is empty"),
        ({"service": ""}, "service is empty"),
        ({"started_at": ""}, "started_at is empty"),
        ({"service": "data"}, "bytes_up and bytes_down are not in the header"),
        ({"service": "fax"}, "service 'fax' is not known. Write voice, video, sms"),
        ({"direction": "up"}, "direction 'up' is not known. Write out, in or forward."),
        ({"country": "Atlantis"}, "country 'Atlantis' is not known"),
        ({"country": "901"}, "country '901' is not the MCC of one known place"),
        ({"line": "12345"}, "line '12345' is not a subscriber's number"),
        ({"number": "4.86E+10"}, "number '4.86E+10' was shortened by a spreadsheet"),
        ({"line": "4,86012E+10"}, "line '4,86012E+10' was shortened"),
        ({"bytes_up": "5.37E+11"}, "bytes_up '5.37E+11' was shortened"),
        ({"id": "1.23457E+17"}, "id '1.23457E+17' was shortened"),
        ({"number": "#NAZWA?"}, "number '#NAZWA?' is a spreadsheet's error mark"),
        ({"number": "-1354"}, "number '-1354' was taken for a sum"),
        ({"seconds": "-1"}, "seconds '-1' is negative"),
        ({"seconds": "NaN"}, "seconds 'NaN' is not a number"),
        ({"seconds": "1:75"}, "seconds '1:75' is not a number"),
        ({"seconds": "1_0"}, "seconds '1_0' is not a number"),
        ({"seconds": "1000000001"}, "seconds '1000000001' is past the limit"),
        (
            {"service": "data", "seconds": "31622401"},
            "seconds '31622401' is more than the 366 days",
        ),
        ({"bytes_down": "1000000000000001"}, "bytes_down '1000000000000001' is past the limit"),
        ({"bytes_down": "1.5"}, "bytes_down '1.5' has a fraction"),
        ({"bytes_down": "5 MB"}, "bytes_down '5 MB' is not a number"),
        ({"service": "sms", "count": "0"}, "count '0' is too few"),
        ({"count": "1000001"}, "count '1000001' is past the limit"),
        ({"amount": "0.125"}, "amount '0.125' has more than 2 decimal places"),
        ({"amount": "1e99"}, "amount '1e99' is past the limit"),
        ({"started_at": "2024-02-30 10:00"}, "started_at '2024-02-30 10:00' does not exist"),
        (
            {"started_at": "0001-01-01T00:00+05:00"},
            "started_at '0001-01-01T00:00+05:00' is outside",
        ),
        ({"started_at": "2201-01-01 10:00"}, "started_at '2201-01-01 10:00' is outside the years"),
        ({"started_at": "45363.41667"}, "started_at '45363.41667' is a spreadsheet's day number"),
        ({"started_at": "12.03.24 10:00"}, "started_at '12.03.24 10:00' has a two-digit year"),
        ({"started_at": "2024-03-12+01:00"}, "started_at '2024-03-12+01:00' is not a date"),
        ({"id": "a\x1b[2J"}, r"id 'a\x1b[2J' holds a control character"),
        ({"id": "x" * 201}, f"id '{'x' * 60}...' is longer than 200 characters"),
    ],
)
def test_a_bad_value_is_refused_with_its_column_and_the_cause(cells, message):
    assert call(**cells).startswith(message)


def test_an_incoming_call_needs_no_number():
    assert call(direction="in", number="").number == ""


def test_single_values_of_any_plain_type_make_the_same_record_as_a_row():
    started_at = datetime(2024, 3, 12, 12, tzinfo=HOME_TIME)
    fields = {"id": "a3", "line": 48601234567, "started_at": started_at, "service": "purchase"}
    for amount in (Decimal("12.5"), "12,50", 12.5):
        assert record_from_fields(fields | {"amount": amount, "tag": None}) == RECORDS[2]


@pytest.mark.parametrize("seconds", [True, [60], "soon", 10**5000, float("inf")], ids=type)
def test_a_bad_single_value_names_its_field(seconds):
    with pytest.raises(InvalidRow) as refusal:
        record_from_fields({"started_at": "2024-03-12", "service": "attach", "seconds": seconds})
    assert refusal.value.column == "seconds"


@pytest.mark.parametrize("text", ["=1+1", "+1+cmd", "-2+3", "@SUM(A1)", "\t=1", " =1"])
def test_a_formula_is_made_text_for_a_spreadsheet(text):
    assert safe_cell(text) == f"'{text}"


@pytest.mark.parametrize("text", ["go-001", "-1.50", "+48601234567", "a=b", ""])
def test_other_cells_are_left_alone(text):
    assert safe_cell(text) == text
