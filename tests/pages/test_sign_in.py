import re
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from django.db import connection
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from accounts.notices.models import Notice
from accounts.subscribers.refusals import Refused
from portal.pages.tidying import delete_expired
from portal.signin import codes
from portal.signin.models import Challenge, Tally, Visit
from portal.signin.throttle import Limit, client_address, count_attempt
from portal.signin.visits import sign_out_everywhere
from tests.factories import make_line
from tests.pages.helpers import client_for, code_sent_to, text_of


@pytest.fixture
def line(db):
    return make_line("601234567")


def ask(client, number="601234567", **options):
    return client.post(reverse("sign_in"), {"number": number}, **options)


def answer(client, code, **fields):
    return client.post(reverse("sign_in_code"), {"code": code, **fields})


def is_signed_in(client):
    return client.get("/").url != reverse("sign_in")


def wrong(code):
    return f"{(int(code) + 1) % 10**6:06}"


def at_once(work, times):
    """How many of so many simultaneous calls were not refused."""
    barrier = Barrier(times)

    def attempt(_):
        barrier.wait()
        try:
            work()
        except Refused:
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(times) as pool:
        return sum(pool.map(attempt, range(times)))


@pytest.mark.parametrize(
    "typed", ["601234567", " 601 234 567 ", "+48 601-234-567", "0048601234567"]
)
def test_any_spelling_of_the_number_and_its_code_sign_in(client, line, typed):
    ask(client, typed)
    code = code_sent_to(line)
    assert not is_signed_in(client)
    answer(client, f"{code[:3]} {code[3:]}")
    assert is_signed_in(client)


@pytest.mark.parametrize("typed", ["60123", "+49 30 123456", "<b>x</b>", "601\x00234567", "٦" * 9])
def test_something_else_than_a_number_is_explained_and_kept(client, line, typed):
    reply = ask(client, typed)
    assert "Wpisz polski numer" in text_of(reply)
    assert reply.context["form"]["number"].value() == typed
    assert not Challenge.objects.exists()


def test_an_unknown_number_gets_the_same_replies_and_limits(line):
    def story(number):
        client = Client()
        replies = [ask(client, number, follow=True)]
        guess = wrong(code_sent_to(line))
        replies += [answer(client, guess) for _ in range(4)]
        replies += [ask(client, number, follow=True) for _ in range(3)]
        return [(each.status_code, re.sub(r"\d{3}", "", text_of(each))) for each in replies]

    known = story("601234567")
    assert story("699999999") == known
    assert known[-1][0] == 429
    assert Notice.objects.count() == 3


def test_no_code_signs_in_an_unknown_number(client, db, monkeypatch):
    monkeypatch.setattr(codes.secrets, "randbelow", lambda _: 123456)
    ask(client, "699999999")
    assert "To nie jest kod" in text_of(answer(client, "123456"))


def test_a_code_works_only_in_the_browser_that_asked_for_it(client, line):
    other = Client()
    ask(other, "699999999")
    ask(client)
    answer(other, code_sent_to(line))
    assert not is_signed_in(other)


def test_a_code_lasts_five_minutes(client, line, time_machine):
    ask(client)
    code = code_sent_to(line)
    time_machine.move_to(timezone.now() + timedelta(minutes=5))
    assert "już nie działa" in text_of(answer(client, code))


@pytest.mark.parametrize(("misses", "works"), [(2, True), (3, False)])
def test_three_wrong_guesses_use_a_code_up(client, line, misses, works):
    ask(client)
    code = code_sent_to(line)
    for _ in range(misses):
        answer(client, wrong(code))
    answer(client, code)
    assert is_signed_in(client) == works


def test_a_code_is_not_stored_as_it_is(client, line):
    ask(client)
    assert code_sent_to(line) not in [*map(str, Challenge.objects.values_list().get())]
    assert code_sent_to(line) not in str(dict(client.session))


def test_a_code_sent_four_times_at_once_works_once(transactional_db):
    line, now = make_line(), timezone.now()
    challenge = codes.send_code(number=line.number, address="192.0.2.1", now=now)
    code = code_sent_to(line)
    assert at_once(lambda: codes.redeem_code(challenge_id=challenge.pk, code=code, now=now), 4) == 1


def test_a_limit_holds_against_simultaneous_attempts(transactional_db):
    limit = Limit("test", times=2, per=timedelta(minutes=1))
    assert at_once(lambda: count_attempt(limit=limit, by="x", now=timezone.now()), 6) == 2


def test_a_number_gets_three_codes_in_15_minutes_and_ten_a_day(line, time_machine):
    rounds = []
    for address in range(4):
        rounds.append([ask(Client(REMOTE_ADDR=f"192.0.2.{address}")).status_code for _ in range(4)])
        time_machine.move_to(timezone.now() + timedelta(minutes=16))
    assert rounds == [[302, 302, 302, 429]] * 3 + [[302, 429, 429, 429]]


def test_one_address_cannot_try_number_after_number(client, db):
    replies = [ask(client, str(600_000_000 + count)) for count in range(31)]
    assert [reply.status_code for reply in replies[-2:]] == [302, 429]
    assert 0 < int(replies[-1]["Retry-After"]) <= 900
    assert "za 15 minut" in text_of(replies[-1])
    assert ask(Client(REMOTE_ADDR="192.0.2.9"), "600000099").status_code == 302


@pytest.mark.parametrize(
    ("proxies", "forwarded", "expected"),
    [
        (0, "198.51.100.1", "127.0.0.1"),
        (1, "203.0.113.9, 198.51.100.1", "198.51.100.1"),
        (2, "203.0.113.9, 198.51.100.1:4711, 192.0.2.1", "198.51.100.1"),
        (2, "198.51.100.1", "127.0.0.1"),
        (1, "nonsense", "127.0.0.1"),
        (1, "[2001:db8:1:2:3:4:5:6]:443", "2001:db8:1:2::/64"),
        (1, "::ffff:198.51.100.1", "198.51.100.1"),
    ],
)
def test_only_our_own_proxies_are_believed(rf, settings, proxies, forwarded, expected):
    settings.GROSZ_PROXIES = proxies
    assert client_address(rf.get("/", HTTP_X_FORWARDED_FOR=forwarded)) == expected


def test_signing_in_replaces_the_session(client, line):
    ask(client)
    before = client.session.session_key
    answer(client, code_sent_to(line))
    assert client.session.session_key != before
    assert not client.session.exists(before)


@pytest.mark.parametrize(
    ("wanted", "expected"),
    [
        ("/line/601234567/history/?paid=on", "/line/601234567/history/?paid=on"),
        ("https://example.com/", "/"),
        ("//example.com/", "/"),
        ("/\\example.com/", "/"),
        ("/a\r\nb", "/"),
        ("javascript:alert(1)", "/"),
    ],
)
def test_next_leads_only_to_this_site(client, line, wanted, expected):
    ask(client)
    assert answer(client, code_sent_to(line), next=wanted).url == expected


def test_signing_out_ends_one_visit_and_signing_out_everywhere_ends_all(line):
    here, there = client_for(line), client_for(line)
    here.post(reverse("sign_out"))
    assert (is_signed_in(here), is_signed_in(there)) == (False, True)
    sign_out_everywhere(subscriber=line.subscriber)
    assert not is_signed_in(there)


def test_a_sign_in_expires_and_is_tidied_away(line, time_machine):
    client = client_for(line)
    ask(Client())
    assert delete_expired(now=timezone.now()) == 0
    time_machine.move_to(timezone.now() + timedelta(hours=25))
    assert not is_signed_in(client)
    delete_expired(now=timezone.now())
    assert [model.objects.count() for model in (Challenge, Tally, Visit)] == [0, 0, 0]


def test_htmx_is_told_of_an_expired_sign_in_instead_of_being_redirected(client, line):
    assert (
        client.get(reverse("history", args=[line.number]), HTTP_HX_REQUEST="true").status_code
        == 401
    )


@pytest.mark.parametrize(("signs_in", "kept"), [("601234567", True), ("602000000", False)])
@pytest.mark.parametrize("page", ["/line/601234567/more/", "/profile/"])
def test_a_form_sent_after_expiry_is_kept_for_its_owner(client, line, page, signs_in, kept):
    lines = {"601234567": line, "602000000": make_line("602000000")}
    turned_away = client.post(page, {"story": "Długa historia", "subscriber": line.subscriber_id})
    assert turned_away.url == reverse("sign_in", query={"next": reverse("resume")})
    ask(client, signs_in)
    back = answer(client, code_sent_to(lines[signs_in]), next=reverse("resume")).url
    assert ('value="Długa historia"' in client.get(back, follow=True).content.decode()) == kept


def test_a_cookie_that_no_session_could_have_is_a_stranger_s(client):
    reply = client.get(reverse("sign_in_code"), HTTP_COOKIE='sessionid="abcdefgh\\000ijk"')
    assert reply.url.startswith(reverse("sign_in"))


def test_a_new_secret_key_signs_subscribers_out(line, settings):
    client, home = client_for(line), reverse("home", args=[line.number])
    assert client.get(home).status_code == 200
    settings.SECRET_KEY = "another key"
    assert client.get(home).status_code == 302
