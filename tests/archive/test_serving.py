import io
import re
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from PIL import Image
from small_archive import issue_of, serving, write_archive
from small_gazette import gazette

import dia
from dia.archive.citation import citation
from dia.archive.server.access import Access

ISSUE, ARTICLE = "/issues/gazette_1902-03-01", "/articles/gazette_1902-03-01_a1"
TOKEN = "a long enough token"
MARKUP = '<script>alert("x")</script>'


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(write_archive(tmp_path_factory.mktemp("served"))) as server:
        yield server


@pytest.fixture
def add(server):
    """Puts an issue among the results, for one test."""
    yield lambda issue: dia.write(issue, server.results / "added/x.dia.xml")
    shutil.rmtree(server.results / "added")


def linked(answer, kind):
    return re.findall(rf'href="/{kind}/([\w-]+)["?]', answer.text)


def test_a_search_is_filtered_and_its_words_are_marked(server):
    assert "6 articles in 3 issues" in server.ask("/").text
    answer = server.ask("/?q=BRIDGE&publication=herald&from=1903&to=1903-06&kind=&sort=")
    assert linked(answer, "articles") == ["herald_1903-06-30_a1"]
    assert "<mark>Bridge</mark> tolls" in answer.text and "The Herald · 30 June 1903 · page 1" in answer.text
    assert "Nothing was found" in server.ask("/?q=%22%28*+NOT").text
    mistake = server.ask("/?q=bridge&from=soon")
    assert mistake.status == 400 and "is not a year, month or day" in mistake.text


def test_a_new_result_is_found_at_once_on_pages_of_twenty(server, add):
    add(issue_of(*[("Lantern",)] * 25))
    first, second = server.ask("/?q=lantern&kind=article"), server.ask("/?q=lantern&page=2")
    assert 'rel="next" href="/?q=lantern&amp;kind=article&amp;page=2"' in first.text
    assert (len(linked(first, "articles")), len(linked(second, "articles"))) == (20, 5)


def test_issues_are_browsed_by_paper_and_year(server, add):
    add(issue_of(("Lantern",)))
    assert linked(server.ask("/browse"), "issues") == ["gazette_1902-03-01"]
    assert linked(server.ask("/browse?publication=herald"), "issues") == [
        "herald_1903-06-30",
        "herald_1903-07-01",
    ]
    assert "July 1903" in server.ask("/browse?year=1903").text
    assert linked(server.ask("/browse?publication=&year=undated"), "issues") == ["added_x"]


def test_an_article_has_an_address_a_citation_and_a_clipping(server):
    assert "“Bridge to reopen.” Estuary Gazette, 1 March 1902, p. 1." in server.ask(ARTICLE).text
    record = server.ask(f"{ARTICLE}/citation.ris").text.splitlines()
    assert {"TY  - NEWS", "DA  - 1902/03/01", f"UR  - {server.address}{ARTICLE}"} < set(record)
    clipping = server.ask(f"{ARTICLE}/clipping.jpg")
    assert clipping.headers["Content-Disposition"].startswith("attachment")
    colours = Image.open(io.BytesIO(clipping.body)).convert("RGB").getcolors(1 << 24)
    assert sum(count for count, (red, green, _) in colours if red - green > 200) > 1000, "its picture is red"
    assert server.ask("/articles/gazette_1902-03-01_a99").headers["Location"] == ISSUE


def test_a_citation_has_the_printed_pages_and_the_first_words_for_want_of_a_title(out):
    issue = dia.read(out / "gazette/1902-03-01.dia.xml")
    issue.metadata, issue.articles[0].blocks = {"publication": "evening-star"}, ["p1b2", "p2b1"]
    assert citation(issue, issue.articles[0]) == "“Bridge to reopen.” Evening Star, undated, pp. 1, A2."
    assert (
        citation(issue, issue.adverts[1])
        == "“Piano lessons given.” Advertisement. Evening Star, undated, p. 1."
    )


def test_only_the_scans_of_the_batch_are_shown(server, add, tmp_path):
    assert Image.open(io.BytesIO(server.ask(f"{ISSUE}/scans/1.webp").body)).size == (1000, 1400)
    add(gazette(tmp_path))
    assert server.ask("/issues/added_x/scans/1.webp").status == 404
    clipping = Image.open(io.BytesIO(server.ask("/articles/added_x_a1/clipping.jpg").body)).convert("RGB")
    assert not any(red - green > 200 for _, (red, green, _) in clipping.getcolors(1 << 24))


def test_a_lost_scan_is_explained_without_its_folder(server, add):
    issue = issue_of(("Lantern",))
    issue.pages[0].image = server.results / "added/lost.png"
    add(issue)
    assert server.ask("/issues/added_x/scans/1.webp").text.startswith("lost.png does not exist")


@pytest.mark.parametrize(
    "path",
    [
        "/.dia-batch/scans.json",
        "/gazette/1902-03-01.dia.xml",
        "/../tree/gazette/1902-03-01/page%201.png",
        "/issues/..%2F..%2Ftree",
        "/issues/%00%ff",
        "/articles/nothing",
        f"{ISSUE}/scans/9.webp",
        f"{ISSUE}/scans/3.webp",
    ],
)
def test_nothing_else_is_served(server, path):
    assert server.ask(path).status == 404


def test_text_is_shown_as_text(server, add):
    add(issue_of((f"Lantern {MARKUP}", MARKUP), publication=MARKUP, date=MARKUP))
    for path in (
        "/",
        "/?q=lantern",
        "/browse?publication=script",
        "/articles/added_x_a1",
        "/?q=%22><script>alert(",
    ):
        answer = server.ask(path)
        assert answer.status == 200 and "<script>alert" not in answer.text and "alert(" in answer.text
    assert "default-src 'none'" in server.ask("/").headers["Content-Security-Policy"]


def test_another_host_name_is_refused(server):
    assert server.ask("/", Host=f"localhost:{server.port}").status == 200
    for host in ("other.example", "localhost.other.example", "localhost@other.example", ""):
        assert server.ask("/", Host=host).status == 400


def test_on_another_address_the_server_answers_to_addresses_and_to_the_names_given():
    access = Access(host="0.0.0.0", token=TOKEN, names=["News.example"])
    hosts = ["192.0.2.1:8000", "[2001:db8::1]", "news.example:443", "other.example"]
    assert list(filter(access.knows_host, hosts)) == hosts[:3]
    assert not any(map(Access().knows_host, hosts))


def test_nothing_is_written_without_edit(server):
    data = (server.results / "gazette/1902-03-01.dia.xml").read_bytes()
    refusal = server.ask(ISSUE, "PUT", data, If_Match='"0"')
    assert refusal.status == 403 and "--edit" in refusal.text
    assert server.ask(f"{ISSUE}/ocr", "POST", b"{}").status == 403
    assert not list(server.results.rglob("*.corrected.*"))


def test_twenty_clients_at_once(server):
    paths = ["/?q=bridge", "/browse", ARTICLE, f"{ISSUE}/scans/2.webp", f"{ARTICLE}/clipping.jpg"] * 8
    with ThreadPoolExecutor(20) as clients:
        assert {answer.status for answer in clients.map(server.ask, paths)} == {200}


def test_a_token_guards_every_address_and_is_then_kept_in_a_cookie(out):
    with serving(out, "--token", TOKEN) as server:
        for path in ("/", "/?token=wrong", ARTICLE, f"{ISSUE}/scans/1.webp"):
            assert server.ask(path, Cookie=f"dia-{server.port}=guess").status == 401
        assert server.ask("/", Authorization=f"Bearer {TOKEN}").status == 200
        given = f"token={TOKEN.replace(' ', '+')}"
        entry = server.ask(f"{ARTICLE}?q=rivets&{given}")
        assert (
            entry.headers["Location"] == f"{ARTICLE}?q=rivets" and "HttpOnly" in entry.headers["Set-Cookie"]
        )
        assert server.ask(ARTICLE, Cookie=entry.headers["Set-Cookie"].partition(";")[0]).status == 200
        assert server.ask(f"//other.example/?{given}").headers["Location"] == "/other.example/"


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--host 0.0.0.0", "give --token"),
        ("--allow-host a.example --edit", "give --token"),
        ("--token abc", "too easy"),
    ],
)
def test_other_machines_need_a_good_token(cli, in_empty_folder, monkeypatch, flags, words):
    monkeypatch.delenv("DIA_TOKEN", raising=False)
    assert cli("serve", "out", *flags.split()).refuses(2, words)


def test_a_busy_port_and_a_missing_extra_are_explained(cli, server, monkeypatch):
    assert cli("serve", server.results, "--port", server.port).refuses(3, "choose another --port")
    monkeypatch.delitem(sys.modules, "dia.archive.server.listening")
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    assert cli("serve", server.results).refuses(4, ".[serve]")
