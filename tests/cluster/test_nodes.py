"""What begins on one node goes on at the other."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

import pytest

from tests.cluster.clients import Browser, Partner, Subscriber, find, path_of
from tests.cluster.processes import wait_for
from tests.documents.samples import picture

pytestmark = pytest.mark.system


def top_up(network, number, amount):
    body = {"line": number, "amount": amount, "transaction": number}
    assert network.post(1, "/top-ups", body).status_code == 201


def money_on(network, node, number):
    reply = network.get(node, f"/lines/{number}/balance").json()
    return reply["balance"], reply["reserved"]


def test_a_code_from_one_node_signs_in_on_both_and_signing_out_ends_both(site, number):
    subscriber = Subscriber(site, number)
    home = path_of(subscriber.sign_in())
    assert home == f"/line/{number}/"
    pages = [subscriber.get(home) for _ in site.urls]
    assert {page.url for page in pages} == {url + home for url in site.urls}

    cookies = pages[0].request.headers["Cookie"]
    subscriber.submit(pages[0], to="/sign-out/")
    for url in site.urls:
        stale = Browser(site, [url]).send("GET", home, headers={"Cookie": cookies})
        assert path_of(stale) == "/sign-in/"


def test_each_node_serves_the_static_files_that_the_other_names(site):
    for page_url, file_url in (site.urls, reversed(site.urls)):
        page = Browser(site, [page_url]).get("/sign-in/")
        sheet = find(r'href="(/static/[^"]+\.[0-9a-f]{12}\.css)"', page.text)
        assert Browser(site, [file_url]).get(sheet).status_code == 200


def test_codes_for_one_number_are_counted_across_nodes(site, number):
    replies = [
        Subscriber(site, number, [site.urls[turn % 2]]).ask_for_code().status_code
        for turn in range(5)
    ]
    assert replies == [200, 200, 200, 429, 429]
    wait_for(lambda: len(site.texts_to(number)) == 3, "three codes")


def test_a_keys_requests_are_counted_across_nodes(site, staff, number):
    partner = Partner(site, staff.issue_key(requests_a_minute=3))
    replies = [partner.get(turn % 2, f"/lines/{number}").status_code for turn in range(5)]
    assert replies == [200, 200, 200, 429, 429]


def test_a_complaint_sent_to_both_nodes_is_filed_once_and_both_give_its_file(site, number):
    subscriber, scan = Subscriber(site, number), picture()
    subscriber.sign_in()
    form = subscriber.get(f"/line/{number}/complaints/fair-use/")
    first, again = (
        subscriber.submit(form, text="Byłam na urlopie.", files={"uploads": ("bilet.png", scan)})
        for _ in range(2)
    )
    assert path_of(first) == path_of(again)

    page = subscriber.get(path_of(first).removesuffix("received/"))
    link = find(r'href="([^"]+/complaints/files/\d+/)"', page.text)
    downloads = [subscriber.get(link) for _ in site.urls]
    assert {reply.url: reply.content for reply in downloads} == {
        url + link: scan for url in site.urls
    }


def test_a_call_moves_between_nodes_and_its_record_charges_nothing_more(site, network, number):
    top_up(network, number, "5")
    call = {"id": number, "line": number, "service": "voice", "number": "601234567"}
    call["started_at"] = datetime.now(UTC).isoformat()
    start = network.post(0, "/reservations", call | {"wanted": {"seconds": 120}})
    assert start.json()["granted"]["seconds"] == 120
    assert money_on(network, 1, number) == ("5.00", "1.18")

    more = {"used": {"seconds": 120}, "wanted": {"seconds": 600}}
    update = network.post(1, f"/reservations/{number}/update", more).json()
    assert (update["granted"]["seconds"], update["last"]) == (388, True)

    end = f"/reservations/{number}/end", {"used": {"seconds": 180}}
    first, again = (network.post(node, *end, key=f"end-{number}") for node in (0, 1))
    assert (again.json(), again.headers["Idempotent-Replayed"]) == (first.json(), "true")

    batch = network.post(1, "/usage", {"records": [call | {"seconds": 181}]})
    assert batch.json()["results"][0]["status"] == "duplicate"
    assert money_on(network, 0, number) == ("3.23", "0.00")


def test_charges_that_race_on_both_nodes_cannot_share_money(site, network, number):
    top_up(network, number, "10")

    def buy(turn):
        name = f"{number}-{turn // 2}"
        body = {"id": name, "line": number, "service": "purchase", "amount": "3"}
        return network.post(turn % 2, "/charges", body, key=name).status_code

    with ThreadPoolExecutor(8) as pool:
        replies = list(pool.map(buy, range(24)))
    assert replies[::2] == replies[1::2]
    assert Counter(replies[::2]) == {201: 3, 402: 9}
    assert money_on(network, 0, number) == ("1.00", "0.00")


def test_a_file_uploaded_to_one_node_is_imported_by_the_workers(staff, callers, undisturbed):
    screen = staff.upload(callers.usage)
    staff.start_import(screen)
    staff.wait_for_import(screen)
    assert callers.outcome() == undisturbed
