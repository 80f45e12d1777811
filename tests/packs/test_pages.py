import pytest
from django.urls import reverse

from accounts.packs.catalogue_file import load_catalogue_file
from accounts.packs.models import Listing
from portal.demo.shopping import EXAMPLES
from portal.pages.packs.parts import home_panels
from tests.factories import NOW, at, charge, make_line
from tests.packs.helpers import GB, MONTHLY, balance, buy, buy_listed, funded, use_data
from tests.pages.helpers import client_for, text_of


@pytest.fixture(autouse=True)
def _shop(db, time_machine):
    time_machine.move_to(NOW)
    load_catalogue_file(EXAMPLES)


def page(line, name, *arguments):
    return client_for(line).get(reverse(name, args=[line.number, *arguments]), follow=True)


def check_step(line, code):
    address = reverse("pack_buy", args=[line.number], query={"pack": code})
    return client_for(line).get(address, follow=True)


def confirm(line, check, once="a-token-of-this-form"):
    posted = {"once": once, "quote": check.context["item"].quote.digest}
    return client_for(line).post(check.wsgi_request.get_full_path(), posted, follow=True)


def test_the_shop_says_what_each_pack_costs_and_gives():
    words = text_of(page(funded(), "pack_shop"))
    assert "Miesiąc bez limitu 35,00 zł co 30 dni Przykład Internet 30 GB W tym w UE 6,71" in words
    assert "Kolejne 2 GB (w UE: 0,77 GB) +4,00 zł" in words


def test_the_check_on_heyah_warns_of_surcharges_and_names_what_is_free_of_them():
    words = text_of(check_step(funded(tariff="heyah"), "all-in"))
    assert "dolicza dopłaty" in words
    assert "Bez dopłat w UE" in words
    assert "dopłat" not in text_of(check_step(funded(), "all-in"))


def test_checking_takes_nothing_and_confirming_twice_buys_once():
    line = funded()
    check = check_step(line, "data-week")
    assert "Zostanie Ci 90,00 zł" in text_of(check)
    assert balance(line) == "100.00"
    first, second = confirm(line, check), confirm(line, check)
    assert line.packs.get().reference in text_of(first)
    assert (first.redirect_chain, balance(line)) == (second.redirect_chain, "90.00")


def test_a_price_that_changed_since_the_check_is_shown_again_and_not_taken():
    line = funded()
    check = check_step(line, "data-week")
    listing = Listing.objects.get(code="data-week")
    listing.written["fee"] = "12"
    listing.save()
    words = text_of(confirm(line, check))
    assert "się zmieniły" in words
    assert "Kupuję i płacę 12,00 zł" in words
    assert balance(line) == "100.00"


def test_without_funds_the_check_says_so_and_a_confirmation_is_refused():
    line = funded("4")
    check = check_step(line, "data-week")
    for reply in (check, confirm(line, check)):
        assert "kosztuje 10,00 zł, a masz 4,00 zł" in text_of(reply)
        assert "Kupuję" not in text_of(reply)
    assert not line.packs.exists()


def test_another_tariffs_pack_is_not_sold():
    reply = check_step(funded(), "pack-1gb")
    assert "nie można kupić" in reply.text
    assert reply.request["PATH_INFO"].endswith("/shop/")


def test_a_part_month_shows_the_share_that_will_be_billed():
    line = make_line(tariff="giga")
    check = check_step(line, "pack-10gb")
    assert "Kupuję i płacę 12,90 zł" in text_of(check)
    confirm(line, check)
    assert balance(line) == "-12.90"


def test_meters_show_what_is_left_and_home_needs_one_query_for_them(django_assert_num_queries):
    line = funded()
    buy(line, **MONTHLY, minutes=100, sms="unlimited")
    use_data(line, GB, "2024-03-02 12:00", "DE")
    charge(line, seconds=90)
    for name in ("packs", "home"):
        words = text_of(page(line, name))
        assert "Internet zostało 29 GB z 30 GB" in words
        assert "zostało 4,75 GB z 5,75 GB" in words
        assert "zostało 98 min 30 s z 100 min" in words
        assert "Bez limitu:SMS" in words
    with django_assert_num_queries(1):
        list(home_panels(line, NOW))


def test_the_history_names_the_pack_of_a_fee_and_what_paid_for_each_record():
    line = funded()
    pack = buy_listed(line, "minutes-60", "2024-03-01 12:00")
    call = charge(line, seconds=3660)
    assert text_of(page(line, "history")).count("Godzina rozmów") == 2
    assert "Godzina rozmów + " in text_of(page(line, "entry", call.pk))
    assert pack.reference in text_of(page(line, "entry", line.entries.get(key=pack.key).pk))


def test_a_renewal_is_cancelled_and_resumed():
    line = funded()
    pack = buy(line, **MONTHLY)
    assert "nie pobierzemy 30,00 zł" in text_of(page(line, "pack_renewal", pack.pk))
    address = reverse("pack_renewal", args=[line.number, pack.pk])
    for button, words in (("cancel", "Kończy się 31 marca"), ("resume", "Odnowi się 31 marca")):
        assert words in text_of(client_for(line).post(address, {button: ""}, follow=True))


def test_a_block_is_explained_with_the_price_of_going_on_and_can_be_lifted(time_machine):
    time_machine.move_to(at("2024-08-07 12:00"))
    line = make_line(tariff="t")
    buy_listed(line, "world-7", "2024-08-05 12:00")
    use_data(line, 6 * GB, "2024-08-06 12:00", "US")
    assert "49,00 zł za 1 GB" in text_of(page(line, "packs"))
    reply = client_for(line).post(reverse("pack_unblock", args=[line.number]), follow=True)
    assert "Zdejmij blokadę" not in reply.text
    assert line.packs.get().unblocked_at is not None


def test_a_packs_name_stays_text():
    line = funded()
    pack = buy(line, **MONTHLY | {"name": "<i>100%(s)</i>"})
    for reply in (page(line, "packs"), page(line, "home"), page(line, "pack_bought", pack.pk)):
        assert "&lt;i&gt;100%(s)" in reply.text
        assert "<i>100" not in reply.text
