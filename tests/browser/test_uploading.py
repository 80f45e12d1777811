from decimal import Decimal

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from accounts.ledger.balances import balance_of
from portal.backoffice.frame import action_url
from tests.factories import make_line
from tests.intake.conftest import HEADER, call, text_of

_RULES = {"runOnly": ["wcag2a", "wcag2aa", "wcag21aa"], "resultTypes": ["violations"]}
_A_WORKERS_TURN = 60_000


def choose(page, content):
    file = {"name": "monday.csv", "mimeType": "text/csv", "buffer": content.encode()}
    page.locator("#id_file").set_input_files(file)
    page.get_by_role("button", name="Upload a file").click()


def test_a_clerk_uploads_a_file_and_a_real_worker_checks_and_imports_it(
    page, live_server, clerk, start_worker, settings
):
    settings.GROSZ_UPLOAD_MB = 1
    line = make_line("600000001", balance=10)
    start_worker("default")
    clerk.share_with(page.context, live_server.url)
    page.goto(live_server.url + action_url("file.upload"))

    choose(page, "x" * 2**21)
    assert "at most 1 MB" in page.locator("#id_file").evaluate("input => input.validationMessage")
    expect(page.locator("#id_timezone")).to_have_value("")

    choose(page, text_of(HEADER, call("a"), call("b", "600000009"), call("c", seconds="-1")))
    expect(page.get_by_text("Nothing has been charged yet")).to_be_visible(timeout=_A_WORKERS_TURN)
    found = Axe().run(page, options=_RULES)
    assert found.violations_count == 0, found.generate_report()
    assert balance_of(line) == 10

    page.get_by_role("link", name="Import this file").click()
    page.get_by_role("button", name="Import this file").click()
    expect(page.get_by_text("Imported", exact=True)).to_be_visible(timeout=_A_WORKERS_TURN)
    assert balance_of(line) == Decimal("9.41")
