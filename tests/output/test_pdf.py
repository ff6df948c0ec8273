import re
import shutil
import subprocess
from dataclasses import replace

import numpy as np
import pikepdf
import pypdfium2
import pytest
from layout_samples import linked_gazette
from PIL import Image
from small_gazette import block, drawn, gazette

import dia
from dia.geometry.upright import Turn, in_source
from dia.inputs.loading import load_image
from dia.inputs.sources import PageSource
from dia.model import Article, Issue, Page, Role

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")


def raw_words(path):
    text = subprocess.run(["pdftotext", "-raw", path, "-"], capture_output=True, check=True).stdout.decode()
    return re.sub("[\u202a-\u202c]", "", text).split()


def written(issue, folder, **options):
    dia.write(issue, folder / "out.pdf", **options)
    return folder / "out.pdf"


def seen(path, index=0, height=700):
    """The page as PDFium, which is Chrome's viewer, draws it."""
    page = pypdfium2.PdfDocument(path)[index]
    return page.render(scale=height / page.get_height()).to_pil().convert("L")


def assert_alike(image, other):
    assert image.width / image.height == pytest.approx(other.width / other.height, rel=0.01)
    pixels = (
        np.asarray(each.convert("L").resize((60, 80), Image.Resampling.BOX)).ravel()
        for each in (image, other)
    )
    assert np.corrcoef(*pixels)[0, 1] > 0.97


def place_of(word, path, index=0):
    """The middle of the word, in thousandths of the page from its top left."""
    page = pypdfium2.PdfDocument(path)[index]
    text = page.get_textpage()
    text.count_rects(*text.search(word).get_next())
    left, bottom, right, top = text.get_rect(0)
    return 500 * (left + right) / page.get_width(), 1000 - 500 * (top + bottom) / page.get_height()


def one_page(folder, *texts):
    page = Page(1, 1000, 1400, [block("b", Role.BODY, 50, 50, *texts)], image=folder / "scan.png")
    drawn(page).save(page.image)
    return Issue([page], [Article("a1", ["b"])])


@needs_poppler
@pytest.mark.parametrize("name", ["scan", "columns", "issue"])
def test_pdftotext_gives_each_sample_articles_words_in_order(samples, tmp_path, name):
    issue = dia.read(samples / f"{name}.truth.xml")
    path = written(issue, tmp_path)
    words = raw_words(path)
    assert len(words) <= sum(len(each.text.split()) for each in issue.blocks_by_id().values())
    for article in issue.articles:
        rest = iter(words)
        wanted = " ".join(each.text for each in article.passages if each.kind in ("title", "p")).split()
        assert len(wanted) > 10 and all(word in rest for word in wanted)
    page = issue.pages[0]
    assert_alike(seen(path), Image.fromarray(load_image(PageSource(page.image, page.frame)).pixels))
    assert path.stat().st_size < 1.2 * page.image.stat().st_size


@needs_poppler
def test_a_story_is_one_run_of_text_with_its_broken_words_whole(tmp_path):
    issue = gazette(tmp_path)
    issue.pages[0].blocks.sort(key=lambda each: each.box.top)
    story = "the county engineer The bridge at low tide. walked the whole span. Ferry"
    assert story in " ".join(raw_words(written(issue, tmp_path)))


@pytest.mark.parametrize("text", ["Ελλάς Příliš ſüß", "Правда 新聞 𠮷野", "हिन्दी (x) \\", "הארץ", "الأهرام"])
def test_any_script_can_be_copied(tmp_path, text):
    path = written(one_page(tmp_path, text), tmp_path)
    assert pypdfium2.PdfDocument(path)[0].get_textpage().get_text_bounded().split() == text.split()
    assert not shutil.which("pdftotext") or raw_words(path) == text.split()


@needs_poppler
def test_words_whose_boxes_touch_stay_apart(tmp_path):
    issue = one_page(tmp_path, "one two three")
    for word in issue.pages[0].blocks[0].lines[0].words:
        word.box = word.box.grown(7)
    assert raw_words(written(issue, tmp_path)) == ["one", "two", "three"]


@pytest.mark.parametrize("angle", [0, 90, 180, -90])
@pytest.mark.parametrize("suffix", [".png", ".jpg", ".pdf"])
def test_a_turned_scan_stands_upright_with_each_word_on_its_print(tmp_path, angle, suffix):
    issue = gazette()
    image = drawn(issue.pages[0])
    turned = image.rotate(-angle, expand=True)
    page = replace(in_source(issue.pages[0], Turn(*turned.size, angle)), image=tmp_path / f"scan{suffix}")
    turned.save(page.image)
    path = written(Issue([page], issue.articles[:2]), tmp_path)
    assert_alike(seen(path), image)
    assert place_of("boots", path) == pytest.approx((687, 1110 / 1.4), abs=3)


@pytest.mark.parametrize("rotation", [90, 180, 270])
def test_a_cropped_turned_and_encrypted_pdf_looks_as_it_did(samples, tmp_path, rotation):
    with pikepdf.open(samples / "issue.pdf") as pdf:
        pdf.pages[0].CropBox, pdf.pages[0].Rotate = [50, 100, 450, 600], rotation
        pdf.save(tmp_path / "plain.pdf")
        pdf.save(tmp_path / "in.pdf", encryption=pikepdf.Encryption(user="sesame", owner="other"))
    image = seen(tmp_path / "plain.pdf")
    path = written(Issue([Page(1, *image.size, image=tmp_path / "in.pdf")]), tmp_path, password="sesame")
    assert_alike(seen(path), image)
    assert pypdfium2.PdfDocument(path)[0].get_textpage().count_chars() == 0
    assert b"/FontFile" in path.read_bytes() and b"/Pattern" in path.read_bytes()


def test_an_older_text_layer_gives_way(tmp_path):
    old = written(one_page(tmp_path, "former reading"), tmp_path).rename(tmp_path / "old.pdf")
    issue = one_page(tmp_path, "better reading")
    issue.pages[0].image = old
    path = written(issue, tmp_path)
    assert pypdfium2.PdfDocument(path)[0].get_textpage().get_text_bounded().split() == ["better", "reading"]
    assert_alike(seen(path), seen(old))
    assert b"/Pattern" not in path.read_bytes()


def test_each_article_has_a_bookmark_at_its_head(tmp_path):
    with pikepdf.open(written(gazette(tmp_path), tmp_path)) as pdf, pdf.open_outline() as outline:
        assert (len(pdf.pages), pdf.docinfo.Title, pdf.Root.Lang) == (3, "Estuary Gazette", "en")
        height = float(pdf.pages[0].MediaBox[3])
        marks = [
            (
                each.title,
                pikepdf.Page(each.destination[0]).index,
                round(14 * (1 - each.destination[3] / height)),
            )
            for each in outline.root
        ]
    assert marks == [
        ("Bridge to reopen", 0, 1),
        ("Ferry fares rise", 0, 7),
        ("close for the winter.", 1, 1),
        ("Choir wins a cup", 1, 4),
    ]


@pytest.mark.parametrize("trouble", ["none named", "missing", "damaged", "outside"])
def test_a_page_without_its_scan_is_drawn_from_its_text(tmp_path, caplog, trouble):
    issue = linked_gazette(None if trouble == "none named" else tmp_path)
    if trouble == "missing":
        issue.pages[0].image.unlink()
    elif trouble == "damaged":
        issue.pages[0].image.write_bytes(b"%PDF-1.4 and no more")
    elif trouble == "outside":
        issue.source = tmp_path / "results" / "a.xml"
    path = written(issue, tmp_path)
    assert "page 1 is drawn from its text" in caplog.text
    assert place_of("boots", path) == pytest.approx((687, 1110 / 1.4), abs=3)
    grey = np.asarray(seen(path, height=1400))
    assert 100 < grey[1100:1120, 550:780].mean() < 230 and grey[300:460, 70:330].min() > 250
