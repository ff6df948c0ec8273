import os

import pytest
from small_gazette import gazette

from dia.io.fingerprints import has_changed
from dia.model import OutputError
from dia.output.edited_results import refuse_edited
from dia.output.writing import write_issue


@pytest.fixture(autouse=True)
def with_attributes(tmp_path):
    try:
        os.setxattr(tmp_path, "user.test", b"")
    except (AttributeError, OSError):
        pytest.skip("needs extended attributes")


@pytest.mark.parametrize("name", ["a.txt", "a.md", "a.jsonl", "a.html", "a.txt.gz"])
def test_an_edited_export_is_kept(tmp_path, name):
    (path,) = write_issue(gazette(), tmp_path / name)
    refuse_edited(path, None, [1])
    path.write_bytes(path.read_bytes() + b"A note")
    with pytest.raises(OutputError, match="was edited after dia wrote it"):
        refuse_edited(path, None, [1])
    write_issue(gazette(), path)
    assert not has_changed(path) and list(tmp_path.iterdir()) == [path]


def test_a_file_that_dia_did_not_write_has_not_changed(tmp_path):
    (tmp_path / "a.txt").write_text("Mine")
    assert not has_changed(tmp_path / "a.txt") and not has_changed(tmp_path / "absent.txt")
