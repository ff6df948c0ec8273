from pathlib import Path

import pytest

from dia.pipeline.path_identity import named_by_paths

DAY = "1902-03-01"


@pytest.mark.parametrize(
    ("path", "publication", "date"),
    [
        ("herald/1902-03-01/0001.tif", "herald", DAY),
        ("herald/1902/03/01/02.tif", "herald", DAY),
        ("herald/1902/03/01.pdf", "herald", DAY),
        ("herald/1902/3/1/ed-1/0001.jp2", "herald", DAY),
        ("herald/19020301.pdf", "herald", DAY),
        ("herald/1902030101/0001.jp2", "herald", DAY),
        ("herald/1902/0301/0001.jp2", "herald", DAY),
        ("herald/1902/1902-03/1902_03_01.pdf", "herald", DAY),
        ("herald/1902/March/01/a.png", "herald", DAY),
        ("herald/pdf/1902-03-01/pages/front.png", "herald", DAY),
        ("herald/issue-1902-03-01-2.pdf", "herald", DAY),
        ("herald.zip/1902-03-01/1.png", "herald", DAY),
        ("mine/herald_19020301_p1.png", "herald", DAY),
        ("Daily Herald, Saturday 1 March 1902.pdf", "Daily Herald", DAY),
        ("L'Écho du Nord/1 mars 1902.pdf", "L'Écho du Nord", DAY),
        ("evening-star/1902-03-01.pdf", "evening-star", DAY),
        ("morning-news/1902-03-01.pdf", "morning-news", DAY),
        ("sn83030214/1902-03-01.pdf", "sn83030214", DAY),
        ("herald/25-03-1902.pdf", "herald", "1902-03-25"),
        ("herald/03251902.pdf", "herald", "1902-03-25"),
        ("herald/2024-05-01.pdf", "herald", "2024-05-01"),
        ("herald/01-03-1902.pdf", "herald", None),
        ("herald/1902/01.03.1902.pdf", "herald", None),
        ("herald/01031902.pdf", "herald", None),
        ("herald/1902-03-01_1902-03-31.pdf", "herald", None),
        ("herald/1902/no-17.pdf", "herald", None),
        ("herald/1902/0102.jpg", "herald", None),
        ("jane/scans/1902-03-01.pdf", None, DAY),
        ("Downloads/1902-03-01.pdf", None, DAY),
        ("herald/1902-02-30.pdf", None, None),
        ("phone/IMG_20240501_101500.jpg", None, None),
        ("herald/1902-03-01/IMG_20240501_101500.jpg", "herald", DAY),
        ("deliveries/2024-05-01/herald/a.pdf", None, None),
        ("thesis/2024/a.pdf", None, None),
        ("herald/00012345.tif", None, None),
    ],
)
def test_a_path_gives_what_it_says_beyond_doubt(path, publication, date):
    named = named_by_paths([Path("/mnt") / path])
    assert (named.get("publication"), named.get("date")) == (publication, date)


def test_numbered_pages_are_not_days_of_their_month():
    pages = [Path(f"/mnt/herald/1902/03/0{number}.tif") for number in (1, 2)]
    assert named_by_paths(pages) == {"publication": "herald"}


def test_a_home_folder_is_no_publication(monkeypatch):
    monkeypatch.setenv("HOME", "/home/jane")
    assert named_by_paths([Path("/home/jane/1902-03-01.pdf")]) == {"date": DAY}
