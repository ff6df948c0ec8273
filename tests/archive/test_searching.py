import datetime
import json
import os
import shutil
import signal
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from small_archive import issue_of

import dia
from dia.archive.results import Archive
from dia.archive.search.index import Index

GAZETTE, TOLLS, SHUTS = "gazette_1902-03-01_a1", "herald_1903-06-30_a1", "herald_1903-07-01_a1"


def uids(out, query="bridge", **options):
    return [hit.uid for hit in dia.search(out, query, **options)]


def read_by_search(out):
    counts = [0]
    dia.search(out, "bridge", progress=lambda done, total: counts.append(done))
    return counts[-1]


def test_a_hit_shows_its_date_paper_page_title_and_snippet(cli, out):
    done = cli("search", "out", "judges", "-harbour")
    assert (done.code, done.err) == (0, "1 hit\n")
    assert done.out.splitlines()[:3] == [
        "1902-03-01  Estuary Gazette  p. 2  Choir wins a cup",
        "    The judges praised the basses. Rain is expected by Friday.",
        "    gazette_1902-03-01_a4",
    ]
    hit = json.loads(cli("search", "out", "waterproof", "--json").out)
    advert = next(each for each in dia.read(hit["source"]).adverts if each.id == hit["id"])
    assert (hit["kind"], hit["uid"]) == ("advert", advert.uid)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"date_from": 1902, "date_to": "1903-06-30"}, [GAZETTE, TOLLS]),
        ({"date_to": "1903-06"}, [GAZETTE, TOLLS]),
        ({"date_to": "1902"}, [GAZETTE]),
        ({"date_from": datetime.date(1903, 7, 1)}, [SHUTS]),
        ({"publication": "herald"}, [TOLLS, SHUTS]),
        ({"publication": "GAZETTE"}, [GAZETTE]),
        ({"publication": "gaz%"}, []),
        ({"kind": "advert"}, []),
    ],
)
def test_filters(out, options, expected):
    assert uids(out, sort="oldest", **options) == expected


def test_an_issue_of_a_whole_month_is_found_from_any_day_in_it(out):
    dia.write(issue_of(("Lantern",), date="1910-08"), out / "monthly.dia.xml")
    found = [
        uids(out, "lantern", date_from=day, date_to=day) for day in ("1910-07-31", "1910-08-15", "1910-09")
    ]
    assert found == [[], ["monthly_a1"], []]


def test_a_papers_whole_name_does_not_find_longer_ones(out):
    dia.write(issue_of(("Bridge",), publication="Herald Tribune"), out / "tribune.dia.xml")
    assert uids(out, publication="Herald", sort="newest") == [SHUTS, TOLLS]
    assert uids(out, sort="oldest")[-1] == uids(out, sort="newest")[-1] == "tribune_a1"


def test_pages_of_hits_join_up(cli, out):
    dia.write(issue_of(("Cards", "A game of bridge."), ("Teeth", "A bridge of gold.")), out / "x.dia.xml")
    everything = uids(out, limit=None)
    assert len(everything) == 5 == dia.search(out, "bridge", limit=1).total
    assert [uid for offset in (0, 2, 4, 6) for uid in uids(out, limit=2, offset=offset)] == everything
    assert "2 of 5 hits" in cli("search", "out", "bridge", "--limit", 2).err


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        ("out bridge --from 1902-13", 2, "is not a year, month or day"),
        ("out bridge --from 1903 --to 1902", 2, "give the earlier date first"),
        ("out " + "-".join("a" * 201), 2, "more than 200 words"),
        ("nowhere bridge", 3, "is not a folder"),
        ("tree bridge", 3, "holds no results"),
    ],
    ids=range(5),
)
def test_mistakes_are_refused(cli, out, arguments, code, words):
    assert cli("search", *arguments.split()).refuses(code, words)
    assert not Path("tree/.dia-index").exists()


def test_the_index_follows_the_results_and_reads_only_what_changed(out):
    assert (read_by_search(out), read_by_search(out)) == (3, 0)
    dia.write(issue_of(("Tunnel planned",)), out / "herald/1903-06-30.dia.xml")
    (out / "herald/1903-07-01.dia.xml").rename(out / "moved.dia.xml")
    assert read_by_search(out) == 2
    assert (uids(out, "tunnel"), uids(out, "tolls"), uids(out, "shuts")) == ([TOLLS], [], ["moved_a1"])


def test_a_corrected_copy_is_preferred_for_as_long_as_it_is_there(out):
    corrected = out / "herald/1903-06-30.corrected.dia.xml"
    dia.write(issue_of(("Bridge trolls",)), corrected)
    assert (uids(out, "trolls"), uids(out, "tolls")) == ([TOLLS], [])
    corrected.unlink()
    assert (uids(out, "trolls"), uids(out, "tolls")) == ([], [TOLLS])


def test_a_damaged_result_is_reported_each_time_until_it_is_mended(cli, out):
    assert len(uids(out)) == 3
    result = out / "herald/1903-06-30.dia.xml"
    whole = result.read_bytes()
    result.write_bytes(whole[:200])
    for _ in range(2):
        done = cli("search", "out", "bridge")
        assert done.code == 5 and "1903-06-30.dia.xml" in done.err and "2 hits" in done.err
    result.write_bytes(whole)
    assert cli("search", "out", "bridge").code == 0


@pytest.mark.parametrize("harm", ["delete", "overwrite", "cut"])
def test_the_index_is_built_again_whatever_befell_it(out, harm):
    before, index = uids(out), Index(Archive(out)).path
    if harm == "delete":
        shutil.rmtree(index.parent)
    else:
        index.write_bytes(b"no database" * 99 if harm == "overwrite" else index.read_bytes()[:9000])
    assert uids(out) == before


KILLED = """
import os, signal, dia
from dia.archive.search import index
index._SECONDS_A_COMMIT, add = 0, index._add
def add_and_die(database, entry):
    add(database, entry)
    if entry.date == "1903-06-30":
        database.execute("INSERT INTO items (text) VALUES (zeroblob(9000000))")  # Past the cache, so on disk.
        os.kill(os.getpid(), signal.SIGKILL)
index._add = add_and_die
dia.search("out", "bridge")
"""


def test_a_kill_in_the_middle_of_a_transaction_loses_nothing(out):
    assert subprocess.run([sys.executable, "-c", KILLED]).returncode == -signal.SIGKILL
    assert read_by_search(out) == 2 and sorted(uids(out)) == [GAZETTE, TOLLS, SHUTS]
    with closing(sqlite3.connect(Index(Archive(out)).path)) as database:
        assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]


def test_first_searches_side_by_side_agree(out):
    with ThreadPoolExecutor(4) as threads:
        assert [sorted(each) for each in threads.map(uids, [out] * 4)] == [[GAZETTE, TOLLS, SHUTS]] * 4


def test_read_only_results_are_indexed_in_the_users_cache(out, monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    # Permissions do not stop the root user, as whom tests may run.
    monkeypatch.setattr(os, "access", lambda path, mode: False)
    assert len(uids(out)) == 3
    assert not (out / ".dia-index").exists() and list(tmp_path.glob("cache/dia/*/*.sqlite"))


def test_odd_names_are_found_and_links_out_of_the_results_are_not_followed(cli, out):
    dia.write(issue_of(("Lantern",)), out / "caf\udce9 #1?.dia.xml")
    dia.write(issue_of(("Lantern",)), "private/diary.dia.xml")
    (out / "link.dia.xml").symlink_to("../private/diary.dia.xml")
    (out / "linked").symlink_to("../private")
    done = cli("search", "out", "lantern")
    assert (
        done.err.endswith("1 hit\n") and "leads out of the results" in done.err and "not followed" in done.err
    )


def test_a_change_in_place_is_seen_by_the_very_next_search(out):
    result = out / "herald/1903-06-30.dia.xml"
    assert uids(out, "tolls") == uids(out, "tolls") == [TOLLS]
    result.write_text(result.read_text().replace("olls", "ills"))
    assert (uids(out, "tolls"), uids(out, "tills")) == ([], [TOLLS])


@pytest.mark.parametrize("sort", ["oldest", "newest"])
def test_the_first_page_by_date_is_the_start_of_the_whole_list(out, sort):
    for day in range(40):
        # Two papers a day, and a word that the first and last days lack.
        date, word = f"1900-01-{1 + day // 2:02}", "Tide" if 9 < day < 30 else "Calm"
        dia.write(issue_of(*[(f"Daily {word}",)] * 3, date=date), out / f"{day * 7 % 40}.dia.xml")
    for query in ("daily", "tide"):
        everything = uids(out, query, sort=sort, limit=None)
        assert [uids(out, query, sort=sort, limit=1, offset=n)[0] for n in range(3)] == everything[:3]


def test_a_word_in_most_of_many_items_still_gives_titles_first(out, monkeypatch):
    stories = [("Cards", "A game of bridge.")] * 20
    dia.write(issue_of(*stories), out / "a.dia.xml")
    ranked = uids(out, limit=None)
    monkeypatch.setattr("dia.archive.search.finding._MANY_HITS", 10)
    assert uids(out, limit=None) == [GAZETTE, TOLLS, SHUTS, *ranked[3:]]
