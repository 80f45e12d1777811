import json
from datetime import timedelta
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from accounts.complaints.models import Step
from accounts.documents.uploads import check_upload
from accounts.notices.models import Delivery
from accounts.subscribers.models import Line
from portal.own_data.contents import LEFT_OUT, SECTIONS
from tests.complaints.helpers import complain, scan
from tests.documents.samples import picture
from tests.factories import NOW, charge, make_line
from tests.pages.helpers import client_for, code_sent_to, post, text_of

pytestmark = pytest.mark.django_db


def copy_of(line):
    reply = client_for(line).get(reverse("own_data"))
    assert reply.streaming
    archive = ZipFile(BytesIO(b"".join(reply.streaming_content)))
    return {name: archive.read(name) for name in archive.namelist()}


def ask_for(client, email):
    """The link that goes to a new address."""
    client.post(reverse("profile"), {"email": email, "language": "en"})
    delivery = Delivery.objects.latest("pk")
    assert (delivery.channel, delivery.address) == ("email", email)
    return delivery.notice.message.body().split()[-1]


def email_of(line):
    line.subscriber.refresh_from_db()
    return line.subscriber.email


def test_a_language_is_saved_and_an_e_mail_is_removed_at_once():
    line = make_line(email="old@example.com")
    reply = client_for(line).post(reverse("profile"), {"email": "", "language": "en"}, follow=True)
    assert (email_of(line), line.subscriber.language) == ("", "en")
    assert "Your profile is saved." in text_of(reply)


def test_a_new_e_mail_is_used_once_its_subscriber_has_followed_the_link():
    line = make_line(email="old@example.com")
    client, stranger = client_for(line), client_for(make_line())
    ask_for(stranger, "ola@example.com")
    link = ask_for(client, "ola@example.com")
    assert "We will use ola@example.com once" in text_of(client.get(reverse("profile")))
    assert "ola@example.com" in text_of(client.get(link))
    assert "for another subscriber" in text_of(stranger.post(link, follow=True))
    assert email_of(line) == "old@example.com"
    assert "is confirmed" in text_of(client.post(link, follow=True))
    assert "no longer works" in text_of(client.post(link, follow=True))
    assert email_of(line) == "ola@example.com"


def test_a_link_ends_with_the_next_change_or_after_a_day(time_machine):
    line = make_line(email="old@example.com")
    mistyped, right = (ask_for(client_for(line), f"{name}@example.com") for name in ("oal", "ola"))
    client_for(line).post(mistyped)
    time_machine.move_to(timezone.now() + timedelta(hours=24, minutes=1))
    client_for(line).post(right)
    assert email_of(line) == "old@example.com"


def test_the_profile_cannot_be_used_to_flood_a_mailbox():
    client, given = client_for(make_line()), {"email": "ola@example.com", "language": "en"}
    replies = [client.post(reverse("profile"), given).status_code for _ in range(6)]
    assert (replies[-2:], Delivery.objects.count()) == ([302, 429], 5)


@pytest.mark.parametrize("typed", ["ola@", "a@example.com\nBcc: b@example.com"])
def test_a_wrong_e_mail_is_kept_in_the_form_and_changes_nothing(typed):
    line = make_line(email="old@example.com", language="en")
    reply = client_for(line).post(reverse("profile"), {"email": typed, "language": "pl"})
    line.subscriber.refresh_from_db()
    assert "Enter an e-mail address like" in text_of(reply)
    assert f'value="{typed}"' in reply.content.decode()
    assert (line.subscriber.email, line.subscriber.language) == ("old@example.com", "en")


def test_signing_out_everywhere_ends_all_of_ones_own_sign_ins_and_no_others():
    line = make_line(language="en")
    here, stranger = client_for(line), client_for(make_line())
    there = client_for(make_line(subscriber=line.subscriber))
    assert "signed in on 2 devices" in text_of(here.get(reverse("profile")))
    reply = here.post(reverse("sign_out_everywhere"), follow=True)
    assert "on every device. Sign in" in text_of(reply)
    replies = [client.get(reverse("profile")).status_code for client in (here, there, stranger)]
    assert replies == [302, 302, 200]


def test_every_model_is_in_the_copy_or_left_out_for_a_reason():
    ours = [
        each for each in apps.get_models() if each.__module__.startswith(("accounts", "portal"))
    ]
    decided = [section.model._meta.label for section in SECTIONS]
    decided += [label for labels in LEFT_OUT.values() for label in labels]
    assert sorted(decided) == sorted(model._meta.label for model in ours if not model._meta.proxy)


def test_the_copy_holds_each_own_line_with_exact_amounts_and_the_files_sent():
    line = make_line(balance="50", name="Ola Żak")
    second = make_line(subscriber=line.subscriber)
    usage = charge(line, number="501000111", seconds=61)
    post(second, "-3")
    ticket = picture()
    complain(line, uploads=[check_upload(scan(content=ticket))])
    files = copy_of(line)
    assert json.loads(files["subscriber.json"])["name"] == "Ola Żak"
    [call] = json.loads(files[f"{line.number}/usage.json"])
    ledger = {row["id"]: row for row in json.loads(files[f"{line.number}/ledger.json"])}
    assert (call["number"], call["seconds"]) == ("501000111", 61)
    assert ledger[call["entry_id"]]["gross"] == str(usage.entry.gross)
    assert b"-3.00" in files[f"{second.number}/ledger.json"]
    assert b"only on holiday" in files[f"{line.number}/complaints.json"]
    assert [data for name, data in files.items() if name.endswith("bilet.png")] == [ticket]


def test_the_copy_has_nothing_of_other_people_or_staff_and_no_code():
    holder = make_line(tariff="giga", plan_id="family-10")
    member = make_line(tariff="giga", name="Somebody Else")
    member.memberships.create(holder=holder, start_date="2024-01-01")
    charge(member, number="501000222")
    post(holder, "5", details={"label": "Goodwill", "by": "clerk-kowal"})
    complain(holder).events.create(step=Step.NOTE, happened_at=NOW, text="Inner note")
    Client().post(reverse("sign_in"), {"number": holder.number})
    everything = b"".join(copy_of(holder).values()).decode()
    assert "Goodwill" in everything
    hidden = [member.number, "Somebody Else", "501000222", "clerk-kowal", "Inner note"]
    hidden += ["sign_in_code", f" {code_sent_to(holder)}"]
    assert [words for words in hidden if words in everything] == []


def test_the_copy_has_nothing_of_a_previous_subscriber():
    line = make_line(balance="50")
    charge(line, number="501000333", country="DE")
    complain(line, uploads=[check_upload(scan())])
    Line.objects.update(transferred_at=NOW + timedelta(hours=1))
    charge(line, number="501000444", started_at=NOW + timedelta(days=1))
    files = copy_of(line)
    everything = b"".join(files.values()).decode()
    assert "501000444" in everything
    assert [words for words in ("501000333", '"DE"', "2024-03-12T12") if words in everything] == []
    assert [name for name in files if "complaint" in name] == []


def test_a_sixth_copy_in_an_hour_is_refused():
    client = client_for(make_line(opened_at=timezone.now()))
    assert [client.get(reverse("own_data")).status_code for _ in range(6)] == [200] * 5 + [429]


def test_taking_a_namesakes_address_does_not_bring_their_later_lines():
    theirs = make_line(name="Jan Nowak", email="jan@example.com")
    mine = make_line(name="Jan Nowak", email="other@example.com")
    client_for(mine).post(reverse("profile"), {"email": "jan@example.com", "language": "pl"})
    assert make_line(name="Jan Nowak", email="jan@example.com").subscriber == theirs.subscriber
    assert make_line(name="Jan Nowak", email="other@example.com").subscriber == mine.subscriber
