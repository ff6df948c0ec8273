import re

from hypothesis import given
from hypothesis import strategies as st
from small_gazette import gazette, with_adverts

import dia
from dia.model import Advert, Article, Issue
from dia.model.uids import give_uids, issue_uid


def uids(issue):
    return [item.uid for item in (*issue.articles, *issue.adverts)]


@given(st.sets(st.text("aA1-_/ é東\udce9", max_size=5), min_size=20))
def test_other_names_give_other_uids_even_where_case_does_not_count(names):
    found = {issue_uid(name) for name in names}
    assert len(found) == len(names) and all(re.fullmatch("[a-z0-9][a-z0-9_-]*", uid) for uid in found)


def test_a_librarys_ids_give_safe_uids_even_if_an_advert_has_an_articles_id():
    issue = Issue(articles=[Article(name, []) for name in ("a1", "d1", "../x")], adverts=[Advert("d1", [])])
    found = uids(give_uids(issue, "herald"))
    assert len(set(found)) == 4 and all(re.fullmatch("herald_[a-z0-9-]+", uid) for uid in found)


def test_a_result_and_its_corrected_copy_are_named_by_their_place_in_a_batch(tmp_path):
    (tmp_path / ".dia-batch").mkdir()
    for name in ("1902-03-01.dia.xml", "1902-03-01.corrected.dia.xml"):
        dia.write(with_adverts(gazette()), tmp_path / "herald" / name)
        found = uids(dia.read(tmp_path / "herald" / name))
        assert found == [f"herald_1902-03-01_{end}" for end in ("a1", "a2", "a3", "a4", "d1", "d2")]


def test_a_run_gives_the_uids_that_its_result_is_read_with(tmp_path):
    dia.write(gazette(), tmp_path / "in.xml")
    issue = dia.run(tmp_path / "in.xml", output=tmp_path / "out.xml", date="1902-03-01", jobs=1)
    assert uids(issue) == uids(dia.read(tmp_path / "out.xml"))
    assert issue.articles[0].uid.startswith("estuary-gazette_1902-03-01_out--")
