import json
from pathlib import Path

import pytest
from small_gazette import gazette, with_adverts

import dia

pytestmark = pytest.mark.usefixtures("in_empty_folder")

BASE = "https://example.org/papers"


@pytest.fixture
def tree(in_empty_folder):
    issue = with_adverts(gazette())
    issue.pages.pop()
    dia.write(issue, "tree/1935/august.xml")


def test_adverts_are_counted_in_the_summaries_and_the_report(cli, tree):
    assert "4 articles and 2 adverts on 2 pages" in cli("run", "tree/1935/august.xml", "-o", "a.xml").out
    assert "4 articles, 2 adverts;" in cli("batch", "tree", "-o", "results").out
    assert json.loads(Path("results/report.jsonl").read_text())["adverts"] == 2


@pytest.mark.parametrize("command", ["run", "convert"])
def test_a_manifest_gets_the_addresses_that_are_given(cli, tree, command):
    flags = "--base-url", BASE, "--image-service", BASE + "/iiif/{page}"
    assert cli(command, "tree/1935/august.xml", "-o", "a.iiif.json", *flags).code == 0
    text = Path("a.iiif.json").read_text()
    assert json.loads(text)["id"] == f"{BASE}/a.iiif.json" and f"{BASE}/iiif/2/full" in text
    assert cli(command, "tree/1935/august.xml", "-o", "b.iiif", "--base-url", "x").refuses(2, "--base-url")


def test_each_manifest_of_a_batch_has_the_address_of_its_own_folder(cli, tree):
    cli("batch", "tree", "-o", "results")
    done = cli("convert", "results", "--format", "iiif", "-o", "site", "--base-url", BASE)
    assert done.code == 0
    (manifest,) = Path("site").rglob("manifest.json")
    assert json.loads(manifest.read_text())["id"] == f"{BASE}/{manifest.relative_to('site').as_posix()}"
