import shutil
from importlib.resources import files

import pytest
from lxml import etree
from playwright.sync_api import sync_playwright
from small_gazette import gazette

from dia.formats import issue_xml
from dia.viewer import render_html

DESK = {"viewport": {"width": 1400, "height": 900}}


# Not for the whole session: Playwright holds an event loop, which other tests need for themselves.
@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("needs chromium on PATH")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=chromium, args=["--disable-gpu", "--disable-quic"]
        )
        yield browser
        browser.close()


@pytest.fixture
def open_file(browser):
    """Opens an HTML file offline. A script error, or a request for anything else, fails the test."""
    contexts, faults = [], []

    def open_file(path, device=DESK):
        contexts.append(browser.new_context(offline=True, **device))
        tab = contexts[-1].new_page()
        inside = (path.as_uri(), "data:", "blob:")
        contexts[-1].on("weberror", lambda fault: faults.append(fault.error))
        tab.on("console", lambda message: message.type == "error" and faults.append(message.text))
        tab.on("request", lambda request: request.url.startswith(inside) or faults.append(request.url))
        tab.goto(path.as_uri())
        return tab

    yield open_file
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def view(open_file, tmp_path):
    """Opens the viewer on an issue."""

    def view(issue, device=DESK, name="gazette"):
        path = tmp_path / "view.html"
        path.write_bytes(render_html(issue, tmp_path, name=name))
        return open_file(path, device)

    return view


@pytest.fixture
def issue(tmp_path):
    return gazette(tmp_path)


@pytest.fixture
def tab(view, issue):
    return view(issue)


@pytest.fixture
def save(tmp_path):
    """Presses Save, and puts the download beside the images."""

    def save(tab):
        with tab.expect_download() as started:
            tab.locator("#save").click()
        path = tmp_path / started.value.suggested_filename
        started.value.save_as(path)
        return path

    return save


@pytest.fixture
def saved(save):
    """Saves, and gives the issue as the browser wrote it, having checked it against the schema."""

    def saved(tab):
        path = save(tab)
        etree.RelaxNG(etree.parse(files("dia.formats") / "issue.rng")).assertValid(etree.parse(path))
        return issue_xml.from_bytes(path.read_bytes(), path.parent)

    return saved
