import shutil
import threading
from pathlib import Path

import pytest
from werkzeug.serving import make_server

from schemes.loading import load_scheme

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="session")
def scheme_file():
    return Path(__file__).with_name("scheme.yaml")


@pytest.fixture(scope="session")
def scheme(scheme_file):
    return load_scheme(scheme_file)


@pytest.fixture
def client_of():
    """Makes a client that sends what the pages' own scripts send."""

    def make(app):
        client = app.test_client()
        client.environ_base["HTTP_X_STEPMARK"] = "1"
        return client

    return make


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if program is None:
        pytest.skip("there is no Chromium on PATH")
    playwright = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=program, args=QUIET)
        yield browser
        browser.close()


@pytest.fixture
def new_page(browser, serve):  # noqa: ARG001 - the window must close before the server stops
    """Opens tabs in one window. The test fails if any logs an error that it has not taken from `page.errors`."""
    window = browser.new_context()
    window.set_default_timeout(60_000)
    errors = []

    def open_tab():
        page = window.new_page()
        page.errors = errors
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(str(error)))
        return page

    yield open_tab
    window.close()
    assert errors == []


@pytest.fixture
def serve():
    """Serves an app on loopback for the length of a test, and gives its address."""
    servers = []

    def start(app):
        servers.append(make_server("127.0.0.1", 0, app, threaded=True))
        threading.Thread(target=servers[-1].serve_forever, daemon=True).start()
        return f"http://127.0.0.1:{servers[-1].port}"

    yield start
    for server in servers:
        server.shutdown()
