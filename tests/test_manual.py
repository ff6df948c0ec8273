"""The manual's examples run as written on the samples, and what it quotes is there."""

import ast
import re
import shlex
import shutil
import subprocess
import sys
from itertools import takewhile
from pathlib import Path

import pytest
from small_archive import serving

from dia.cli.parser import build_parser

pytestmark = pytest.mark.usefixtures("in_empty_folder")

ROOT = Path(__file__).parents[1]


def fenced(page, languages):
    blocks = re.findall(r"^```(\w*)\n(.*?)^```$", (ROOT / page).read_text(), re.DOTALL | re.MULTILINE)
    return [text for language, text in blocks if language in languages]


def dia_commands(page):
    lines = "".join(fenced(page, ("", "sh", "bash", "console"))).replace("\\\n", " ").splitlines()
    commands = (re.match(r"(?:\$ )?(?:\.venv/bin/)?dia (.*)", line) for line in lines)
    return [shlex.split(command[1], comments=True) for command in commands if command]


@pytest.fixture(autouse=True)
def copy_of_samples(in_empty_folder, samples):
    shutil.copytree(samples, "samples", ignore=shutil.ignore_patterns("pagegen", "*.dia.*"))


def test_the_readmes_commands_work_in_the_order_given(cli):
    commands = dia_commands("README.md")
    assert {"run", "segment", "train"} <= {command[0] for command in commands}
    for command in commands:
        if command[0] == "serve":
            with serving(*command[1:]) as server:
                assert "<mark>Harbour</mark>" in server.ask("/?q=harbour").text
            continue
        done = cli(*command)
        assert done.code == 0 and done.out, (command, done.err)


@pytest.mark.parametrize("page", ["README.md", "docs/api.md"])
def test_the_python_examples_print_articles(page):
    Path("example.py").write_text("\n".join(fenced(page, ("python",))))
    done = subprocess.run([sys.executable, "example.py"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert re.search("Harbour bridge|Trains to return", done.stdout)


def test_every_command_in_the_manual_has_flags_that_exist():
    pages = [page.relative_to(ROOT) for page in (ROOT / "docs").glob("*.md")]
    commands = [command for page in pages for command in dia_commands(page)]
    assert len(commands) > 5
    for command in commands:
        words = takewhile(lambda word: word not in ("|", ">", "&&"), command)
        assert build_parser().parse_args(list(words)).command == command[0]


def test_every_link_in_the_manual_leads_to_a_page_and_a_heading():
    def anchors(page):
        headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
        return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}

    pages = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]
    links = [(page, link) for page in pages for link in re.findall(r"\]\((?!http)(.*?)\)", page.read_text())]
    assert len(links) > 50
    for page, link in links:
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.is_file() and (not anchor or anchor in anchors(target)), (page.name, link)


def test_every_message_that_the_manual_quotes_is_in_the_source():
    packages = ("dia", "ocr", "clustering")
    trees = (ast.parse(file.read_text()) for name in packages for file in (ROOT / name).rglob("*.py"))
    strings = "\n".join(str(n.value) for tree in trees for n in ast.walk(tree) if isinstance(n, ast.Constant))
    cells = re.findall(r"^\| (`.*?) \|", (ROOT / "docs/errors.md").read_text(), re.MULTILINE)
    quoted = [words for cell in cells for words in re.findall("`(.*?)`", cell)]
    assert len(quoted) > 50
    assert [words for words in quoted if words not in strings] == []
