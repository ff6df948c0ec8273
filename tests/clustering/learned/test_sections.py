import numpy as np
import pytest
from learning_pages import block, lines, page_of

from dia.clustering.learned.chains import find_chains
from dia.clustering.learned.context import Context
from dia.clustering.learned.decoding import cut_at_titles, step_matrix
from dia.clustering.learned.sections import department_prior, section_features
from dia.features.beliefs import Beliefs
from dia.features.layout import page_layouts
from dia.model import Box, Role
from dia.pipeline.model_file import load_model


def features_of(*blocks, rules=()):
    """By block, for one column in which the first look was sure of every step."""
    (layout,) = page_layouts(page_of(*blocks, rules=rules))
    order = np.arange(len(blocks))
    steps = step_matrix(len(blocks), order[:-1], order[1:], np.full(len(blocks) - 1, 5))
    features = section_features(Context(Beliefs(layout)), steps, order)
    return {
        each.id: {name.removeprefix("section."): values[index] for name, values in features.items()}
        for index, each in enumerate(layout.blocks)
    }


def dash(top):
    return Box(150, top, 250, top + 2)


def test_a_department_s_heading_governs_the_briefs_under_it_until_a_heading_as_large():
    found = features_of(
        block("department", lines(80, 0, 1, 240, 40, "Local News"), Role.HEADLINE),
        *(block(f"brief{n}", lines(0, 60 + 150 * n, 5), Role.BODY) for n in range(3)),
        block("next", lines(0, 520, 1, 400, 40, "Bridge gives way"), Role.HEADLINE),
        block("story", lines(0, 580, 30), Role.BODY),
        block("after", lines(0, 1330, 5), Role.BODY),
        rules=[dash(192), dash(342), dash(1312)],
    )
    assert np.isnan(found["brief0"]["lines"])
    assert (found["brief2"]["run"], found["brief2"]["run.place"]) == (2, 1)
    assert found["brief2"]["governor.department"] > 0
    assert found["brief2"]["governor.longer"] == pytest.approx(0, abs=1e-6)
    assert np.isnan(found["next"]["governor.size"])
    assert (found["after"]["governor.department"], found["after"]["governor.lines"]) == (0, 30)


@pytest.mark.parametrize(
    ("log_odds", "parts"), [([1.5, 0.5, 1.5], [[0, 1], [2, 3]]), ([3, 2, 3], [[0, 1, 2, 3]])]
)
def test_several_likely_steps_past_a_title_may_be_unlikely_together(log_odds, parts):
    steps = step_matrix(4, np.arange(3), np.arange(1, 4), np.array(log_odds))
    is_paragraph, is_title = np.array([[1, 0, 0, 1], [0, 0, 1, 0]], bool)
    assert cut_at_titles([0, 1, 2, 3], steps, is_paragraph, is_title) == parts
    assert cut_at_titles([0, 1, 2, 3], steps, is_paragraph, np.zeros(4, bool)) == [[0, 1, 2, 3]]


def prior_of(**changes):
    """For a small heading under a dash, in no department."""
    usual = {
        "rule": 0.3, "size": 1, "opener": 0, "like_last": 2, "lines_before": 20, "run": 2,
        "run.longest_rule": 0, "governor.department": 0,
    }  # fmt: skip
    features = {f"section.{name}": value for name, value in (usual | changes).items()}
    features |= {"next_below": True, "b.lines": 5, "a.ends_sentence": 1}
    return np.sign(department_prior({name: np.array([value]) for name, value in features.items()})[0])


def test_a_dash_parts_briefs_in_a_department_and_stories_outside_one():
    department = {"governor.department": 0.15}
    assert prior_of(**department) == prior_of(opener=1, **department) == 1
    assert prior_of(opener=1) == prior_of(like_last=0) == -1
    assert prior_of() == prior_of(like_last=0, run=9) == 0
    assert prior_of(rule=1, **department) == prior_of(size=1.8, **department) == 0


@pytest.mark.parametrize(("confidence", "role"), [(0.9, Role.FURNITURE), (None, Role.HEADLINE)])
def test_a_few_words_that_head_nothing_are_a_label_unless_their_role_was_given(confidence, role):
    label = block("label", lines(2000, 1500, 1, 300, 40, "Town Topics"), Role.HEADLINE)
    label.confidence = confidence
    title = block("h", lines(0, 0, 1, 400, 40, "Bridge gives way"), Role.HEADLINE)
    articles = find_chains(
        page_of(title, block("text", lines(0, 60, 30), Role.BODY), label), load_model().chains, "eng"
    )
    assert label.role is role
    assert len(articles) == 1 + (role is Role.HEADLINE)
