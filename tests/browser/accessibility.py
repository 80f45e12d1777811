"""What is checked of any page: axe's rules, and that it fits its width."""

import json
from pathlib import Path

from axe_playwright_python.base import AXE_SCRIPT, AxeResults

PHONE = {"width": 320, "height": 640}
DESKTOP = {"width": 1280, "height": 800}

_OPTIONS = {
    "runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"],
    "resultTypes": ["violations"],
    "reporter": "no-passes",
    "preload": False,
}
_RUN_AXE = Path(__file__).with_name("run_axe.js").read_text()
_passed_looks = set()


def faults_of(page, viewport, scheme):
    """What axe finds at this size and in this theme, and sideways scrolling there or at 320 px."""
    page.set_viewport_size(viewport)
    page.emulate_media(color_scheme=scheme)
    found = _run_axe(page)
    faults = [found.generate_report()] if found.violations_count else []
    for size in (viewport, PHONE):
        page.set_viewport_size(size)
        if page.evaluate("document.documentElement.scrollWidth") > size["width"]:
            faults.append(f"scrolls sideways at {size['width']} px")
    return faults


def _run_axe(page):
    """Loading axe costs as much as running it, and least over Chromium's own protocol."""
    if not page.evaluate("'axe' in window"):
        session = page.context.new_cdp_session(page)
        session.send("Runtime.evaluate", {"expression": AXE_SCRIPT})
        session.detach()
    found = page.evaluate(_RUN_AXE, json.dumps([_OPTIONS, list(_passed_looks)]))
    if not found["violations"]:
        _passed_looks.update(found["looks"])
    return AxeResults(found)
