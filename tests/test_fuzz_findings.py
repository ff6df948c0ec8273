"""What the fuzzer found, and that its own stand-in files are sound."""

import json

import pytest

from benchmarks.fuzz import seeds, targets
from dia.batch.state import IssueState, claimed
from dia.clustering.newsreader.scores_file import read_scores
from dia.language.jump_words import load_wording
from dia.model import InputError

OUTSIZED = {"deep": "[" * 5000, "long": "9" * 5000, "infinite": "1e400"}


def test_the_stand_ins_are_read_without_a_refusal(tmp_path):
    found = list(seeds.stand_ins())
    for number, (name, data) in enumerate(found):
        targets.TARGETS[name](data, tmp_path / str(number))
    assert {name for name, _ in found} >= {"traineddata", "model", "batch-state"}


@pytest.mark.parametrize("read", [read_scores, load_wording])
@pytest.mark.parametrize("value", ["deep", "long"])
def test_toml_with_an_outsized_value(tmp_path, read, value):
    (tmp_path / "a.toml").write_text(f"strong = {OUTSIZED[value]}")
    with pytest.raises(InputError, match="is not valid TOML"):
        read(tmp_path / "a.toml")


@pytest.mark.parametrize("value", OUTSIZED)
def test_batch_state_with_an_outsized_version(tmp_path, value):
    (tmp_path / ".dia-batch").mkdir()
    (tmp_path / ".dia-batch/state.json").write_text(f'{{"format": {OUTSIZED[value]}}}')
    with pytest.raises(InputError, match="is damaged"), claimed(tmp_path):
        pass


@pytest.mark.parametrize("change", [{"pages": "x"}, {"articles": None}, {"issue": []}, {"warnings": 1}])
def test_a_record_of_the_wrong_kinds_means_work_is_done_again(tmp_path, change):
    state = IssueState(tmp_path, "a")
    state.save_page("key", b"")
    record = next(tmp_path.rglob("*.gz")).with_name("issue.json")
    for changed in ({}, change):
        record.write_text(json.dumps({"stamp": "s", "row": {"issue": "a", "status": "done"} | changed}))
        assert (state.finished_row("s") is None) == bool(changed)
