import numpy as np
import pytest
from spreads import TITLES, spread

from dia.inputs.sources import PageSource
from dia.output.writing import write_issue
from dia.pipeline.assembly import finish_issue
from dia.pipeline.page_text import segment_page
from dia.pipeline.plan import plan_issue
from dia.pipeline.settings import Settings
from dia.pipeline.work import run_job


@pytest.mark.parametrize(("name", "turn"), [("a.tif", 0), ("a.pdf", 0), ("a.png", 180)])
def test_a_spread_gives_each_pages_story_where_the_image_has_it(tmp_path, name, turn):
    image = spread((2, -2), fold=20).rotate(turn)
    image.save(tmp_path / name)
    plan = plan_issue([tmp_path / name], Settings(lang="eng"))
    issue = finish_issue(plan, [run_job(job, plan.settings) for job in plan.jobs])
    assert tuple(article.title for article in issue.articles) == TITLES
    assert "harbour board met on Monday evening and agreed to deepen" in issue.articles[0].text
    assert "expect the largest apple crop for twenty years" in issue.articles[1].text
    (page,) = issue.pages
    assert (page.width, page.height, page.warnings) == (*image.size, [])
    ink = np.array(image) < 50
    for block in page.blocks:
        ink[block.box.top - 2 : block.box.bottom + 2, block.box.left - 2 : block.box.right + 2] = False
    assert ink.sum() < 50
    assert write_issue(issue, tmp_path / "a.xml")


def test_segmenting_alone_parts_a_spread_too(tmp_path):
    spread((3, -3)).save(tmp_path / "a.png")
    page = segment_page(PageSource(tmp_path / "a.png"), 1, Settings())
    assert sum(len(block.lines) for block in page.blocks) == 2 + 4 * 12
    assert len({block.id for block in page.blocks}) == len(page.blocks)
