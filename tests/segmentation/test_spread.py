import numpy as np
import pytest
from PIL import Image
from spreads import leaf, spread

from dia.segmentation.spread import sides_of


def angles(image):
    return [side.orientation.angle for side in sides_of(np.array(image))]


@pytest.mark.parametrize(
    ("options", "wanted"),
    [
        ({"leans": (1.5, -1.5)}, [-1.5, 1.5]),
        ({"leans": (0, 0)}, [0, 0]),
        ({"leans": (0, 0), "margin": 8, "fold": 16}, [0, 0]),
        ({"leans": (0, 2), "margin": 8}, [0, -2]),
        ({"leans": (-3, -1), "fold": 60, "ground": 20}, [3, 1]),
        ({"leans": (1, -1), "columns": (2, 3)}, [-1, 1]),
    ],
    ids=["leaning", "white fold", "tight in shadow", "tight and leaning", "on film", "unequal"],
)
def test_each_page_of_a_spread_gets_its_own_angle(options, wanted):
    assert angles(spread(**options)) == pytest.approx(wanted, abs=0.25)


def test_no_print_is_lost_or_doubled_at_a_slanting_fold():
    pixels = np.array(spread((1, -1)).rotate(3, expand=True, fillcolor=255))
    first, second = sides_of(pixels)
    assert first.box.overlap_x(second.box) > 20
    assert (first.grey < 128).sum() + (second.grey < 128).sum() == (pixels < 128).sum()


def test_a_negative_on_its_side_is_parted_too():
    first, second = sides_of(255 - np.array(spread((1, -1)).transpose(Image.Transpose.ROTATE_90)))
    assert first.box.width == second.box.width and first.box.overlap_y(second.box) < 60


@pytest.mark.parametrize(
    "page",
    [
        lambda: leaf(None, columns=4),
        lambda: leaf(None, columns=4, gutter=90),
        lambda: leaf(None, columns=4, ruled=True),
        lambda: leaf(None, columns=2, gutter=120),
        lambda: leaf(None, columns=4).rotate(2, expand=True, fillcolor=30),
        lambda: Image.new("L", (900, 500), 255),
    ],
    ids=["gutters", "wide gutters", "column rules", "two columns", "skewed", "blank"],
)
def test_a_wide_page_is_one_page(page):
    assert len(angles(page())) == 1


def test_a_headline_across_the_fold_keeps_the_pages_together():
    image = spread((0, 0), titles=(None, None))
    image.paste(leaf("Harbour channel to be deepened").crop((0, 0, 900, 100)), (image.width // 2 - 450, 0))
    assert len(angles(image)) == 1


def test_so_does_a_rule_across_it():
    image = spread((0, 0))
    image.paste(0, (60, 470, image.width - 60, 473))
    assert len(angles(image)) == 1
