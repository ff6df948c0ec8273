import errno
import itertools
import json
import os
import shutil
import signal
from concurrent.futures import Future
from pathlib import Path

import pytest
from dia_user import is_gone, layout, names_in, results_in, start, wait_until, write_layout, write_scan

import dia
from dia.batch import driver
from dia.batch.state import IssueState
from dia.formats.issue_xml import from_bytes
from dia.pipeline.settings import Settings

pytestmark = pytest.mark.usefixtures("in_empty_folder")

BATCH = ("batch", "tree", "-o", "out", "--jobs", 1)
OUT = Path("out")
FIXTURE = Path(__file__).parents[1] / "fixtures" / "batch-state-1"


class InThisProcess:
    """Workers that start at once, for the tests that run a batch many times."""

    size = 1

    def __init__(self, size):
        self.pages = []

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        pass

    def submit(self, task, seconds):
        if task.func.__name__ == "do_page":
            self.pages.append(task.args[0].given.blocks[0].text)
        future = Future()
        future.set_result((task(), 0.0))
        return future


@pytest.fixture
def pages_done(monkeypatch):
    """Runs the batch, and gives the pages that it worked on."""

    def run(**settings):
        workers = InThisProcess(1)
        monkeypatch.setattr(driver, "Pool", lambda size, warm_up: workers)
        driver.run_batch(Path("tree"), OUT, Settings(**settings))
        return "".join(sorted(workers.pages))

    return run


def saved_pages():
    return len(list(OUT.glob(".dia-batch/*/*/*.xml.gz")))


def test_a_batch_logs_reports_and_gives_what_run_gives(cli, expected, report):
    done = cli("batch", "tree", "-o", "out", "--jobs", 2)
    assert done.code == 0 and results_in(OUT) == expected
    assert done.out == "3 issues, 6 pages, 12 articles; the report is out/report.jsonl\n"
    assert "[3 of 3 issues, 6 pages, " in done.err and " pages a minute, 0:00:00 left] done: " in done.err
    assert list(report()) == ["1901/feb.xml", "1901/jan.xml", "1902/mar.xml"]
    issue = dia.run("tree/1901/jan.xml", output="alone.xml", jobs=1)
    assert Path("alone.xml").read_bytes() == expected["1901/jan.dia.xml"]
    row = report()["1901/jan.xml"]
    assert row.pop("seconds") >= 0
    assert row == {
        "issue": "1901/jan.xml",
        "output": "1901/jan.dia.xml",
        "status": "done",
        "pages": 3,
        "failed_pages": 0,
        "articles": 6,
        "adverts": len(issue.adverts),
        "low_confidence": sum(article.doubtful for article in issue.articles),
        "error": None,
        "warnings": [],
    }


def test_scans_and_layouts_give_the_same_bytes_as_alone_even_with_results_inside_the_tree(cli):
    write_scan(Path("tree/jan.tif"), "Harbour news", "School news")
    write_layout(Path("tree/feb"), "A", "B", format="page")
    assert cli("batch", "tree", "-o", "tree/out", "--jobs", 1).code == 0
    assert "already done: 2" in cli("batch", "tree", "-o", "tree/out").err
    dia.run("tree/jan.tif", output="tree/alone/jan.dia.xml", jobs=1)
    dia.run("tree/feb", output="tree/alone/feb.dia.xml", jobs=1)
    assert results_in(Path("tree/out")) == results_in(Path("tree/alone"))


@pytest.mark.parametrize(("stop", "code"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_a_stopped_batch_goes_on_to_the_same_bytes(expected, faults, pages_done, stop, code):
    faults.set("C", "hang")
    with start(*BATCH) as batch:
        worker = faults.worker_on("C")
        wait_until(lambda: saved_pages() == len(faults.started()) - 1)
        batch.send_signal(stop)
        assert "Traceback" not in batch.communicate()[1]
    assert batch.returncode == code
    wait_until(lambda: is_gone(worker), 20)
    (OUT / "1901").mkdir(exist_ok=True)
    (OUT / "1901/.half.dia-partial").write_text("<issue")
    assert {"A", "B"} < set(faults.started())
    assert set(pages_done()) == set("ABCDEF") - set(faults.started()) | {"C"}
    assert results_in(OUT) == expected


def test_a_disk_that_fills_at_any_write_loses_nothing(expected, pages_done, monkeypatch, report):
    sync = os.fsync
    for room in itertools.count():
        writes = itertools.count()

        def sync_until_full(file, writes=writes, room=room):
            if next(writes) >= room:
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

        shutil.rmtree(OUT, ignore_errors=True)
        monkeypatch.setattr(os, "fsync", sync_until_full)
        try:
            pages_done()
            break
        except dia.OutputError as error:
            assert "No space left" in str(error)
        monkeypatch.setattr(os, "fsync", sync)
        assert results_in(OUT).items() <= expected.items()
        saved = saved_pages()
        assert len(pages_done()) == 6 - saved
        assert results_in(OUT) == expected and len(report()) == 3
    assert room > 12


def test_only_what_changed_is_done_again(expected, pages_done, report):
    assert pages_done() == "ABCDEF"
    rows, written = report(), (OUT / "1901/feb.dia.xml").stat().st_ino
    assert pages_done(limits=dia.Limits(seconds=5)) == "" and report() == rows
    write_layout(Path("tree/1901/jan.xml"), "A", "X", "C")
    os.utime("tree/1902/mar.xml")
    assert pages_done() == "X"
    assert dia.read(OUT / "1901/jan.dia.xml").articles[2].title == "X"
    assert (OUT / "1901/feb.dia.xml").stat().st_ino == written
    assert saved_pages() == 6
    assert pages_done(link="none") == ""
    assert (OUT / "1901/feb.dia.xml").stat().st_ino != written
    assert pages_done(cluster="columns") == "ACDEFX"


def test_a_settings_file_counts_by_its_content(expected, pages_done):
    scores = Path("scores.toml")
    scores.write_text("# first")
    pages_done(cluster="newsreader", scores=scores)
    assert pages_done(cluster="newsreader", scores=shutil.copy(scores, Path("copy.toml"))) == ""
    scores.write_text("# second")
    assert pages_done(cluster="newsreader", scores=scores) == "ABCDEF"


def test_a_deleted_result_and_damaged_state_are_made_good(expected, pages_done):
    pages_done()
    (OUT / "1901/jan.dia.xml").unlink()
    assert pages_done() == "" and results_in(OUT) == expected
    for file in OUT.glob(".dia-batch/*/*/*"):
        file.write_bytes(file.read_bytes()[:-9])
    assert pages_done() == "ABCDEF" and results_in(OUT) == expected


def test_a_second_batch_on_the_same_folder_is_turned_away(cli, expected, faults):
    faults.set("B", "wait")
    with start(*BATCH) as first:
        faults.worker_on("B")
        second = cli(*BATCH, "--cluster", "columns")
        faults.clear()
        first.communicate()
    assert second.refuses(3, "another batch")
    assert first.returncode == 0 and results_in(OUT) == expected


@pytest.mark.parametrize("code", [errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP])
def test_a_file_system_without_locks_gets_a_warning(expected, pages_done, monkeypatch, caplog, code):
    def flock(*arguments):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr("fcntl.flock", flock)
    pages_done()
    assert "has no locks" in caplog.text and results_in(OUT) == expected


def test_an_edited_result_is_kept_until_the_flag_says_otherwise(cli, expected, pages_done, report):
    pages_done()
    result = OUT / "1902/mar.dia.xml"
    result.write_text(edited := result.read_text().replace("Frost", "Fog"))
    assert pages_done() == "" and report()["1902/mar.xml"]["status"] == "done"
    assert pages_done(cluster="columns") == "ABCDE" and result.read_text() == edited
    assert "add --overwrite" in report()["1902/mar.xml"]["error"]
    assert cli(*BATCH, "--overwrite").code == 0 and results_in(OUT) == expected


def test_warnings_reach_the_log_and_the_report_and_stay_there(cli, report):
    issue = layout("A", "B")
    issue.pages[1].warnings.append("the print is faint")
    issue.articles = [dia.Article("a1", ["p1b1"])]
    dia.write(issue, path := Path("tree/jan.xml"))
    path.write_text(path.read_text().replace("<title>A", "<title>Another"))
    assert "dia: warning: jan.xml: page 2: the print is faint" in cli(*BATCH).err
    assert "the report has warnings on 1 issue" in cli(*BATCH).err
    of_issue, of_page = report()["jan.xml"]["warnings"]
    assert "an edit to the text of a1" in of_issue and of_page == "page 2: the print is faint"


def test_a_crash_a_hang_or_a_bad_file_costs_that_page_only(cli, expected, faults, report):
    faults.set("B", "crash"), faults.set("F", "hang")
    Path("tree/cut.zip").write_bytes(write_layout(Path("whole.zip"), "G", format="mets").read_bytes()[:300])
    write_scan(Path("tree/scans/1.png"), "News")
    Path("tree/scans/2.png").touch()
    assert cli("batch", "tree", "-o", "out", "--jobs", 2, "--timeout", 10).code == 5
    assert {
        issue: (row["status"], row["failed_pages"], row["articles"]) for issue, row in report().items()
    } == {
        "cut.zip": ("failed", 0, 0),
        "1901/feb.xml": ("done", 0, 4),
        "1901/jan.xml": ("partial", 1, 4),
        "1902/mar.xml": ("failed", 1, 0),
        "scans": ("partial", 1, 1),
    }
    assert "page 2: its worker crashed" in report()["1901/jan.xml"]["error"]
    assert "time limit" in report()["1902/mar.xml"]["error"]
    assert "2.png is empty" in dia.read(OUT / "scans.dia.xml").pages[1].error

    faults.clear(), faults.forget()
    cli(*BATCH)
    assert set(faults.started()) - {""} == {"B", "F"}
    assert expected.items() <= results_in(OUT).items()


def test_a_missing_language_stops_the_batch_before_it_starts(cli):
    write_scan(Path("tree/jan/1.png"), "News")
    assert cli(*BATCH, "--lang", "xyz").refuses(4, "xyz")
    assert not OUT.exists()


def test_state_of_format_1_is_read(expected, pages_done):
    shutil.copytree(FIXTURE, OUT / ".dia-batch")
    state = IssueState(OUT, "1902/mar.xml")
    (saved,) = OUT.glob(".dia-batch/*/*/*.xml.gz")
    stamp = json.loads(saved.with_name("issue.json").read_text())["stamp"]
    assert state.finished_row(stamp).articles == 2 and state.finished_row("another") is None
    assert from_bytes(state.saved_page(saved.name.split(".")[0]), OUT).pages[0].blocks[0].text == "F"
    pages_done()
    assert results_in(OUT)["1901/jan.dia.xml"] == expected["1901/jan.dia.xml"]


def test_state_of_a_later_format_is_refused_and_left_alone(cli, expected):
    (OUT / ".dia-batch").mkdir(parents=True)
    (OUT / ".dia-batch/state.json").write_text('{"format": 2}')
    assert cli(*BATCH).refuses(3, "format 2", "upgrade")
    assert names_in(OUT) == [".dia-batch"]


def test_a_publication_or_date_rewrites_the_results_and_reads_no_page_again(expected, pages_done):
    assert pages_done()
    assert pages_done(publication="The Harbour Courier", date="1902-03-15") == ""
    given = {"publication": "The Harbour Courier", "date": "1902-03-15"}
    assert [dia.read(OUT / name).metadata for name in expected] == [given] * 3
    assert pages_done() == "" and results_in(OUT) == expected
