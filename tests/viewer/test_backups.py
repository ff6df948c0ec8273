"""Corrections outlast their tab."""

from pathlib import Path

from playwright.sync_api import expect
from small_gazette import with_adverts
from viewer_user import draw, listed, merge_with, pick, press, reopened, retype

from dia.formats import issue_xml
from dia.model import Role

BACKUP = Path(__file__).parents[1] / "fixtures" / "viewer-backup-1.json"


def test_unsaved_corrections_come_back_and_downloaded_ones_are_offered(tab, saved):
    untouched = listed(tab)
    press(tab, "Correct")
    retype(tab, "p1b2", "Bridge to close")
    pick(tab, "p1b9")
    merge_with(tab, "close for the winter.")
    draw(tab, 550, 700, 850, 800)
    tab.keyboard.type("Half typed")
    corrected = ["Bridge to close", "Ferry fares rise", "Half typed", "Choir wins a cup"]

    tab = reopened(tab)
    expect(tab.locator("#list .name")).to_have_text(corrected)
    press(tab, "Undo")
    assert listed(tab) == untouched
    press(tab, "Redo")
    downloaded = saved(tab)
    assert downloaded.articles[1].blocks == ["p1b8", "p1b9", "p1b10", "p2b1"]

    tab = reopened(tab)
    expect(tab.locator("#resume")).to_be_visible()
    assert listed(tab) == untouched
    press(tab, "Carry on from your last download")
    assert saved(tab) == downloaded


def test_a_backup_of_the_first_format_is_restored(tab, saved):
    tab.evaluate(
        "async (text) => (await import('dia/storage.js')).keep({ earlier: text })", BACKUP.read_text()
    )
    tab.reload()
    tab.locator("#save.unsaved").wait_for()
    result = saved(tab)
    assert (result.articles[-1].title, result.metadata["date"]) == ("Choir wins a shield", "1902-03-01")
    assert result.blocks_by_id()["p2b2"].lines[0].words[0].confidence == 0.95


def test_a_browser_that_keeps_nothing_says_so(tab):
    tab.add_init_script("Object.defineProperty(window, 'indexedDB', { value: undefined })")
    tab.reload()
    tab.keyboard.type("cb")
    expect(tab.locator("#toast")).to_contain_text("This browser keeps no backup")


TWO_PEOPLE = """async (rounds) => {
    const modules = "corrections block-corrections edition issue issue-file lines snapshot".split(" ");
    const dia = Object.assign({}, ...(await Promise.all(modules.map((name) => import(`dia/${name}.js`)))));
    let seed = 1;
    const any = (list) => list[(seed = (seed * 16807) % 2147483647) % list.length];
    const corrections = [
        (edition, id) => dia.setRole(edition, [id], any(Object.keys(dia.issue.roles))),
        (edition, ...ids) => any([dia.gatherArticle, dia.gatherAdvert])(edition, ids),
        (edition, ...ids) => any([dia.split, dia.mergeHolders])(edition, ids),
        (edition, id, other) => dia.moveAfter(edition, id, other),
        (edition, ...ids) => dia.joinBlocks(edition, ids).edition,
        (edition, id) => dia.splitBlock(edition, id, 1).edition,
        (edition, id) => dia.deleteBlocks(edition, [id]),
        (edition, id) => dia.drawBlock(edition, edition.pageOf(id), [10, 10, 90, 40]).edition,
        (edition, id) => dia.setLines(edition, id, dia.typedLines(`typed ${seed}`, edition.block(id).box)),
    ];
    const correct = (edition) => {
        const id = any(edition.tour());
        return any(corrections)(edition, id, any(edition.tour().filter((other) => other !== id)));
    };
    const files = [];
    for (let round = 0; round < rounds; round += 1) {
        const [mine, theirs] = [0, 1].map(() => Array(6).fill().reduce(correct, dia.original));
        const backup = JSON.parse(JSON.stringify(dia.snapshotOf(mine, dia.original)));
        const restored = dia.withSnapshot(dia.original, backup);
        const both = dia.withSnapshot(theirs, backup, [2]);
        const written = await Promise.all([mine, restored, theirs, both].map(dia.issueFile));
        files.push([backup.pages.map(({ number }) => number), written]);
    }
    return files;
}"""


def test_any_corrections_are_restored_whole_and_combine_with_any_others(view, issue, tmp_path):
    def chains(issue):
        return [(item.id, item.blocks) for item in (*issue.articles, *issue.adverts)]

    def contents(page):
        return {block.id: (block.box, block.role, block.lines) for block in page.blocks}

    for changed, files in view(with_adverts(issue)).evaluate(TWO_PEOPLE, 60):
        mine, restored, theirs, both = (issue_xml.from_bytes(file.encode(), tmp_path) for file in files)
        assert (restored.pages, chains(restored)) == (mine.pages, chains(mine))
        assert contents(both.pages[0]) == contents((mine if 1 in changed else theirs).pages[0])
        assert contents(both.pages[1]) == contents(theirs.pages[1])
        advertised = {name for name, block in both.blocks_by_id().items() if block.role is Role.ADVERT}
        assert advertised == {name for advert in both.adverts for name in advert.blocks}
