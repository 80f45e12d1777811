"""Points pytest-playwright at the system's Chromium."""

import shutil

import pytest

# The headless shell draws no browser around the page, and so is much quicker.
_NAMES = (
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
)
_OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
# A test's page lives too briefly to repay optimised scripts, spare processes or preloading.
_THRIFTY = [
    "--js-flags=--max-opt=1",
    "--disable-features=SpareRendererForSitePerProcess,RenderDocument,PreloadTopChromeWebUI,"
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,"
    # The flag replaces Playwright's own list, so these repeat it.
    "AimEnabled,HttpsUpgrades,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,"
    "OptimizationHints,PaintHolding",
]
CHROMIUM = next(filter(None, map(shutil.which, _NAMES)), None)


def pytest_collection_modifyitems(items):
    for item in items:
        if CHROMIUM is None and "browser" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.skip(reason="no Chromium on PATH: install it to run this"))


@pytest.fixture(scope="session")
def browser_type_launch_args(browser_type_launch_args):
    return {**browser_type_launch_args, "executable_path": CHROMIUM, "args": _OFFLINE + _THRIFTY}
