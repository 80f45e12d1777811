from datetime import time
from decimal import Decimal

import pytest
from django.core.management import CommandError, call_command

from accounts.packs.catalogue import on_sale_for, save_listing
from accounts.packs.catalogue_file import load_catalogue_file
from accounts.packs.models import Listing, Pack
from accounts.packs.quotes import quote_packs
from portal.backoffice.frame import action_url
from portal.demo import shopping
from portal.demo.shopping import EXAMPLES
from tests.factories import NOW, at, make_line
from tests.packs.helpers import GB, balance, buy, buy_listed, funded, pass_time, use_data

pytestmark = pytest.mark.django_db

GOOD = "  - {code: a, name: A, tariffs: go, fee: 5, days: 7, data_gb: 1}\n"
FORM = {
    "code": "new",
    "name_pl": "Nowy",
    "tariffs": ["go"],
    "fee": "9,99 zł",
    "days": "30",
    "data_gb": "1,5 GB",
    "sms": "bez limitu",
    "tiers": "2 GB; 4,99 zł\r\n\r\nunlimited;10",
    "position": "5",
    "on_sale": "on",
}


def codes(line, now=NOW):
    return [product.code for product, _ in on_sale_for(line, now=now)]


def test_loading_a_file_twice_gives_each_pack_once_and_marks_examples(capsys):
    call_command("load_packs", EXAMPLES)
    call_command("load_packs", EXAMPLES)
    assert capsys.readouterr().out == "Loaded 10 packs.\n" * 2
    assert list(Listing.objects.values_list("example", flat=True)) == [True] * 10


def test_a_line_is_offered_what_is_on_sale_for_its_tariff_that_day():
    load_catalogue_file(EXAMPLES)
    Listing.objects.filter(code="data-day").update(on_sale=False)
    go, t = make_line(), make_line(tariff="t")
    assert codes(go)[0] == "all-in"
    assert not {"data-day", "all-in", "world-7"} & set(codes(t))
    assert codes(t, at("2024-08-05"))[-2:] == ["world-7", "world-14"]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("fee: 5", "fee: cheap", "'cheap' is not a fee"),
        ("days", "dyas", "did you mean 'days'"),
        ("tariffs: go", "tariffs: gone", "there is no tariff gone"),
        ("name: A, ", "", "needs a name"),
        ("days: 7", "days: 7, zones: 9", "the roaming zones of go are 1A, 1B, 2, 3"),
        ("days: 7, data_gb: 1", "timed: 5gb-7d", "go has no timed pack"),
        ("a, name: A, tariffs: go", "pack-1gb, name: A, tariffs: giga", "already uses the code"),
        ("fee: 5", "fee: 6", "given twice"),
        ("fee: 5", "fee: [5", "not valid YAML"),
    ],
)
def test_a_mistake_in_a_file_is_named_with_its_line_and_nothing_is_loaded(
    tmp_path, capsys, old, new, cause
):
    path = tmp_path / "packs.yaml"
    path.write_text(f"packs:\n{GOOD}{GOOD.replace(old, new)}")
    with pytest.raises(CommandError, match="Nothing was loaded"):
        call_command("load_packs", path)
    said = capsys.readouterr().err
    assert f"{path}:3: " in said
    assert cause in said
    assert not Listing.objects.exists()


def test_a_supervisor_adds_a_pack_as_people_type_it(supervisor):
    assert "has been saved" in supervisor.act("listing.add", **FORM).text
    [(product, example)] = on_sale_for(make_line(), now=NOW)
    assert (product.fee, product.data_kb, example) == (Decimal("9.99"), 1.5 * GB, False)
    assert [tier.fee for tier in product.tiers] == [Decimal("4.99"), 10]
    assert "another pack has the code new" in supervisor.act("listing.add", **FORM).text
    assert "Nowy" in supervisor.see(Listing)


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        ({"data_gb": "lots"}, "is not a size"),
        ({"days": ""}, "how many days"),
        ({"tiers": "2 for 5"}, "each tier on its own line"),
        ({"code": "Nowy pakiet"}, "Small letters"),
    ],
)
def test_a_wrong_form_says_why_and_keeps_its_input(supervisor, wrong, cause):
    page = supervisor.act("listing.add", **FORM | wrong).text
    assert cause in page
    assert 'value="Nowy"' in page
    assert not Listing.objects.exists()


def test_a_clerk_cannot_edit_the_catalogue(clerk):
    assert clerk.act("listing.add", **FORM).status_code == 403


def test_saving_a_packs_form_untouched_changes_nothing(supervisor):
    for listing in load_catalogue_file(EXAMPLES):
        form = supervisor.get(action_url("listing.edit", listing)).context["form"]
        typed = {field.name: field.value() for field in form if field.value()}
        assert "has been saved" in supervisor.act("listing.edit", listing, **typed).text
        assert Listing.objects.get(pk=listing.pk).offer.__dict__ == listing.offer.__dict__


def test_editing_and_withdrawing_a_pack_changes_nothing_already_sold(supervisor):
    listing, line = load_catalogue_file(EXAMPLES)[0], funded()
    sold = buy_listed(line, "all-in", "2024-03-01 12:00")
    supervisor.act("listing.edit", listing, **FORM | {"on_sale": ""})
    pass_time("2024-04-01 12:00")
    assert "all-in" not in codes(line)
    assert [pack.product for pack in line.packs.all()] == [sold.product] * 2
    assert balance(line) == "30.00"


def test_a_clerk_sells_a_pack_and_cancels_its_renewal(clerk, time_machine):
    time_machine.move_to(NOW)
    line = make_line(tariff="giga")
    [quote] = quote_packs(line, [on_sale_for(line, now=NOW)[1].product], now=NOW)
    assert "terms have changed" in clerk.act("line.sell_pack", line, quote="1").text
    assert "has been sold" in clerk.act("line.sell_pack", line, quote=quote.digest).text
    assert "1 GB left of 1 GB" in clerk.see(line)
    assert "will not renew" in clerk.act("pack.cancel", line.packs.get()).text
    assert "Does not renew" in clerk.see(Pack)


def test_a_clerk_lifts_a_block(clerk, time_machine):
    time_machine.move_to(at("2024-08-07 12:00"))
    line = make_line(tariff="t")
    buy(line, "2024-08-05 12:00", timed="5gb-7d", fee="79")
    use_data(line, 6 * GB, "2024-08-06 12:00", "US")
    assert "has been lifted" in clerk.act("line.unblock_roaming_data", line).text
    assert line.packs.get().unblocked_at is not None


def test_the_demo_buys_its_examples_beside_an_operators_own_catalogue():
    written = {"name": "Own", "fee": "1", "days": 1, "data_gb": 1}
    save_listing(code="own", written=written, is_new=True, tariffs=["go"])
    line = funded()
    shopping.stock_the_shop()
    shopping.buys("all-in", days_ago=0, at=time()).do(line, at("2024-03-01 12:00"))
    assert (line.packs.get().code, Listing.objects.get().code) == ("all-in", "own")
