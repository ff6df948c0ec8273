import pytest
from pdf_pages import OTHER_STORY, PHOTO, STORY, edited, pdf, printed
from rapidfuzz.fuzz import ratio

import dia
from dia.inputs.loading import load_image
from dia.inputs.sources import PageSource, needs_ocr
from dia.model import Role
from dia.pipeline.page_text import segment_page
from dia.pipeline.settings import Settings

SIZE = (420, 330)
WORDS = "ARCHIVE COPY"


def news(sheet):
    for top, title, story in (
        (50, "Harbour bridge to reopen", STORY),
        (190, "Heavy crop of apples due", OTHER_STORY),
    ):
        sheet.text(30, top, title, 24, "Times-Bold")
        sheet.column(30, top + 22, story + story[:2])
        sheet.column(215, top + 22, story[2:] + story[:4])


def stamp(x, y, size, angle=0, colour=(0.5, 0.5, 0.5), alpha=1, mode=0):
    def draw(sheet):
        canvas = sheet.canvas
        canvas.saveState()
        canvas.translate(x, SIZE[1] - y)
        canvas.rotate(angle)
        canvas.setFillColorRGB(*colour, alpha)
        canvas.setStrokeColorRGB(*colour, alpha)
        canvas.setFont("Helvetica-Bold", size)
        canvas.drawString(0, 0, WORDS, mode=mode)
        canvas.restoreState()

    return draw


def tiled(sheet):
    for x in range(10, 330, 110):
        for y in range(70, 330, 60):
            stamp(x, y, 12, 30, alpha=0.3)(sheet)


def tiled_in_grey(sheet):
    """Off the page's edges too."""
    for x in range(-20, 420, 70):
        for y in range(20, 360, 25):
            stamp(x, y, 8, colour=(0.6, 0.6, 0.6))(sheet)


def letter_by_letter(sheet):
    x = 20
    for letter in WORDS:
        sheet.text(x, 130, letter, 48, "Helvetica-Bold", grey=0.6)
        x += sheet.canvas.stringWidth(letter, "Helvetica-Bold", 48)


def in_a_form(sheet):
    sheet.canvas.beginForm("mark")
    stamp(250, 22, 18, colour=(0, 0, 0))(sheet)
    sheet.canvas.endForm()
    sheet.canvas.doForm("mark")


def declared(sheet):
    sheet.canvas.addLiteral("/Artifact <</Type/Pagination/Subtype/Watermark>> BDC")
    in_a_form(sheet)
    sheet.canvas.addLiteral("EMC")


def translucent_form(sheet):
    sheet.canvas.saveState()
    sheet.canvas.setFillAlpha(0.3)
    sheet.canvas.beginForm("mark")
    sheet.text(250, 22, WORDS, 18, "Helvetica-Bold")
    sheet.canvas.endForm()
    sheet.canvas.doForm("mark")
    sheet.canvas.restoreState()


def framed(sheet):
    sheet.canvas.rect(95, SIZE[1] - 126, 150, 28)
    stamp(100, 120, 18, colour=(0.8, 0, 0))(sheet)


STAMPS = {
    "slanted": stamp(70, 280, 48, 35, alpha=0.2),
    "slanted and opaque": stamp(70, 280, 48, 45, (0.8, 0, 0)),
    "outlined": stamp(70, 280, 48, 35, mode=1),
    "level": stamp(20, 130, 48, alpha=0.3),
    "level and pale": stamp(20, 130, 48, colour=(0.85, 0.85, 0.85)),
    "level and black": stamp(20, 130, 48, colour=(0, 0, 0)),
    "upright": stamp(130, 310, 36, 90, alpha=0.3),
    "small, by a headline": stamp(300, 50, 14, alpha=0.4),
    "small and slanted": stamp(305, 58, 13, 15, (0.8, 0, 0)),
    "small, on a headline": stamp(100, 47, 12, colour=(0.8, 0, 0)),
    "small and red": stamp(300, 50, 14, colour=(0.8, 0, 0)),
    "grey, over a headline": stamp(30, 22, 20),
    "in the margin": stamp(30, 322, 7, colour=(0, 0, 0)),
    "up the margin": stamp(12, 250, 8, 90, (0, 0, 0)),
    "tiled": tiled,
    "declared": declared,
    "translucent form": translucent_form,
    "framed": framed,
    "letter by letter": letter_by_letter,
    "in the headline's font": lambda sheet: sheet.text(310, 50, WORDS, 12, "Times-Bold", grey=0.5),
}
ON_SCANS = STAMPS | {"plain": in_a_form}


def made(path, *draws):
    with pdf(path, SIZE) as sheet:
        for draw in draws:
            draw(sheet)
    return PageSource(path, 1)


def scan_of(folder, margin=0):
    image = printed(folder, SIZE, news)
    return lambda sheet: sheet.image(margin, margin, SIZE[0] - 2 * margin, SIZE[1] - 2 * margin, image)


def parts(source):
    """The boxes and texts of the page itself, its rules, and the words of its stamps."""
    page = segment_page(source, 1, Settings())
    own = [
        (block.box, block.text, block.reversed) for block in page.blocks if block.role is not Role.FURNITURE
    ]
    stamped = {word for block in page.blocks if block.role is Role.FURNITURE for word in block.text.split()}
    return own, page.rules, stamped


@pytest.mark.parametrize("draw", STAMPS.values(), ids=STAMPS)
def test_a_stamp_leaves_a_typeset_page_as_it_was(tmp_path, draw):
    *plain, nothing = parts(made(tmp_path / "a.pdf", news))
    assert parts(made(tmp_path / "b.pdf", news, draw)) == (*plain, set(WORDS.split()))
    assert not nothing


@pytest.mark.parametrize("name", ["slanted", "level and pale", "level and black", "tiled"])
def test_a_watermark_may_lie_under_the_text(tmp_path, name):
    *plain, _ = parts(made(tmp_path / "a.pdf", news))
    assert parts(made(tmp_path / "b.pdf", STAMPS[name], news)) == (*plain, set(WORDS.split()))


@pytest.mark.parametrize(
    ("name", "margin"),
    [*((name, 0) for name in ON_SCANS), ("slanted", 80), ("level and black", 30), ("in the margin", 30)],
)
def test_a_stamp_is_kept_out_of_the_pixels_of_a_scan(tmp_path, name, margin):
    scan = scan_of(tmp_path, margin)
    source = made(tmp_path / "b.pdf", scan, ON_SCANS[name])
    image, plain = load_image(source, without_stamps=True), load_image(made(tmp_path / "a.pdf", scan))
    assert needs_ocr(source)
    assert (image.pixels == plain.pixels).all()
    assert {word for block in image.stamps for word in block.text.split()} == set(WORDS.split())
    assert (load_image(source).pixels != plain.pixels).any()


def terms_of_use(sheet):
    for row in range(6):
        sheet.text(5, 309 + 4 * row, f"{row}. " + "No part of this page may be copied. " * 5, 4, "Helvetica")


@pytest.mark.parametrize("draw", [tiled_in_grey, terms_of_use])
def test_many_letters_of_a_stamp_do_not_make_a_scan_typeset(tmp_path, draw):
    scan = scan_of(tmp_path)
    source = made(tmp_path / "b.pdf", scan, draw)
    assert needs_ocr(source)
    plain = load_image(made(tmp_path / "a.pdf", scan))
    assert (load_image(source, without_stamps=True).pixels == plain.pixels).all()


def test_grey_tiles_may_lie_under_the_text(tmp_path):
    assert parts(made(tmp_path / "b.pdf", tiled_in_grey, news))[0] == parts(made(tmp_path / "a.pdf", news))[0]


@pytest.mark.parametrize("rotation", [90, 180])
def test_a_stamp_is_found_on_a_turned_scan(tmp_path, rotation):
    source = made(tmp_path / "a.pdf", scan_of(tmp_path), STAMPS["level and black"])
    with edited(source.path) as page:
        page.set_rotation(rotation)
    assert [block.text for block in load_image(source, without_stamps=True).stamps] == [WORDS]


@pytest.mark.parametrize("mode", [0, 3], ids=["under the scan", "invisible"])
def test_an_old_layer_is_not_a_stamp(tmp_path, mode):
    def layer(sheet):
        sheet.column(30, 72, STORY * 3, mode=mode)

    source = made(tmp_path / "a.pdf", layer, scan_of(tmp_path), STAMPS["level and black"])
    assert [block.text for block in load_image(source, without_stamps=True).stamps] == [WORDS]


@pytest.mark.parametrize(("kind", "ocr"), [("scan", "auto"), ("typeset", "auto"), ("typeset", "always")])
def test_a_watermark_is_furniture_and_in_no_article(tmp_path, kind, ocr):
    made(tmp_path / "a.pdf", scan_of(tmp_path) if kind == "scan" else news, STAMPS["slanted and opaque"])
    issue = dia.run(tmp_path / "a.pdf", jobs=1, ocr=ocr)
    blocks = issue.pages[0].blocks
    assert [block.text for block in blocks if block.role is Role.FURNITURE] == [WORDS]
    assert len({block.id for block in blocks}) == len(blocks)
    assert [article.title for article in issue.articles] == [
        "Harbour bridge to reopen",
        "Heavy crop of apples due",
    ]
    assert ratio(issue.articles[0].text.split(), " ".join(STORY * 3).split()[:-13]) > 90


def cover(sheet):
    sheet.image(0, 0, *SIZE, PHOTO)
    sheet.text(20, 100, "Harvest home", 60, grey=1)


def shadowed(sheet):
    sheet.text(31, 23, "Late news", 20, "Helvetica-Bold", grey=0.8)
    sheet.text(30, 22, "Late news", 20, "Helvetica-Bold")
    news(sheet)


def red_headline_last(sheet):
    news(sheet)
    sheet.canvas.setFillColorRGB(0.8, 0, 0)
    sheet.canvas.setFont("Helvetica-Bold", 20)
    sheet.canvas.drawString(30, SIZE[1] - 22, "Late news")


def jump_line_last(sheet):
    news(sheet)
    sheet.text(215, 320, "Continued on page 4", 9, "Helvetica")


def headline_with_a_stamps_words(sheet):
    news(sheet)
    sheet.text(30, 22, "Draft law on songs downloaded from abroad", 16, "Times-Bold")


def pale_initial(sheet):
    sheet.text(30, 140, "T", 90, grey=0.85)
    news(sheet)


@pytest.mark.parametrize(
    "draw", [cover, shadowed, red_headline_last, jump_line_last, headline_with_a_stamps_words, pale_initial]
)
def test_display_type_is_no_stamp(tmp_path, draw):
    source = made(tmp_path / "a.pdf", draw)
    assert not needs_ocr(source)
    assert parts(source)[2] == set()
