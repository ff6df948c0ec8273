import numpy as np
import pytest

from dia.geometry.boxes import Boxes
from dia.model import Box
from dia.segmentation.leaders import join_over_leaders
from dia.segmentation.marks import Marks
from dia.segmentation.rows import rows_of


@pytest.mark.parametrize("row_of", [[0, 0, 1, 1], [0, 0, 0, 0]], ids=["two rows", "joined already"])
def test_a_leader_ties_the_ends_of_its_row_and_is_no_rule(row_of):
    letters = Boxes.of([Box(x, 10, x + 8, 22) for x in (10, 20, 200, 210)])
    rows = rows_of(Marks(letters, np.full(4, 40), np.full(4, 30)), np.array(row_of, np.int32))
    ink = np.zeros((60, 240), np.uint8)
    ink[20:22, 34:196:6] = ink[50:52, 34:196:6] = 1
    leader, dotted_rule = Box(34, 19, 196, 23), Box(34, 49, 196, 53)
    rows, rules = join_over_leaders(rows, [leader, dotted_rule], ink, np.zeros_like(ink))
    assert ([row.box for row in rows], rules) == ([Box(10, 10, 218, 22)], [dotted_rule])
