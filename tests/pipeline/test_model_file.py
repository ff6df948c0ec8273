import gzip
import json
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from learning_pages import analysed, blind, unseen_truth

from dia.model import InputError
from dia.pipeline.model_file import SHIPPED, load_model, save_model

FORMAT_1 = Path(__file__).parents[1] / "fixtures" / "format-1.dia-model"
FORMAT_2 = FORMAT_1.with_name("format-2.dia-model")
ADAPTED = FORMAT_1.with_name("format-2-adapted.dia-model")


def changed(folder, change, path=FORMAT_1):
    document = json.loads(gzip.decompress(path.read_bytes()))
    change(document)
    (folder / "model").write_bytes(gzip.compress(json.dumps(document).encode()))
    return folder / "model"


@pytest.mark.parametrize("path", [FORMAT_1, FORMAT_2, ADAPTED], ids=["1", "2", "adapted"])
def test_a_model_of_each_format_still_runs(path):
    """Each names every feature of its release, so this fails if one is renamed or dropped."""
    page, articles = analysed(blind(unseen_truth(0).pages[0]), load_model(path))
    assert articles
    assert all(block.role for block in page.blocks)


@pytest.mark.parametrize("path", [FORMAT_1, FORMAT_2, ADAPTED], ids=["1", "2", "adapted"])
def test_saving_a_loaded_model_loses_nothing(tmp_path, path):
    save_model(load_model(path), tmp_path / "again")
    assert gzip.decompress((tmp_path / "again").read_bytes()) == gzip.decompress(path.read_bytes())


@pytest.mark.parametrize("packed", ["", "not base64", "AAAA", "/////w=="])
def test_packed_nodes_that_are_damaged_are_refused(tmp_path, packed):
    with pytest.raises(InputError, match="damaged"):
        load_model(changed(tmp_path, lambda document: document["borders"].update(value=packed), FORMAT_2))


@pytest.mark.parametrize(
    "spoil",
    [
        lambda plain: plain["corrections"].update(other=plain["corrections"]["roles"]),
        lambda plain: plain["corrections"].update(kinds=plain["corrections"]["roles"]),
        lambda plain: plain["corrections"]["joins"].update(width=0),
        lambda plain: plain["corrections"]["joins"].update(points="AAAA"),
        lambda plain: plain.update(formats="AAAAAA=="),
        lambda plain: plain["cuts"][0].update(starts=[10_000]),
        lambda plain: plain["items"][0].update(roles=[], marks=""),
        lambda plain: [item.update(whole="advert") for item in plain["items"]],
    ],
    ids=["no such trees", "other classes", "width", "points", "formats", "cut", "empty", "news as advert"],
)
def test_a_damaged_adaptation_is_refused(tmp_path, spoil):
    with pytest.raises(InputError, match="damaged"):
        load_model(changed(tmp_path, lambda document: spoil(document["adaptations"][0]), ADAPTED))


def test_the_shipped_model_is_small():
    assert SHIPPED.stat().st_size < 2_000_000


def test_a_later_format_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"format 3 .* upgrade dia"):
        load_model(changed(tmp_path, lambda document: document.update(format=3, roles="other")))


@pytest.mark.parametrize(
    "spoil",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: data[:200] + bytes([data[200] ^ 1]) + data[201:],
        lambda data: pickle.dumps({"format": 1}),
        lambda data: gzip.compress(b"[1, 2]"),
        lambda data: gzip.compress(b"[" * 100_000),
    ],
    ids=["empty", "cut off", "one bit", "a pickle", "other JSON", "deep JSON"],
)
def test_a_damaged_file_is_refused(tmp_path, spoil):
    (tmp_path / "model").write_bytes(spoil(FORMAT_1.read_bytes()))
    with pytest.raises(InputError, match="damaged or is not a dia model"):
        load_model(tmp_path / "model")


@pytest.mark.parametrize(
    ("array", "value"),
    [("left", 0), ("left", 10**9), ("feature", 10**6), ("roots", -1), ("classes", 2), ("value", None)],
)
def test_trees_that_would_loop_or_fail_are_refused(tmp_path, array, value):
    with pytest.raises(InputError, match="damaged"):
        load_model(changed(tmp_path, lambda document: document["follows"][array].__setitem__(0, value)))


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"cannot read the model .*absent"):
        load_model(tmp_path / "absent")


def test_a_run_imports_neither_sklearn_nor_scipy(samples):
    program = (
        "import sys, dia; from dia.pipeline.stages import *; from dia.pipeline.model_file import load_model\n"
        "page = dia.read(sys.argv[1]).pages[0]\n"
        "for block in page.blocks: block.role = block.type = None\n"
        "assert process_page(PageJob(number=1, given=page), Settings(), load_model()).articles\n"
        "assert not {'sklearn', 'scipy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program, samples / "scan.truth.xml"], check=True)
