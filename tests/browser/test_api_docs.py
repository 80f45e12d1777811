from playwright.sync_api import expect


def test_the_apis_docs_page_works_and_loads_nothing_from_another_host(page, live_server):
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    page.goto(f"{live_server.url}/api/v1/docs", timeout=60_000)
    page.get_by_text("Start usage").click()
    expect(page.get_by_text("Idempotency-Key").nth(1)).to_be_visible()
    assert [url for url in requested if not url.startswith((live_server.url, "data:"))] == []
