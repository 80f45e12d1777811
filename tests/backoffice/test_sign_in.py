import base64
import hmac
import re
import time
from datetime import timedelta
from io import StringIO

import pytest
from django.contrib.auth.models import User
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone

from accounts.subscribers.refusals import Refused
from portal.backoffice.models import Role, Staff, Trace
from portal.backoffice.signin.devices import devices_of
from portal.backoffice.team import members
from portal.backoffice.team.demo import load_demo_staff
from tests.factories import make_line
from tests.pages.helpers import session_key_for
from tests.plugins.staff import StaffClient

pytestmark = pytest.mark.django_db

PASSWORD = "a long walk by the river"
KEY = b"12345678901234567890"


def totp(key, steps_ahead=0):
    """RFC 6238, written out so that the library is checked against something else."""
    digest = hmac.digest(key, (int(time.time()) // 30 + steps_ahead).to_bytes(8), "sha1")
    start = digest[-1] & 15
    return f"{(int.from_bytes(digest[start : start + 4]) & 0x7FFFFFFF) % 10**6:06}"


def browser():
    client = StaffClient()
    client.cookies["staff_django_language"] = "en"
    return client


def give_password(client, username="ola", password=PASSWORD, query=""):
    data = {"username": username, "password": password}
    return client.post(reverse("admin:login") + query, data, follow=True)


def give_code(client, code):
    return client.post(reverse("admin:code"), {"code": code}, follow=True)


def is_in(client):
    return client.get(reverse("admin:job.listed")).status_code == 200


def printed_password(*command):
    call_command(*command, stdout=(out := StringIO()))
    return re.search(r"password: (\S+)", out.getvalue())[1]


@pytest.fixture
def ola():
    user = User.objects.create_user("ola", password=PASSWORD)
    devices_of(user).create(user=user, key=KEY.hex())
    return Staff.objects.create(user=user, role=Role.CLERK)


@pytest.fixture
def olas_browser(ola):
    give_password(client := browser())
    give_code(client, totp(KEY))
    assert is_in(client)
    return client


def test_the_first_supervisor_enrols_an_app_and_chooses_a_password():
    first = printed_password("add_staff", "Ola", "--name", "Ola Lis")
    page = give_password(client := browser(), "OLA", first)
    assert "<svg" in page.text
    key = base64.b32decode(page.context["secret"].replace(" ", ""))
    assert "Choose your own" in give_code(client, totp(key)).text
    assert not is_in(client)
    data = {"old_password": first, "new_password1": PASSWORD, "new_password2": PASSWORD}
    client.post(reverse("admin:password_change"), data)
    assert is_in(client)
    changes = Trace.objects.filter(is_change=True).order_by("pk").values_list("action", flat=True)
    assert list(changes) == ["member.add.done", "device.enrolled", "password.changed"]
    with pytest.raises(CommandError, match="taken"):
        call_command("add_staff", "ola")


def test_a_password_alone_is_not_enough_and_a_code_works_once(ola):
    page = give_password(client := browser())
    assert "secret" not in page.context
    assert not is_in(client)
    give_code(client, code := totp(KEY))
    assert is_in(client)
    give_password(other := browser())
    assert "wrong or used" in give_code(other, code).text
    assert not is_in(other)


@pytest.mark.parametrize(
    ("wanted", "reached"), [("/staff/jobs/", "/staff/jobs/"), ("//example.com/", "/staff/")]
)
def test_signing_in_leads_only_to_the_back_office(ola, wanted, reached):
    code_url = give_password(client := browser(), query=f"?next={wanted}").redirect_chain[-1][0]
    assert client.post(code_url, {"code": totp(KEY)}).url == reached


def test_five_wrong_passwords_lock_the_account_for_a_quarter_of_an_hour(ola, time_machine):
    replies = [give_password(browser(), name, "wrong") for name in ["ola", "OLA"] * 2 + ["Ola"]]
    assert [reply.status_code for reply in replies] == [200] * 4 + [429]
    assert "This account is locked" in give_password(browser()).text
    time_machine.move_to(timezone.now() + timedelta(minutes=16))
    assert "Enter the code" in give_password(browser()).text


def test_wrong_codes_lock_it_too_until_a_supervisor_unlocks_it(ola, supervisor):
    for _ in range(5):
        give_password(client := browser())
        give_code(client, "x")
    assert give_code(client, totp(KEY)).status_code == 429
    assert not is_in(client)
    assert "Locked out" in supervisor.see(ola)
    supervisor.act("member.unlock", ola)
    give_code(client, totp(KEY))
    assert is_in(client)


def test_no_password_reaches_the_log(supervisor):
    give_password(browser(), username=PASSWORD)
    given = {"full_name": "Ola Lis", "username": "ola", "role": "auditor"}
    assert "too short" in supervisor.act("member.add", **given, password="walk").text
    assert "The account is ready" in supervisor.act("member.add", **given, password=PASSWORD).text
    assert "walk" not in str(list(Trace.objects.values()))
    assert "Set up your authenticator app" in give_password(browser()).text


@pytest.mark.parametrize("change", ["reset_device", "reset_password", "switch_off"])
def test_a_supervisor_ends_somebodys_session(olas_browser, ola, supervisor, change):
    supervisor.act(f"member.{change}", ola, password="another long password")
    assert not is_in(olas_browser)
    supervisor.act("member.switch_on", ola)
    assert not is_in(olas_browser)


def test_a_new_role_holds_at_once(olas_browser, ola, supervisor):
    supervisor.act("member.change_role", ola, role="auditor")
    assert "Staff log" in olas_browser.see(Trace)


def test_a_session_ends_after_a_working_day(olas_browser, time_machine):
    time_machine.move_to(timezone.now() + timedelta(hours=10, minutes=1))
    assert not is_in(olas_browser)


def test_the_last_supervisor_stays_and_the_command_line_lets_one_back_in(supervisor):
    assert "Another supervisor" in supervisor.act("member.switch_off", supervisor.user.staff).text
    password = printed_password("reset_staff", "supervisor")
    assert "Set up your" in give_password(browser(), "supervisor", password).text


def test_demo_staff_get_in_only_in_demo_mode(settings, ola):
    settings.GROSZ_DEMO = True
    assert "demo-supervisor" in "".join(load_demo_staff())
    client, demo_url = browser(), reverse("admin:demo")
    assert client.post(demo_url, {"username": "ola"}).status_code == 404
    client.post(demo_url, {"username": "demo-supervisor"})
    assert "cannot change a real account" in client.act("member.reset_device", ola).text
    client.act("member.add", full_name="E", username="ewa", role="clerk", password=PASSWORD)
    assert "Needs attention" in give_password(browser(), "demo-clerk", "demo").text

    settings.GROSZ_DEMO = False
    assert not is_in(client)
    assert client.post(demo_url, {"username": "demo-supervisor"}).status_code == 404
    assert "is wrong" in give_password(browser(), "demo-clerk", "demo").text
    assert "is wrong" in give_password(browser(), "ewa").text


def test_only_staff_sign_in_and_only_supervisors_manage_them(ola):
    User.objects.create_superuser("root", password=PASSWORD)
    assert "is wrong" in give_password(browser(), "root").text
    with pytest.raises(Refused):
        members.add_member(username="ewa", name="", role=Role.CLERK, password=PASSWORD, by=ola)


def test_staff_and_a_subscriber_share_a_browser_and_nothing_else(ola):
    client, line = browser(), make_line()
    home = reverse("home", args=[line.number])
    client.cookies["sessionid"] = session_key_for(line)
    client.get(home)
    subscribers_token = client.cookies["csrftoken"].value
    give_password(client)
    give_code(client, totp(KEY))
    assert client.get(home).status_code == 200
    assert client.cookies["csrftoken"].value == subscribers_token
    client.post(reverse("sign_out"))
    assert client.get(home).status_code == 302
    assert is_in(client)

    client.cookies["sessionid"] = session_key_for(line)
    client.post(reverse("admin:logout"))
    assert not is_in(client)
    assert client.get(home).status_code == 200
    client.cookies["staff_sessionid"] = session_key_for(line)
    assert not is_in(client)


def test_staff_may_have_an_address_for_reminders(supervisor):
    with pytest.raises(CommandError, match="valid email"):
        call_command("add_staff", "ola", "--email", "ola")
    printed_password("add_staff", "ola", "--email", "ola@example.com")
    ola = Staff.objects.get(user__email="ola@example.com")
    for member in (ola, supervisor.user.staff):
        supervisor.act("member.change_details", member, full_name="Lis", email="lis@example.com")
    assert User.objects.filter(first_name="Lis", email="lis@example.com").count() == 2
