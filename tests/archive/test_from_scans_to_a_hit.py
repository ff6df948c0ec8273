"""The whole way in a real browser: a tree of scans, a batch, a search, a marked word, a correction."""

import io
import shutil

import numpy as np
import pytest
from dia_user import write_scan
from PIL import Image
from playwright.sync_api import expect, sync_playwright
from small_archive import serving
from viewer_user import draw, pick, press, retype

import dia
from dia.cli import main

ARTICLE = "/articles/herald_1902-03-01_a1"
PATIENCE_MS = 60_000


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("way")
    write_scan(folder / "tree/herald/1902-03-01/0001.png", "Lantern news")
    write_scan(folder / "tree/gazette/19030701.pdf", "Lantern night")
    assert (
        main(["batch", str(folder / "tree"), "-o", str(folder / "out"), "--jobs", "1", "--lang", "eng"]) == 0
    )
    with serving(folder / "out", "--edit") as server:
        yield server


@pytest.fixture
def tab(server):
    """A script error, or a request to anywhere but the server, fails the test."""
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("needs chromium on PATH")
    faults, inside = [], (f"{server.address}/", "data:", "blob:")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=chromium, args=["--disable-gpu", "--disable-quic"]
        )
        tab = browser.new_page(viewport={"width": 1400, "height": 900}, base_url=server.address)
        tab.set_default_timeout(PATIENCE_MS)
        tab.on("pageerror", faults.append)
        tab.on("console", lambda message: message.type == "error" and faults.append(message.text))
        tab.on("request", lambda request: request.url.startswith(inside) or faults.append(request.url))
        yield tab
        browser.close()
    assert faults == []


def search(tab, words):
    tab.goto("/")
    tab.get_by_role("searchbox").fill(words)
    press(tab, "Search")
    tab.wait_for_url("**/?q=*")


def test_a_hit_opens_with_its_word_marked_on_the_scan(server, tab):
    search(tab, "lantern")
    assert tab.locator(".hits mark").all_text_contents() == ["Lantern", "Lantern"]
    tab.get_by_label("Paper").select_option(label="Herald")
    press(tab, "Search")
    expect(tab.locator(".facts span")).to_have_text("Herald · 1 March 1902 · page 1")
    hits = tab.url
    with tab.expect_response("**/scans/1.webp") as scan:
        tab.get_by_role("link", name="Lantern news").click()
    assert scan.value.ok and tab.url == f"{server.address}{ARTICLE}?q=lantern"

    mark = tab.locator("#sheet .match")
    expect(mark).to_be_in_viewport()
    word = dia.read(server.results / "herald/1902-03-01.dia.xml").pages[0].blocks[0].lines[0].words[0]
    box = mark.evaluate("mark => ['x', 'y', 'width', 'height'].map((side) => mark.getBBox()[side])")
    assert word.text == "Lantern"
    assert box == pytest.approx([word.box.left, word.box.top, word.box.width, word.box.height], abs=3)
    scan.value.finished()
    red, _, blue = np.asarray(Image.open(io.BytesIO(mark.screenshot())).convert("RGB"), int).transpose(
        2, 0, 1
    )
    assert (red < 100).mean() > 0.1, "the scan's ink shows"
    assert (red - blue > 40).mean() > 0.3, "and the paper round it is tinted"

    tab.get_by_text("Cite and download").click()
    expect(tab.get_by_text("“Lantern news.” Herald, 1 March 1902, p. 1.")).to_be_visible()
    with tab.expect_download() as download:
        tab.locator(f'a[href="{ARTICLE}/clipping.jpg"]').click()
    assert Image.open(download.value.path()).format == "JPEG"
    tab.locator('a[href^="/?"]').click()
    expect(tab).to_have_url(hits)


def test_a_mended_word_and_a_drawn_block_are_saved_found_and_learned_from(server, tab, cli, in_empty_folder):
    tab.goto("/issues/gazette_19030701")
    press(tab, "Correct")
    retype(tab, "p1b1", "Beacon night")
    body = dia.read(server.results / "gazette/19030701.dia.xml").pages[0].blocks[1]
    pick(tab, body.id)
    tab.keyboard.press("Delete")
    draw(tab, *body.box.grown(8))
    expect(tab.get_by_label("Line 1", exact=True)).to_have_value(body.lines[0].text, timeout=PATIENCE_MS)
    press(tab, "Split the block above line 2")
    with tab.expect_response(lambda response: response.request.method == "PUT") as saving:
        tab.locator("#save").click()
    assert saving.value.ok
    expect(tab.locator("#save")).to_have_attribute("aria-label", "Save")

    saved = dia.read(server.results / "gazette/19030701.corrected.dia.xml").pages[0].blocks
    assert [len(block.lines) for block in saved] == [1, 1, len(body.lines) - 1]

    search(tab, "beacon")
    expect(tab.locator(".hits h2")).to_have_text("Beacon night")
    done = cli("train", server.results, "-o", "my.dia-model")
    assert done.code == 0 and "outside" not in done.err, done.err
    again = dia.run(
        server.results.parent / "tree/gazette/19030701.pdf", model="my.dia-model", lang="eng", jobs=1
    )
    # The drawn block was left as an article by itself. Mended words are not learned.
    assert [article.title for article in again.articles] == ["Lantern night", None]
