from small_gazette import gazette, with_adverts

from dia.model import Box
from dia.output.overlay import ADVERT, draw_overlay


def test_each_advert_gets_one_frame_round_all_its_blocks():
    issue = with_adverts(gazette())
    blocks = issue.blocks_by_id()
    image = draw_overlay(None, issue.pages[0], issue.articles, issue.adverts)
    for advert in issue.adverts:
        frame = Box.around(blocks[name].box for name in advert.blocks)
        assert (
            image.getpixel((frame.right, frame.top)) == image.getpixel((frame.right, frame.bottom)) == ADVERT
        )
    inner = blocks["p1b13"].box
    assert image.getpixel((inner.centre[0], inner.top)) not in (ADVERT, (255, 255, 255))
    assert image.getpixel((400, 1310)) == (255, 255, 255)
