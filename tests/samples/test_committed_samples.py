import tomllib

import numpy as np
import pypdfium2
import pytest
from PIL import Image

from dia.evaluation import evaluate
from dia.formats import read_issue
from pagegen.__main__ import write_samples

NAMES = ("scan", "columns", "issue")


@pytest.fixture(scope="module")
def remade(tmp_path_factory):
    folder = tmp_path_factory.mktemp("samples")
    write_samples(folder)
    return folder


def test_the_generator_still_makes_the_committed_samples(samples, remade):
    # Bytes may differ with the versions of FreeType and zlib; words and articles may not.
    evaluation = evaluate(samples, remade)
    assert (len(evaluation.pages), evaluation.worst_pages(), evaluation.warnings) == (6, [], [])
    for name in ("scan.png", "columns.png"):
        old, new = (np.asarray(Image.open(folder / name), float) for folder in (samples, remade))
        assert np.abs(old - new).mean() < 3


def test_every_paragraph_is_printed_in_full(samples):
    stories = tomllib.loads((samples / "pagegen/text/samples.toml").read_text(encoding="utf-8"))["stories"]
    articles = [article for name in NAMES for article in read_issue(samples / f"{name}.truth.xml").articles]
    printed = " ".join(article.text for article in articles).replace("\n\n", " ").replace("-", "")
    written = [
        text for story in stories.values() for text in story.get("paragraphs", []) if text[0] not in "#|"
    ]
    assert [text for text in written if text.replace("-", "") not in printed] == []


def test_the_pdf_has_the_words_of_its_truth_and_one_jump(samples):
    truth = read_issue(samples / "issue.truth.xml")
    for page, printed in zip(truth.pages, pypdfium2.PdfDocument(samples / "issue.pdf"), strict=True):
        true_letters = [c for block in page.blocks for c in block.text if c.isalnum()]
        assert [c for c in printed.get_textpage().get_text_range() if c.isalnum()] == true_letters
    pages = truth.pages_by_block()
    spans = [sorted({pages[name].number for name in article.blocks}) for article in truth.articles]
    assert [span for span in spans if len(span) > 1] == [[1, 4]]


def test_the_truth_of_the_skewed_page_follows_its_rules(samples):
    page = read_issue(samples / "columns.truth.xml").pages[0]
    ink = np.asarray(Image.open(page.image)) < 130
    for left, top, right, bottom in page.rules:
        along = ink[top:bottom, left:right].any(axis=int(bottom - top > right - left))
        assert along.mean() > 0.97
