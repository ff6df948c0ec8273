"""What a person corrects comes out so after training, and the report tells the truth about the rest."""

import shutil
from copy import deepcopy
from dataclasses import replace
from pathlib import Path

import pytest
from learning_pages import blind, block, lines, page_of, unseen_truth

import dia
from dia.formats.training_pages import TRAINING_PAGES
from dia.model import Advert, Article, Box, InputError, Issue, Role
from dia.output.writing import write_issue
from dia.pipeline.job import PageJob
from dia.pipeline.model_file import load_model
from dia.pipeline.settings import Settings
from dia.pipeline.stages import analyse_page
from dia.training.assessing import not_learned
from dia.training.train import adapt_and_save, train
from dia.training.true_pages import TruePage

FIXTURES = Path(__file__).parents[1] / "fixtures"


def run(page, model=None, **settings):
    result = analyse_page(blind(page), PageJob(number=1), Settings(**settings), load_model(model))
    return Issue([result.page], result.articles, adverts=result.adverts)


def groups(wholes):
    return sorted(whole.blocks for whole in wholes)


def roles(issue):
    return {name: each.role for name, each in issue.blocks_by_id().items()}


def rearranged(number):
    """dia's own result, with changes that no model would guess."""
    issue = run(unseen_truth(number).pages[0])
    first, *_, last = (article for article in issue.articles if len(article.blocks) > 3)
    last.blocks.insert(0, first.blocks.pop(0))
    first.blocks.reverse()
    issue.blocks_by_id()[last.blocks[-1]].assign(Role.CROSSHEAD)
    return issue


def trained(folder, *issues, **options):
    paths = [write_issue(issue, folder / f"{number}.xml")[0] for number, issue in enumerate(issues)]
    return train(paths, folder / "model", **options)


def as_read(truth, read):
    """As if dia had found the blocks of `read` in the truth's image."""
    return TruePage("truth", truth, truth.pages[0], {Box(0, 0, read.width, read.height): blind(read)})


@pytest.fixture(scope="module")
def first_round(tmp_path_factory):
    corrected = rearranged(0)
    return corrected, trained(tmp_path_factory.mktemp("first"), corrected)


def test_a_corrected_result_comes_out_as_corrected(first_round):
    corrected, report = first_round
    again = run(corrected.pages[0], report.model)
    assert groups(run(corrected.pages[0]).articles) != groups(corrected.articles)
    assert groups(again.articles) == groups(corrected.articles)
    assert roles(again) == roles(corrected)
    assert not report.not_learned


def test_a_second_round_keeps_the_first(first_round, tmp_path):
    (earlier, report), later = first_round, rearranged(1)
    model = trained(tmp_path, later, base=report.model).model
    for corrected in (earlier, later):
        assert groups(run(corrected.pages[0], model).articles) == groups(corrected.articles)


def test_a_second_round_may_take_a_correction_back(first_round, tmp_path):
    corrected, report = first_round
    undone = run(corrected.pages[0])
    again = run(corrected.pages[0], trained(tmp_path, undone, base=report.model).model)
    assert (groups(again.articles), roles(again)) == (groups(undone.articles), roles(undone))


def test_another_cluster_method_is_not_overruled(first_round):
    corrected, report = first_round
    again = run(corrected.pages[0], report.model, cluster="columns")
    assert sorted(map(sorted, groups(again.articles))) != sorted(map(sorted, groups(corrected.articles)))


def test_a_model_of_format_1_is_adapted(tmp_path):
    corrected = rearranged(0)
    model = trained(tmp_path, corrected, base=FIXTURES / "format-1.dia-model").model
    assert load_model(model).classifier.items is None
    assert set(load_model(model).adaptations[0].corrections) == {"kinds", "roles", "rescoring", "joins"}
    assert groups(run(corrected.pages[0], model).articles) == groups(corrected.articles)


def test_adverts_come_out_as_they_were_gathered(tmp_path):
    parts = [block(f"d{n}", lines(500 * (n % 2), 900 * n, 3 + n), Role.ADVERT) for n in range(3)]
    truth = Issue([page_of(*parts)], adverts=[Advert("x", ["d0", "d2"]), Advert("y", ["d1"])])
    assert groups(run(truth.pages[0], trained(tmp_path, truth).model).adverts) == [["d0", "d2"], ["d1"]]


def test_a_block_that_was_split_is_cut_again_until_it_is_joined(tmp_path):
    column = lines(0, 0, 12)
    parts = block("a", column[:7], Role.BODY), block("b", column[7:], Role.BODY)
    truth = Issue([page_of(*parts)], [Article("x", ["a"]), Article("y", ["b"])])
    read = page_of(block("all", column))
    report = adapt_and_save(load_model(), [as_read(truth, read)], tmp_path / "model")
    again = run(read, report.model)
    assert groups(again.articles) == [["all"], ["all-2"]]
    assert [len(each.lines) for each in again.pages[0].blocks] == [7, 5]
    joined = Issue([page_of(block("all", column, Role.BODY))], [Article("x", ["all"])])
    report = adapt_and_save(load_model(report.model), [as_read(joined, read)], tmp_path / "next")
    assert groups(run(read, report.model).articles) == [["all"]]


def test_a_block_that_was_drawn_is_named_as_not_learned(tmp_path):
    found, drawn = block("a", lines(0, 0, 12), Role.BODY), block("b", lines(900, 900, 2), Role.BODY)
    truth = Issue([page_of(found, drawn)], [Article("x", ["a", "b"])])
    report = adapt_and_save(load_model(), [as_read(truth, page_of(found))], tmp_path / "model")
    assert report.not_learned == ["truth, page 1: dia finds no block at b"]
    assert "Not learned:\n  truth, page 1: dia finds no block at b" in report.table()


def test_each_kind_of_difference_is_named():
    corrected = rearranged(0)
    page = TruePage("truth", corrected, corrected.pages[0])
    faults = dict(
        line.split(": ")[1].split(" for ") for line in not_learned([page], [page.result(load_model())])
    )
    last = [article for article in corrected.articles if len(article.blocks) > 3][-1]
    assert (faults["another article"], faults["another role"]) == (last.blocks[0], last.blocks[-1])
    assert set(faults) == {"another article", "another role", "another order"}


def test_a_link_between_pages_that_is_not_found_is_named(tmp_path):
    texts = {"a": "The harbour board met on Monday and agreed.", "b": "Wheat stood firm at market all week."}
    pages = [
        replace(page_of(block(name, lines(0, 900, 12, text=text), Role.BODY)), number=number)
        for number, (name, text) in zip((1, 5), texts.items(), strict=True)
    ]
    (line,) = trained(tmp_path, Issue(pages, [Article("x", ["a", "b"])])).not_learned
    assert line.endswith("x is not followed from page 1 to page 5")


def test_a_spread_is_learned_side_by_side(tmp_path):
    left = [block(name, lines(0, top, 9), Role.BODY) for name, top in (("a", 0), ("b", 2000))]
    right = block("c", lines(2100, 50, 5), Role.ADVERT)
    truth = Issue([replace(page_of(*left, right), width=4000)], [Article("x", ["b", "a"])])
    sides = {
        Box(0, 0, 2000, 3000): blind(page_of(*left)),
        Box(2000, 0, 4000, 3000): page_of(block("c", lines(100, 50, 5))),
    }
    report = adapt_and_save(load_model(), [TruePage("truth", truth, truth.pages[0], sides)], tmp_path / "m")
    first, second = (run(side, report.model) for side in sides.values())
    assert (groups(first.articles), groups(second.adverts), report.not_learned) == ([["b", "a"]], [["c"]], [])


def test_pages_that_teach_nothing_leave_the_trees_alone_and_the_report_says_so(tmp_path):
    report = trained(tmp_path, *(run(unseen_truth(number).pages[0]) for number in range(2)))
    assert report.is_better is False
    assert "no better than the old one" in report.table()
    assert not load_model(report.model).adaptations[0].corrections


def doubtful(number, *confidences):
    """A result of one page, with an article for each confidence."""
    texts = [block(f"p{number}b{n}", lines(0, 300 * n, 9), Role.BODY) for n in range(len(confidences))]
    articles = [Article(f"a{t.id}", [t.id], confidence=c) for t, c in zip(texts, confidences, strict=True)]
    return Issue([replace(page_of(*texts), number=number)], articles)


def test_pages_that_nobody_marked_are_not_learned_but_suggested(tmp_path):
    parts = doubtful(1, 0.1), doubtful(2, 0.4), doubtful(3, 0.99), doubtful(4, 0.3, 0.4)
    issue = Issue([part.pages[0] for part in parts], [each for part in parts for each in part.articles])
    report = trained(tmp_path, replace(deepcopy(issue), metadata={TRAINING_PAGES: "1"}))
    assert report.pages == 1
    assert report.next_pages == [(tmp_path / "0.xml", 4), (tmp_path / "0.xml", 2)]
    with pytest.raises(InputError, match="no page marked for training"):
        trained(tmp_path, replace(issue, metadata={TRAINING_PAGES: "none"}))


@pytest.mark.parametrize("is_batch", [True, False], ids=["a batch's output", "any folder"])
def test_results_that_nobody_corrected_are_not_learned_but_suggested(tmp_path, is_batch):
    if is_batch:
        (tmp_path / ".dia-batch").mkdir()
    for name, confidence in (("a", 0.1), ("a.corrected", 0.1), ("b", 0.95), ("c", 0.2)):
        dia.write(doubtful(1, confidence), tmp_path / f"{name}.dia.xml")
    report = dia.train(tmp_path, tmp_path / "model")
    assert (report.pages, report.next_pages) == (1, [(tmp_path / "c.dia.xml", 1)])
    assert f"Most worth correcting next:\n  {tmp_path / 'c.dia.xml'}, page 1" in report.table()


def test_another_paper_is_not_suggested_and_is_warned_of_among_the_truth(tmp_path):
    def write(name, paper, confidence):
        dia.write(
            replace(doubtful(1, confidence), metadata={"publication": paper}), tmp_path / f"{name}.dia.xml"
        )

    write("a.corrected", "The Herald", 0.5)
    write("b", "Evening Star", 0.1)
    write("c", "HERALD", 0.4)
    report = dia.train(tmp_path, tmp_path / "model")
    assert (report.next_pages, report.warnings) == ([(tmp_path / "c.dia.xml", 1)], [])
    write("b.corrected", "Evening Star", 0.1)
    assert "several papers (The Herald, Evening Star)" in dia.train(tmp_path, tmp_path / "model").warnings[0]


def test_a_scan_whose_result_was_retyped_split_and_cleared_of_a_scrap_comes_out_so(samples, tmp_path):
    scan, options = shutil.copy(samples / "scan.png", tmp_path), {"lang": "eng", "jobs": 1}
    result = dia.run(scan, **options)
    page, blocks = result.pages[0], result.blocks_by_id()
    story = max(result.articles, key=lambda article: len(blocks[article.blocks[-1]].lines))
    title, last = blocks[story.blocks[0]], blocks[story.blocks[-1]]
    title.lines[0].text, title.lines[0].words = "Other words altogether", []
    foot, last.lines = block(f"{last.id}-2", last.lines[2:], Role.BODY), last.lines[:2]
    last.box = Box.around(line.box for line in last.lines)
    result.articles.append(Article("new", [foot.id]))
    other = next(article for article in result.articles if article is not story and len(article.blocks) > 1)
    scrap = next(blocks[name] for name in other.blocks if 0 < len(blocks[name].lines) <= 2)
    other.blocks.remove(scrap.id)
    page.blocks = [each for each in [*page.blocks, foot] if each is not scrap]
    dia.write(result, tmp_path / "scan.corrected.dia.xml")
    report = dia.train(tmp_path, tmp_path / "model")
    again = dia.run(scan, model=report.model, **options)
    assert groups(again.articles) == groups(result.articles)
    assert again.blocks_by_id()[scrap.id].role is Role.FURNITURE
    assert not report.not_learned


def test_a_banner_that_was_moved_to_another_story_stays_there(corpus, tmp_path):
    (pdf,) = (corpus / "pdfs" / "new-york-times").rglob("*.pdf")
    options = {"lang": "eng", "jobs": 1}
    result = dia.run(pdf, **options)
    blocks = result.blocks_by_id()
    banner = max((b for b in blocks.values() if b.role is Role.HEADLINE), key=lambda b: b.box.width).id
    home = next(article for article in result.articles if banner in article.blocks)
    story = max((each for each in result.articles if each is not home), key=lambda each: len(each.blocks))
    home.blocks.remove(banner)
    story.blocks.insert(0, banner)
    result.articles = [article for article in result.articles if article.blocks]
    dia.write(result, tmp_path / "front.corrected.dia.xml")
    report = dia.train(tmp_path, tmp_path / "model", limits=dia.Limits(outside_paths=True))
    assert groups(dia.run(pdf, model=report.model, **options).articles) == groups(result.articles)
    assert not report.not_learned
