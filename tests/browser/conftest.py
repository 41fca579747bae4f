"""One server and one Chromium for all browser tests. See driving.py for what a test can do with them."""

import os
import shutil

import pytest
from playwright.sync_api import Error, sync_playwright

from tests.browser.driving import App, Server

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


def launch_chromium(playwright):
    found = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    return playwright.chromium.launch(executable_path=found, args=QUIET)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            chromium = launch_chromium(playwright)
        except Error:
            if os.environ.get("CI"):
                raise
            pytest.skip("no Chromium: put one on PATH, or run `playwright install chromium`")
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running


@pytest.fixture
def visit(browser, server):
    """Opens an address in a new browser profile. A script error or an outside request fails the test."""
    opened = []

    def open_app(path="/", on=server, **profile):
        opened.append(App(browser, on.url, **profile))
        return opened[-1].go(path)

    yield open_app
    faults = [fault for app in opened for fault in app.close()]
    assert not faults
