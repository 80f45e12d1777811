from tests.browser.accessibility import PHONE, faults_of

PAGE = """<!doctype html><html lang="en"><title>Rows</title><main><h1>Rows</h1>
<p>Dark</p><p>Dark</p><p style="color: %s">Żółć</p></main></html>"""


def test_a_faint_row_is_found_among_rows_that_have_passed_and_is_found_again(page):
    page.set_content(PAGE % "#000")
    assert faults_of(page, PHONE, "light") == []
    for _ in range(2):
        page.set_content(PAGE % "#bbb")
        assert "color-contrast" in "".join(faults_of(page, PHONE, "light"))
