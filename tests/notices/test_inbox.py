from datetime import timedelta
from decimal import Decimal

from django.urls import reverse

from accounts.notices.inbox import count_unread
from accounts.notices.notices import SignInCode
from accounts.notices.raising import raise_notice
from tests.factories import make_line
from tests.notices.samples import NOW, Letter, Price, Words
from tests.pages.helpers import client_for, text_of


def visit(line, **query):
    return client_for(line).get(reverse("inbox", args=[line.number]), query)


def test_an_inbox_shows_no_codes_and_nothing_of_other_lines(line, tell):
    tell(SignInCode(code="481516", minutes=5), expires_at=NOW + timedelta(days=9999))
    raise_notice(line=make_line(), message=Words("Not yours"), key="1", now=NOW)
    assert "Nie masz jeszcze wiadomości" in text_of(visit(line))


def test_a_notice_is_marked_unread_only_the_first_time(line, tell):
    tell(Price(Decimal("0.59")))
    assert "Nowa Price pl: 0.59" in text_of(visit(line))
    assert "Nowa" not in text_of(visit(line))


def test_the_long_body_and_the_link_are_shown_and_text_stays_text(line, tell):
    tell(Letter())
    tell(Words("<script>alert(1)</script>"))
    reply = visit(line)
    assert "Długa odpowiedź Zobacz szczegóły" in text_of(reply)
    assert "&lt;script&gt;alert" in reply.text


def test_older_notices_are_paged_and_stay_unread_until_seen(line, tell):
    for number in range(22):
        tell(Words(f"number {number}"))
    first = visit(line).context
    assert (first["notices"][0].text, first["unread"]) == ("number 21", 2)
    second = visit(line, after=first["page"].older.text).context
    assert [notice.text for notice in second["notices"]] == ["number 1", "number 0"]
    assert count_unread(line=line) == 0


def test_all_can_be_marked_read_at_once(line, tell):
    tell(Words("x"))
    reply = client_for(line).post(reverse("inbox", args=[line.number]))
    assert (reply.status_code, count_unread(line=line)) == (302, 0)
