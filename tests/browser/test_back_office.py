import base64

from axe_playwright_python.sync_playwright import Axe
from django.utils import timezone
from playwright.sync_api import expect

from accounts.ledger.balances import balance_of
from portal.backoffice.models import Role
from portal.backoffice.team.console import add_from_console
from tests.backoffice.test_sign_in import PASSWORD, totp
from tests.factories import charge, make_line

_RULES = {"runOnly": ["wcag2a", "wcag2aa", "wcag21aa"], "resultTypes": ["violations"]}


def test_a_new_clerk_enrols_finds_a_line_and_adjusts_its_balance(page, live_server):
    def check():
        found = Axe().run(page, options=_RULES)
        assert found.violations_count == 0, found.generate_report()

    line = make_line("601000111", balance="10.59", name="Żaneta Łęcka")
    charge(line)
    first = add_from_console(username="ola", name="Ola Lis", role=Role.CLERK, now=timezone.now())
    requested = []
    page.on("request", lambda request: requested.append(request.url))

    page.goto(f"{live_server.url}/staff/")
    page.get_by_label("Login").fill("ola")
    page.get_by_label("Hasło").fill(first)
    page.keyboard.press("Enter")
    key = base64.b32decode(page.locator("code").inner_text().replace(" ", ""))
    check()
    page.get_by_label("Kod z aplikacji").fill(totp(key))
    page.keyboard.press("Enter")
    page.get_by_label("Stare hasło").fill(first)
    page.get_by_label("Nowe hasło", exact=True).fill(PASSWORD)
    page.get_by_label("Nowe hasło (powtórz)").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("Wymaga uwagi")

    page.get_by_role("button", name="Jasny lub ciemny motyw").click()
    page.get_by_role("button", name="English").click()
    page.get_by_role("searchbox", name="Find a line").fill("lecka")
    page.keyboard.press("Enter")
    expect(page.locator("html.dark h1")).to_have_text("601 000 111 · Żaneta Łęcka")
    check()

    page.get_by_role("link", name="Adjust the balance").click()
    page.get_by_label("Give money").check()
    page.get_by_label("Amount").fill("5,50")
    page.get_by_role("button", name="Continue").click()
    expect(page.get_by_role("alert")).to_be_focused()
    check()
    page.get_by_role("textbox", name="Reason").fill("Outage")
    page.get_by_role("button", name="Continue").click()
    expect(page.get_by_text("Balance afterwards")).to_be_visible()
    check()
    page.get_by_role("button", name="Confirm").dblclick()
    expect(page.get_by_role("status").first).to_be_visible()
    assert f"{balance_of(line):.2f}" == "15.50"
    assert all(url.startswith(live_server.url) for url in requested)
