import json
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from dia_user import write_layout
from small_archive import issue_of, serving, write_archive

import dia
from dia.archive.corrections import save_correction, truths_among, version_of
from dia.archive.results import Archive

ISSUE = "/issues/gazette_1902-03-01"


@pytest.fixture(scope="module")
def editing_server(tmp_path_factory):
    with serving(write_archive(tmp_path_factory.mktemp("edited")), "--edit") as server:
        yield server


@pytest.fixture
def server(editing_server):
    before = original(editing_server)
    yield editing_server
    corrected(editing_server).unlink(missing_ok=True)
    assert original(editing_server) == before


def original(server):
    return (server.results / "gazette/1902-03-01.dia.xml").read_bytes()


def corrected(server):
    return server.results / "gazette/1902-03-01.corrected.dia.xml"


def shown_version(server):
    return re.search(r'"version":"(\w+)"', server.ask(ISSUE).text)[1]


def save(server, word, version, **headers):
    data = original(server).replace(b"rivets", word.encode())
    return server.ask(ISSUE, "PUT", data, If_Match=f'"{version}"', **headers)


def test_a_correction_is_saved_beside_the_result_and_found_at_once(server):
    first = save(server, "bolts", shown_version(server), Origin=server.address)
    assert json.loads(first.body) == {"version": shown_version(server)}
    assert "The last bolts" in dia.read(corrected(server)).articles[0].text
    assert "1 hit" in server.ask("/?q=bolts").text and "Nothing was found" in server.ask("/?q=rivets").text
    assert save(server, "screws", json.loads(first.body)["version"]).status == 200


def test_of_several_who_save_one_version_only_one_succeeds(server):
    version, words = shown_version(server), ["bolts", "screws", "nails", "pins"]
    with ThreadPoolExecutor(4) as people:
        statuses = list(people.map(lambda word: save(server, word, version).status, words))
    assert sorted(statuses) == [200, 412, 412, 412]
    assert words[statuses.index(200)] in dia.read(corrected(server)).articles[0].text


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://other.example"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1"},
        {"Sec_Fetch_Site": "same-site"},
    ],
)
def test_another_origin_cannot_write(server, headers):
    assert save(server, "bolts", shown_version(server), **headers).status == 403
    assert not corrected(server).exists()


def test_bad_requests_write_nothing(server):
    version = f'"{shown_version(server)}"'
    assert server.ask(ISSUE, "PUT", original(server)).status == 428
    for data in (original(server)[:500], b"", original(server).replace(b'id="p1b2"', b'id="p1b3"')):
        assert server.ask(ISSUE, "PUT", data, If_Match=version).status == 422
    for data in (b"", b"[]", b'{"page": 1, "box": [1, 2]}', b'{"page": 1, "box": [-9, -9, -1, -1]}'):
        assert server.ask(f"{ISSUE}/ocr", "POST", data).status == 400
    assert not corrected(server).exists()


def test_a_link_in_the_corrections_place_does_not_lead_a_save_over_the_result(server):
    corrected(server).symlink_to("1902-03-01.dia.xml")
    assert "is a link" in save(server, "bolts", shown_version(server)).text


def test_a_later_batch_leaves_a_correction_alone(cli, in_empty_folder):
    write_layout(Path("tree/a.xml"), "Harbour")
    assert cli("batch", "tree", "-o", "out", "--jobs", 1).code == 0
    archive = Archive(Path("out"))
    save_correction(archive, "a", issue_of(("Lantern",)), version_of(archive, archive.current("a")))
    write_layout(Path("tree/a.xml"), "School")
    assert cli("batch", "tree", "-o", "out", "--jobs", 1, "--overwrite").code == 0
    assert dia.read("out/a.dia.xml").articles[0].title == "School"
    assert [len(dia.search("out", word)) for word in ("lantern", "school")] == [1, 0]


def test_training_on_a_batch_takes_only_what_was_corrected(cli, out):
    assert cli("train", "out", "-o", "my.dia-model").refuses(3, "holds no corrected issue")
    copy, in_place = out / "gazette/1902-03-01.corrected.dia.xml", out / "herald/1903-07-01.dia.xml"
    dia.write(dia.read(out / "gazette/1902-03-01.dia.xml"), copy)
    in_place.write_text(in_place.read_text().replace("shuts", "opens"))
    assert truths_among([out], dia.Limits()) == ([copy, in_place], dia.Limits(outside_paths=True))
    copy.write_text(copy.read_text().replace("../../tree/", "../../private/"))
    assert truths_among([out], dia.Limits()) == ([copy, in_place], dia.Limits())
