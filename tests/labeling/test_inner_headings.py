from dataclasses import replace

import pytest
from learning_pages import block, lines

from dia.labeling.inner_headings import split_off_headings
from dia.model import Box, Line

SENTENCE = "The board met on the quay and went home."


def parts(*rows):
    """A row is a count of full lines, or a short line's left edge, text and weight."""
    printed = []
    for row in rows:
        top = 24 * len(printed)
        if isinstance(row, int):
            printed += [replace(line, weight=2) for line in lines(0, top, row, text=SENTENCE)]
        else:
            printed.append(Line(Box(row[0], top, row[0] + 160, top + 20), row[1], weight=row[2]))
    found = split_off_headings(block("b", printed))
    assert [line for part in found for line in part.lines] == printed
    return [len(part.lines) for part in found]


@pytest.mark.parametrize(
    ("rows", "counts"),
    [
        ([(0, "By Ann Holt", 2), 6], [1, 6]),
        ([(0, "Staff Correspondence.", 2), 6], [1, 6]),
        ([(120, "Births.", 2), 6], [1, 6]),
        ([4, (120, "More Red Paint", 2.6), 4], [4, 1, 4]),
        ([4, (0, "LOOKING FORWARD", 2.6), 4], [4, 1, 4]),
        ([(0, "FIRST AT HOME", 2), (60, "(By ANN HOLT)", 2), 6], [1, 1, 6]),
        ([(0, "DISTRICT NEWS", 3), (20, "Harbour and Quay", 3)], [1, 1]),
        ([(0, "Fire.", 3), (0, "Telegraphed to Us.", 3)], [1, 1]),
    ],
    ids=[
        "byline",
        "credit",
        "centred first line",
        "bold crosshead",
        "side head",
        "bracketed",
        "deck",
        "wire",
    ],
)
def test_a_heading_inside_running_text_gets_its_own_block(rows, counts):
    assert parts(*rows) == counts


@pytest.mark.parametrize(
    "rows",
    [
        [4, (0, "Then it rained.", 2), 4],
        [4, (0, "By Monday it was over.", 2), 4],
        [4, *[(120, "Sing, O Muse.", 2.6)] * 3, 4],
        [6, (120, "JOHN SMITH.", 2)],
        [(0, "Man Struck Down", 3), (0, "By Falling Tree", 3)],
        [(0, "NEW QUAY OPENS", 3), (20, "TO ALL SHIPS", 3)],
    ],
    ids=["end of a paragraph", "by in a sentence", "verse", "signature", "by in a headline", "capitals"],
)
def test_other_short_lines_stay(rows):
    assert len(parts(*rows)) == 1
