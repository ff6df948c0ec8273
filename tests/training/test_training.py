import shutil
from copy import deepcopy
from dataclasses import replace

import pytest
from learning_pages import analysed, blind, block, lines, page_of, unseen_truth

from dia.geometry.upright import with_boxes
from dia.model import Article, InputError, Issue, OutputError, Role, UsageError
from dia.output.writing import write_issue
from dia.pipeline.model_file import load_model
from dia.training import truth as truth_module
from dia.training.answers import carry, true_answers
from dia.training.train import train
from dia.training.truth import find_truths


def in_house_style(number):
    """A library that counts every deck and kicker as a byline, which the shipped model cannot know."""
    truth = deepcopy(unseen_truth(number, "interlocking"))
    for each in truth.pages[0].blocks:
        if each.role is Role.SUBTITLE:
            each.assign(Role.BYLINE)
    return truth


def written(folder, *truths):
    return [write_issue(truth, folder / f"{number}.xml")[0] for number, truth in enumerate(truths)]


def share_right(model, role, wanted, layout="interlocking"):
    """Of the blocks that have a role on new pages, the share that the model gives the wanted one."""
    verdicts = []
    for number in range(10, 16):
        truth = unseen_truth(number, layout)
        made = {each.id: each.role for each in analysed(blind(truth.pages[0]), model)[0].blocks}
        verdicts += [made[each.id] is wanted for each in truth.pages[0].blocks if each.role is role]
    return sum(verdicts) / len(verdicts)


@pytest.fixture(scope="module")
def adapted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("truth")
    written(folder / "deep" / "down", *map(in_house_style, range(5)))
    (folder / "notes.txt").write_text("not truth")
    return train([folder], folder / "out.dia-model")


def test_a_few_pages_teach_a_house_style(adapted):
    assert share_right(load_model(), Role.SUBTITLE, Role.BYLINE) < 0.1
    assert share_right(load_model(adapted.model), Role.SUBTITLE, Role.BYLINE) > 0.5


@pytest.mark.parametrize("role", [Role.HEADLINE, Role.BODY, Role.ADVERT])
def test_adapting_keeps_what_was_known_of_other_layouts(adapted, role):
    before, after = (
        share_right(load_model(path), role, role, "column-flow") for path in (None, adapted.model)
    )
    assert after > before - 0.05


def test_the_report_gives_each_role_before_and_after(adapted):
    assert adapted.pages == 5
    assert adapted.classes[Role.BYLINE].recall > adapted.before[Role.BYLINE].recall
    row = next(line for line in adapted.table().splitlines() if line.startswith("body"))
    score = adapted.classes[Role.BODY]
    assert row.split()[1:4] == [str(score.true), f"{score.precision:.3f}", f"{score.recall:.3f}"]


def test_the_report_gives_articles_and_headlines_and_says_that_the_model_is_better(adapted):
    lines = adapted.table().splitlines()
    for name in ("whole", "headed"):
        row = next(line for line in lines if f"({name})" in line)
        columns = (adapted.figures_before, adapted.figures, adapted.figures_trained)
        assert row.split()[-3:] == [f"{figures[name]:.3f}" for figures in columns]
    assert adapted.figures_trained["whole"] == 1
    assert adapted.is_better
    assert "no better than the old one" not in adapted.table()


def test_a_page_is_never_scored_by_a_model_that_saw_it(tmp_path):
    odd = deepcopy(unseen_truth(1))
    for each in odd.pages[0].blocks:
        if each.role is Role.BODY:
            each.assign(Role.TABLE)
    report = train(written(tmp_path, unseen_truth(0), odd), tmp_path / "model")
    assert report.classes[Role.TABLE].recall < 0.2


def test_one_page_trains_the_same_bytes_twice_and_says_that_it_cannot_be_tested(tmp_path):
    paths = written(tmp_path, in_house_style(0))
    first, second = (train(paths, tmp_path / name) for name in "ab")
    assert first.model.read_bytes() == second.model.read_bytes()
    assert not first.classes
    assert "give two or more" in first.table()


def test_training_from_scratch_gives_a_working_model_and_a_warning(tmp_path):
    story = [block("h", lines(0, 0, 1, 400, 50), Role.HEADLINE), block("t", lines(0, 70, 20), Role.BODY)]
    other = [block("h2", lines(0, 600, 1, 400, 50), Role.HEADLINE), block("t2", lines(0, 670, 20), Role.BODY)]
    truth = Issue([page_of(*story, *other)], [Article("a", ["h", "t"]), Article("b", ["h2", "t2"])])
    report = train(written(tmp_path, *[truth] * 12), tmp_path / "model", from_scratch=True)
    _, articles = analysed(blind(truth.pages[0]), load_model(report.model))
    assert [article.blocks for article in articles] == [["h", "t"], ["h2", "t2"]]
    assert "weak model" in report.warnings[0]


def test_truth_with_an_image_is_learned_from_the_blocks_that_dia_finds(samples, tmp_path, monkeypatch):
    seen, read = [], truth_module._sides
    monkeypatch.setattr(truth_module, "_sides", lambda *a: seen.append(read(*a)) or seen[-1])
    report = train([samples / "issue.truth.xml"], tmp_path / "model")
    assert len(seen) == 4
    found = sum(len(page.blocks) for sides in seen for page in sides.values())
    assert 0.9 * found < sum(score.true for score in report.classes.values()) <= found


def test_a_missing_image_is_a_warning(samples, tmp_path):
    report = train([shutil.copy(samples / "scan.truth.xml", tmp_path / "t.xml")], tmp_path / "model")
    assert "scan.png does not exist" in report.warnings[0]


def test_truth_is_carried_onto_other_blocks_at_another_scale():
    parts = block("h", lines(0, 0, 1), Role.HEADLINE), block("t", lines(0, 24, 9), Role.BODY)
    truth = page_of(*parts, block("ad", lines(500, 0, 4), Role.ADVERT))
    ours = page_of(
        block("all", lines(0, 0, 10)), block("bit", lines(500, 24, 1)), block("far", lines(0, 900, 1))
    )
    ours = replace(with_boxes(ours, lambda box: box.scaled(0.5)), width=1000, height=1500)
    answers = carry(truth, true_answers(Issue([truth], [Article("a", ["h", "t"])]), truth), ours)
    assert {name: (each.role, each.article, each.purity) for name, each in answers.items()} == {
        "all": (Role.BODY, "a", 0.9),
        "bit": (Role.ADVERT, None, 1.0),
    }


def test_a_result_beside_its_corrected_copy_is_not_truth(tmp_path):
    for name in ("scan.dia.xml", "scan.corrected.dia.xml"):
        write_issue(unseen_truth(0), tmp_path / name)
    assert find_truths([tmp_path]).files == [tmp_path / "scan.corrected.dia.xml"]


def test_bad_requests_are_refused_and_write_nothing(tmp_path):
    (unlabelled,) = written(tmp_path, Issue([blind(unseen_truth(0).pages[0])]))
    (tmp_path / "empty").mkdir()
    for truths, message in (
        ([unlabelled], "no roles and no articles"),
        ([tmp_path / "empty"], "holds no layout file"),
        ([tmp_path / "absent"], "does not exist"),
    ):
        with pytest.raises(InputError, match=message):
            train(truths, tmp_path / "model")
    with pytest.raises(UsageError, match="--from-scratch"):
        train([unlabelled], tmp_path / "model", base=unlabelled, from_scratch=True)
    with pytest.raises(OutputError):
        train([unlabelled], unlabelled)
    assert not (tmp_path / "model").exists()


def test_roles_and_articles_are_learned_from_a_library_s_page_files(corpus, tmp_path):
    report = train([corpus / "native" / "newseye-page"], tmp_path / "model")
    assert report.pages == 2
    assert report.classes[Role.BODY].true > 100
