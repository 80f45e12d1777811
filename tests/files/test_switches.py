import gzip

from tests.files.samples import at, records_of, rows_of


def asterisk(*, caller="601234567", account="", trunk="01", answer="10:01:00", outcome="ANSWERED"):
    answered = f'"2024-03-12 {answer}"' if answer else ""
    return (
        f'"{account}","{caller}","004930123456","outbound","""Ola"" <{caller}>","PJSIP/ola-00",'
        f'"PJSIP/trunk-{trunk}","Dial","PJSIP/trunk,60","2024-03-12 10:00:00",{answered},'
        f'"2024-03-12 10:02:05",125,65,"{outcome}","DOCUMENTATION","1710234000.7",""\n'
    )


def freeswitch(uuid, other="", *, answer="2024-03-12 10:01:00", outcome="NORMAL_CLEARING"):
    return (
        f'"Ola","48601234567","221234567","default","2024-03-12 10:00:00","{answer}",'
        f'"2024-03-12 10:02:05","125","{65 if answer else 0}","{outcome}","{uuid}","{other}","",'
        '"PCMA","PCMA"\n'
    )


ASTERISK = asterisk(answer="", outcome="NO ANSWER") + asterisk(trunk="02")
FREESWITCH = freeswitch("a-1", "b-1") + freeswitch("a-2", answer="", outcome="USER_BUSY")


def calls(content, **options):
    records = records_of(content, **options)
    assert {record.service for record in records} == {"voice"}
    return [(r.line, r.number, r.started_at, r.seconds) for r in records]


def test_asterisk_calls_run_from_the_answer_and_unanswered_ones_have_no_seconds():
    assert calls(ASTERISK) == [
        ("601234567", "+4930123456", at(9), 0),
        ("601234567", "+4930123456", at(9, 1), 65),
    ]


def test_freeswitch_calls_run_from_the_answer_and_unanswered_ones_have_no_seconds():
    assert calls(gzip.compress(FREESWITCH.encode())) == [
        ("601234567", "221234567", at(9, 1), 65),
        ("601234567", "221234567", at(9), 0),
    ]


def test_legs_that_share_an_id_get_ids_that_differ_and_do_not_depend_on_the_file():
    first, second = (record.id for record in records_of(ASTERISK))
    assert first != second
    assert second.startswith("1710234000.7/")
    assert records_of(asterisk(trunk="02"))[0].id == second


def test_an_asterisk_file_that_logs_no_ids_gets_them():
    first, second = records_of(ASTERISK.replace(',"1710234000.7",""', ""))
    assert (first.seconds, second.seconds) == (0, 65)
    assert "" != first.id != second.id


def test_a_freeswitch_call_with_both_legs_logged_is_billed_once_in_either_order():
    first, second = freeswitch("a-1", "b-1"), freeswitch("b-1")
    assert [r.seconds for r in records_of(first + second)] == [65, 0]
    assert [r.seconds for r in records_of(second + first)] == [0, 65]
    assert [r.seconds for r in records_of(freeswitch("b-1", "a-1") + first)] == [0, 65]


def test_a_call_from_an_extension_goes_to_the_line_in_its_account_code():
    assert records_of(asterisk(caller="101", account="601234569"))[0].line == "601234569"
    [row] = rows_of(asterisk(caller="101"))
    assert (row.record.line, row.fields["caller"]) == ("", "101")


def test_a_switch_that_logs_in_utc_is_read_with_its_time_zone():
    assert calls(asterisk(), timezone="UTC")[0][2] == at(10, 1)


def test_a_row_that_the_switch_did_not_finish_is_refused():
    cut, whole = records_of(asterisk().partition("5,")[0] + "\n" + asterisk())
    assert "not a whole call as Asterisk writes it" in cut
    assert whole.seconds == 65
