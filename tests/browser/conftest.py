"""A real server and the system's Chromium."""

import os

import pytest

from tests.browser.driver import App, find_chromium, launch_chromium, serve


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        reason = "no Chromium: install it (apt install chromium) or set FCAVIZ_CHROMIUM to its path"
        (pytest.fail if os.environ.get("FCAVIZ_REQUIRE_BROWSER") else pytest.skip)(reason)
    with launch_chromium() as chromium:
        yield chromium


@pytest.fixture(scope="session")
def server(browser):
    with serve() as url:
        yield url


@pytest.fixture
def app(browser, server):
    """A new visitor. The test fails if a page crashes or asks anything of the internet."""
    visitor = App(browser, server)
    yield visitor
    problems = visitor.problems()
    visitor.close()
    assert not problems
