"""Real pages of papers that the shipped model never saw. Each floor is a little under today's figure."""

from dataclasses import replace

import pytest

import dia


@pytest.mark.parametrize(
    ("issue", "numbers", "floors"),
    [
        ("scans/to-vima/1968-12-31", [1], {"f1": 0.75, "placed": 0.8, "headed": 0.65, "titles": 0.85}),
        ("scans/times-of-india/2018-01-01", [1, 4, 6], {"f1": 0.83, "whole": 0.75, "adverts": 0.7}),
        ("pdfs/new-york-times/2020-11-11-front", [1], {"f1": 0.92, "placed": 0.97, "headed": 0.85}),
    ],
)
def test_real_pages_keep_their_accuracy(corpus, issue, numbers, floors):
    truth = dia.read(corpus / issue / "truth.xml.gz")
    pages = [page for page in truth.pages if page.number in numbers]
    on_pages = {block.id for page in pages for block in page.blocks}
    articles = [
        replace(each, blocks=own)
        for each in truth.articles
        if (own := [*filter(on_pages.__contains__, each.blocks)])
    ]
    pages = [replace(page, number=number) for number, page in enumerate(pages, 1)]
    result = dia.run([page.image for page in pages], lang=truth.lang, jobs=1)
    figures = dia.evaluate(replace(truth, pages=pages, articles=articles), result).figures
    assert {name: figures[name] for name, floor in floors.items() if figures[name] < floor} == {}
