"""The viewer as a page of a server, which here is a stand-in that follows dia/viewer/site.py."""

import json
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect
from small_gazette import line
from viewer_user import draw, listed, passages, pick, press, retype, selected

from dia.model import Limits
from dia.viewer import Editing, Links, ServedViewer, Site, lines_reply, read_saved, scan_image


class Server:
    """Answers inside the browser's driver, so no request leaves it."""

    def __init__(self, issue, folder):
        self.issue, self.folder, self.version = issue, folder, 1
        self.site, self.refusal, self.read = {}, None, []
        self.reading = "Tide tables"

    def answer(self, route):
        request, path = route.request, urlsplit(route.request.url).path
        if path == "/":
            editing = Editing(save="/save", read="/read", version=str(self.version))
            site = Site(**{"scan": lambda page: f"/scan/{page.number}", "editing": editing} | self.site)
            route.fulfill(body=ServedViewer(self.issue, self.folder).render(site), content_type="text/html")
        elif path == "/scan/1":
            route.fulfill(body=scan_image(self.issue.pages[0], limits=Limits()), content_type="image/webp")
        elif path == "/scan/2":
            route.fulfill(status=404)
        elif self.refusal:
            route.fulfill(status=403, body=self.refusal, content_type="text/plain")
        elif path == "/read":
            self.read.append(json.loads(request.post_data))
            route.fulfill(json=lines_reply([line(560, 710, self.reading)]))
        elif request.headers["if-match"] != f'"{self.version}"':
            route.fulfill(status=412, body="changed", content_type="text/plain")
        else:
            self.issue = read_saved(request.post_data_buffer, self.issue, self.folder)
            self.version += 1
            route.fulfill(json={"version": str(self.version)})


@pytest.fixture
def server(issue, tmp_path):
    return Server(issue, tmp_path)


@pytest.fixture
def visit(browser, server):
    """Opens the issue, each time as another person."""
    contexts, faults = [], []

    def visit():
        contexts.append(browser.new_context(viewport={"width": 1400, "height": 900}))
        contexts[-1].route("**/*", server.answer)
        tab = contexts[-1].new_page()
        tab.on("pageerror", faults.append)
        tab.goto("http://localhost/")
        return tab

    yield visit
    for context in contexts:
        context.close()
    assert faults == []


def save(tab):
    tab.locator("#save").click()
    tab.locator("#save:not(.unsaved)").wait_for()


def test_a_hit_opens_with_its_words_marked_and_can_be_cited_but_not_corrected(server, visit):
    server.site = {
        "editing": None,
        "opened_at": server.issue.articles[1],
        "title": "The Gazette",
        "query": "cafe",
        "home": "/?q=cafe",
        "links": lambda item: Links(address=f"/{item.id}", citation="<i>Gazette</i>", clipping="/cut.png"),
    }
    tab = visit()
    assert selected(tab) == "p1b9"
    expect(tab.locator("#sheet .match")).to_be_in_viewport()
    expect(tab.locator("#print image")).to_have_attribute("href", "/scan/1")
    expect(tab.locator("h1")).to_have_text("The Gazette")
    expect(tab.locator("#sheet .arrow:visible")).to_have_count(0)
    tab.get_by_text("Cite and download").click()
    expect(tab.get_by_text("<i>Gazette</i>")).to_be_visible()
    links = tab.locator("a:visible:not(.skip)").evaluate_all(
        "links => links.map((a) => a.getAttribute('href'))"
    )
    assert links == ["/?q=cafe", "/a2", "/cut.png"]
    tab.keyboard.type("cd]")
    expect(tab.locator("#correct:visible, #save:visible, #editor:visible, #proof:visible")).to_have_count(0)
    expect(tab.locator("#notes")).to_contain_text("The image could not be loaded")
    expect(tab.locator("#print")).to_contain_text("Choir wins a cup")


def test_a_drawn_block_is_read_and_saved_and_a_refusal_loses_nothing(server, visit):
    tab = visit()
    press(tab, "Correct")
    draw(tab, 550, 700, 850, 800)
    expect(tab.get_by_label("Line 1", exact=True)).to_have_value("Tide tables")
    assert server.read == [{"page": 1, "box": pytest.approx([550, 700, 850, 800], abs=3)}]
    save(tab)
    assert server.issue.blocks_by_id()["p1b12"].lines == [line(560, 710, "Tide tables")]

    server.refusal = "the disk is full"
    tab.get_by_label("Line 1", exact=True).fill("Tide times")
    tab.keyboard.press("Control+s")
    expect(tab.get_by_role("alertdialog")).to_contain_text(
        "Nothing was saved. The server says: the disk is full."
    )
    with tab.expect_download():
        press(tab, "Download mine")
    server.refusal = None
    tab.on("dialog", lambda warning: warning.accept())
    tab.reload()
    tab.locator("#save.unsaved").wait_for()
    save(tab)
    assert server.issue.blocks_by_id()["p1b12"].text == "Tide times"


def test_a_reading_that_is_all_in_doubt_is_not_used(server, visit):
    server.reading = "rivets engin-"
    tab = visit()
    press(tab, "Correct")
    draw(tab, 550, 700, 850, 800)
    expect(tab.locator("#toast")).to_contain_text("No clear text was found")
    expect(tab.locator("#lines textarea")).to_be_focused()


def collide(first, second):
    save(first)
    second.locator("#save").click()
    expect(second.get_by_role("alertdialog")).to_contain_text("Someone else has saved this issue")
    with second.expect_navigation():
        press(second, "Combine with theirs")


def test_two_people_on_different_pages_both_keep_their_work(server, visit):
    first, second = visit(), visit()
    for tab, block_id in [(first, "p1b9"), (second, "p2b4")]:
        press(tab, "Correct")
        pick(tab, block_id)
        press(tab, "Split here")
    collide(first, second)
    second.locator("#save.unsaved").wait_for()
    save(second)
    assert {article.id: article.blocks for article in server.issue.articles[1:]} == {
        "a2": ["p1b8"],
        "a5": ["p1b9", "p1b10"],
        "a3": ["p2b1"],
        "a4": ["p2b2", "p2b3"],
        "a6": ["p2b4"],
    }


@pytest.mark.parametrize(
    ("choice", "title"), [("Keep mine", "Bridge to fall"), ("Keep theirs", "Bridge to stay")]
)
def test_on_a_page_that_both_corrected_the_later_one_chooses(server, visit, choice, title):
    server.issue.articles[0].blocks += server.issue.articles.pop(2).blocks
    first, second = visit(), visit()
    for tab, text in [(first, "Bridge to stay"), (second, "Bridge to fall")]:
        press(tab, "Correct")
        retype(tab, "p1b2", text)
    retype(second, "p2b1", "It will close for the summer.")
    collide(first, second)
    expect(second.get_by_role("alertdialog")).to_contain_text("corrections to page 1, where someone else")
    press(second, choice)
    second.locator("#save.unsaved").wait_for()
    assert listed(second) == [title, "Ferry fares rise", "Choir wins a cup"]
    assert "It will close for the summer." in passages(second)
    save(second)
    assert server.issue.articles[0].title == title
    assert "close for the summer" in server.issue.articles[0].text
