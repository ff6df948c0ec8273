"""Folders of results, and a server on one."""

import http.client
import re
import signal
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from dia_user import start
from small_gazette import block, gazette, with_adverts

import dia
from dia.archive.scan_places import ScanPlaces
from dia.model import Article, Issue, Page, Role


def issue_of(*stories, **metadata):
    """An issue of one page. A story is a title or None, and then its paragraphs."""
    blocks, articles = [], []
    for number, (title, *paragraphs) in enumerate(stories, 1):
        # A caption never runs on into its neighbour, so each paragraph stays one passage.
        texts = [(Role.HEADLINE, title)] * bool(title) + list(
            zip((Role.BODY, Role.CAPTION), paragraphs, strict=False)
        )
        own = [
            block(f"p1b{place}", role, 50, 100 * place, text)
            for place, (role, text) in enumerate(texts, len(blocks) + 1)
        ]
        blocks += own
        articles.append(Article(f"a{number}", [each.id for each in own]))
    return Issue([Page(1, 2000, 3000, blocks)], articles, metadata=metadata)


def write_archive(folder):
    """What a batch would make of three issues. The first is the gazette, with its scans in folder/tree."""
    out, scans = Path(folder, "out").absolute(), Path(folder, "tree/gazette/1902-03-01").absolute()
    scans.mkdir(parents=True)
    dia.write(with_adverts(gazette(scans)), out / "gazette/1902-03-01.dia.xml")
    for date, title in (("1903-06-30", "Bridge tolls"), ("1903-07-01", "The bridge shuts")):
        issue = issue_of((title, "Carts will pay a penny."), publication="The Herald", date=date)
        dia.write(issue, out / f"herald/{date}.dia.xml")
    ScanPlaces(out).record(scans.parents[1], [])
    return out


class Answer(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def text(self):
        return self.body.decode()


class Server(NamedTuple):
    port: int
    results: Path

    @property
    def address(self):
        return f"http://127.0.0.1:{self.port}"

    def ask(self, path, method="GET", body=None, **headers):
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)) as connection:
            connection.request(
                method, path, body, {name.replace("_", "-"): value for name, value in headers.items()}
            )
            answer = connection.getresponse()
            return Answer(answer.status, answer.headers, answer.read())


@contextmanager
def serving(results, *flags):
    with start("serve", results, "--port", 0, "--jobs", 1, *flags) as process:
        try:
            found = re.fullmatch(r"serving http://127\.0\.0\.1:(\d+)/\n", process.stdout.readline())
            assert found, process.stderr.read()
            yield Server(int(found[1]), Path(results))
        finally:
            process.send_signal(signal.SIGINT)
            log = process.communicate()[1]
        assert "Traceback" not in log, log
