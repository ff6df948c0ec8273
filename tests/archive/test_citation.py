import pytest
from small_archive import issue_of

from dia.archive.citation import citation, ris_record
from dia.prose import compose


@pytest.mark.parametrize(
    ("date", "cited", "fields"),
    [
        ("1902-03-01", "1 March 1902", ["PY  - 1902", "DA  - 1902/03/01"]),
        ("2020-08", "August 2020", ["PY  - 2020", "DA  - 2020/08"]),
        ("1902", "1902", ["PY  - 1902", "DA  - 1902"]),
        ("1902-02-30", "1902-02-30", []),
        ("03/02/1901", "03/02/1901", []),
        ("", "undated", []),
    ],
)
def test_a_date_is_cited_as_far_as_it_is_known(date, cited, fields):
    issue = issue_of(("Bridge tolls.", "Carts will pay."), publication="times-of-india", date=date)
    compose(issue)
    [article] = issue.articles
    assert citation(issue, article) == f"“Bridge tolls.” Times of India, {cited}, p. 1."
    record = ris_record(issue, article, "/articles/a1").splitlines()
    assert [line for line in record if line.startswith(("PY", "DA"))] == fields
