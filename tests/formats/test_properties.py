import json
import tempfile
from contextlib import contextmanager
from html import escape
from pathlib import Path

import pikepdf
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from layout_samples import (
    alto,
    alto_block,
    at,
    hocr,
    hocr_page,
    hocr_paragraph,
    linked_gazette,
    roles,
    saved,
    stories,
)
from library_packages import bnf_package, files_of, ndnp_batch, packed
from lxml import etree
from PIL import Image
from standard_schemas import assert_sound, assert_valid, issue_schema

from dia.formats import FORMATS, read_issue
from dia.formats.mets.dates import iso_date
from dia.formats.naming import ONE_PAGE_FORMATS
from dia.model import (
    OUTSIDE_ARTICLES,
    Article,
    Block,
    BlockType,
    Box,
    InputError,
    Issue,
    Line,
    OutputError,
    Page,
    Role,
    Word,
)
from dia.output.writing import render, write_issue
from dia.pipeline.column_blocks import rebuild_wide_blocks

HOSTILE = [
    "<",
    "]]>",
    "&amp;",
    '"',
    "\x00",
    "\x0c",
    "\x1b[0m",
    "\u2028",
    "\ud800",
    "\uffff",
    "#",
    "*",
    "{a:b;}",
]
IDS = ["p1b1", "1", "a1", "é", "_", "<b>", "P1", "rule", "order", "DIV", "x", "x_l1", "x-2", "x_frame"]
AWKWARD_VALUES = [
    "",
    " ",
    "-1",
    "0",
    "1e400",
    "1e-300",
    "nan",
    "x y",
    "999999999",
    "../..",
    "%00",
    "p1b2",
    "1,2 3",
]

tokens = st.sampled_from([*HOSTILE, "tide", "Σελίδα", "bro-", "ken."]) | st.text(max_size=4)
shares = st.none() | st.floats(0, 1)
boxes = st.builds(
    lambda left, top, width, height: Box(left, top, left + width, top + height),
    *[st.integers(-20, 880)] * 2,
    *[st.integers(0, 200)] * 2,
)
words = st.builds(Word, boxes, tokens, confidence=shares)


@st.composite
def lines(draw):
    own = draw(st.lists(words, max_size=3))
    return Line(draw(boxes), " ".join(word.text for word in own), words=own if draw(st.booleans()) else [])


@st.composite
def issues(draw):
    pages = [Page(number, 900, 900, rules=draw(st.lists(boxes, max_size=2))) for number in (1, 2)]
    members = {name: [] for name in draw(st.lists(st.sampled_from(IDS), unique=True, max_size=3))}
    for name in draw(st.lists(st.sampled_from(IDS), unique=True, max_size=6)):
        block = Block(name, draw(boxes), draw(st.lists(lines(), max_size=3)), confidence=draw(shares))
        block.type = draw(st.sampled_from([None, *BlockType]))
        if role := draw(st.sampled_from([None, *Role])):
            block.assign(role)
        draw(st.sampled_from(pages)).blocks.append(block)
        if role not in OUTSIDE_ARTICLES and (article := draw(st.sampled_from([*members, None]))):
            members[article].append(name)
    return Issue(pages, [Article(name, draw(st.permutations(own))) for name, own in members.items() if own])


@contextmanager
def folder():
    with tempfile.TemporaryDirectory() as name:
        yield Path(name)


def essence(issue):
    """The blocks and the articles, without the ids that a format may have to change."""
    pages = issue.pages_by_block()
    blocks = {
        name: repr((pages[name].number, block.box.clipped(900, 900), block.type, block.role, block.text))
        for name, block in issue.blocks_by_id().items()
    }
    return sorted(blocks.values()), sorted([blocks[name] for name in each.blocks] for each in issue.articles)


@given(issues())
def test_xml_and_json_hold_the_same_and_change_nothing_a_second_time(issue):
    with folder() as out:
        (xml,), (as_json,) = (write_issue(issue, out / name) for name in ("a.xml", "a.json"))
        issue_schema().assertValid(etree.parse(xml))
        again = read_issue(xml)
        assert read_issue(as_json) == again
        assert render(again, "xml", out) == xml.read_bytes()
    assert (roles(again), [each.blocks for each in again.articles]) == (
        roles(issue),
        [b for b, _ in stories(issue)],
    )


@pytest.mark.parametrize("format", ["page", "mets"])
@given(issue=issues())
def test_standard_formats_are_sound_and_read_back(format, issue):
    with folder() as out:
        assert_sound(write_issue(issue, out / "package", format))
        assert essence(read_issue(out / "package")) == essence(read_issue(*write_issue(issue, out / "a.xml")))


@given(issue=issues())
def test_standard_formats_are_valid(schemas, issue):
    with folder() as out:
        assert_valid(write_issue(issue, out / "p", "page") + write_issue(issue, out / "m", "mets"), schemas)


@settings(max_examples=25)
@given(issue=issues(), angle=st.sampled_from([0, 2, 45, 90]), size=st.sampled_from([(90, 90), (1, 300)]))
def test_published_formats_take_any_boxes_and_text(issue, angle, size):
    with folder() as out:
        Image.new("RGB", size, "tan").save(out / "scan.png")
        issue.pages[0].image, issue.pages[0].angle = out / "scan.png", angle
        with pikepdf.open(*write_issue(issue, out / "a.pdf")) as pdf, pdf.open_outline() as outline:
            assert (len(pdf.pages), len(outline.root)) == (2, len(issue.articles))
        assert len(json.loads(write_issue(issue, out / "a.iiif")[-1].read_text())["items"]) == 2
        if issue.articles:
            assert len(set(write_issue(issue, out / "a.clippings"))) == len(issue.articles)
        texts = []
        for format in ("alto", "hocr"):
            write_issue(issue, out / format, format)
            blocks = read_issue(out / format).blocks_by_id().values()
            texts.append([block.text for block in blocks if block.text])
        assert texts[0] == texts[1]


@given(issues())
def test_text_formats_keep_their_shape(issue):
    rows = [json.loads(row) for row in render(issue, "jsonl", Path()).decode().splitlines()]
    assert [row["blocks"] for row in rows] == [article.blocks for article in issue.articles]
    assert "<" not in render(issue, "md", Path()).decode()
    assert not set(render(issue, "txt", Path()).decode()) & set("\x00\x0c\x1b\u2028")


@pytest.mark.parametrize("format", ["xml", "page", "mets", "blockpage"])
@settings(max_examples=40)
@given(random=st.randoms(use_true_random=False))
def test_a_damaged_file_is_refused_in_one_line_or_can_be_written_again(format, random):
    with folder() as out:
        paths = write_issue(linked_gazette(), out / "a.xml", format)
        victim = random.choice([paths[0], paths[-1]] if format == "mets" else paths[:1])
        tree = etree.parse(victim)
        kind = random.choice(sorted({each.tag for each in tree.iter()}))
        element = random.choice(list(tree.iter(kind)))
        if element.attrib and random.random() < 0.8:
            element.set(random.choice(element.keys()), random.choice(AWKWARD_VALUES))
        else:
            element.clear()
        tree.write(victim)
        try:
            issue = read_issue(paths[-1] if format == "mets" else victim)
        except InputError as error:
            assert "\n" not in str(error)
        else:
            other = random.choice([f for f in FORMATS if f != "html"])
            if not issue.pages and other in (*ONE_PAGE_FORMATS, "pdf", "iiif"):
                with pytest.raises(OutputError, match="has no pages to write"):
                    write_issue(issue, out / "again", other)
            elif not issue.articles and other == "clippings":
                with pytest.raises(OutputError, match="has no articles to clip"):
                    write_issue(issue, out / "again", other)
            else:
                assert write_issue(issue, out / "again", other)


def assert_refused_or_writable(path, out):
    try:
        issue = read_issue(path)
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert write_issue(issue, out / "again.json")


def damaged(data, random):
    start = random.randrange(len(data))
    end = random.choice([start, start + 1, start + 9, len(data)])
    filling = random.choice([*AWKWARD_VALUES, "<", "'", "</div>", "\xff"]).encode("latin-1")
    return data[:start] + filling + data[end:]


plain_words = st.text("abé<&'.", min_size=1, max_size=4)
paragraphs = st.lists(
    st.lists(st.lists(plain_words, min_size=1, max_size=4), min_size=1, max_size=3), max_size=3
)


@given(paragraphs, st.booleans())
def test_hocr_and_alto_of_one_page_read_alike(rows, as_html):
    texts = [[escape(" ".join(row)) for row in paragraph] for paragraph in rows]
    page = hocr(hocr_page("".join(hocr_paragraph(f"b{n}", 90 * n, *own) for n, own in enumerate(texts))))
    as_alto = alto("".join(alto_block(f"b{n}", 90 * n, *own) for n, own in enumerate(texts)))
    with folder() as out:
        found = [
            [
                (block.id, line.box, [(word.box, word.text) for word in line.words])
                for block in read_issue(saved(out, text)).pages[0].blocks
                for line in block.lines
            ]
            for text in (page.replace("</p>", "") if as_html else page, as_alto)
        ]
    assert found[0] == found[1] and len(found[0]) == sum(map(len, rows))


@settings(max_examples=200)
@given(st.randoms(use_true_random=False))
def test_damaged_hocr_is_refused_in_one_line_or_can_be_written_again(random):
    text = hocr(hocr_page(hocr_paragraph("b", 0, "The tide", "came in")))
    with folder() as out:
        assert_refused_or_writable(saved(out, damaged(text.encode(), random)), out)


@pytest.mark.parametrize("name", ["a.zip", "a.tar", "a.tar.gz", "a.tar.bz2", "a.tar.xz"])
@given(random=st.randoms(use_true_random=False))
def test_a_damaged_archive_is_refused_in_one_line_or_can_be_written_again(name, random):
    with folder() as out:
        bnf_package(out / "issue", "toc/T7.xml")
        path = packed(out / name, files_of(out / "issue"))
        assert_refused_or_writable(saved(out, damaged(path.read_bytes(), random), name), out)


@settings(max_examples=100)
@given(st.randoms(use_true_random=False))
def test_a_damaged_library_package_is_refused_in_one_line_or_can_be_written_again(random):
    with folder() as out:
        bnf_package(out / "bnf", "toc/T7.xml")
        package = random.choice([out / "bnf", ndnp_batch(out) / "1901020301"])
        name, data = random.choice(list(files_of(package).items()))
        saved(package, damaged(data, random), name)
        assert_refused_or_writable(package, out)


@given(st.lists(st.integers(0, 6), max_size=6))
def test_any_idnext_links_keep_every_block_once(links):
    blocks = (alto_block(f"b{n}", 0, "word", extra=f'IDNEXT="b{link}"') for n, link in enumerate(links))
    with folder() as out:
        assert sorted(roles(read_issue(saved(out, alto("".join(blocks)))))) == [
            f"b{n}" for n in range(len(links))
        ]


halves = st.sampled_from(["", "-", "en", "en-", "gine,", "engine", "a b", "(", "—"])


@settings(max_examples=200)
@given(st.lists(st.tuples(halves, st.sampled_from("012"), halves), max_size=5))
def test_any_halves_leave_lines_that_their_words_spell(rows):
    place = at(0, 0, 90, 20)
    strings = (
        f'<String CONTENT="{a}" SUBS_TYPE="HypPart{n}" SUBS_CONTENT="{b}" {place}/>' for a, n, b in rows
    )
    lines = "".join(f"<TextLine {place}>{string}</TextLine>" for string in strings)
    with folder() as out:
        (block,) = read_issue(saved(out, alto(f"<TextBlock {place}>{lines}</TextBlock>"))).pages[0].blocks
    assert all(" ".join(word.text for word in line.words) == line.text for line in block.lines)


@given(st.lists(st.lists(boxes, min_size=1, max_size=5), min_size=6, max_size=20))
def test_rebuilding_a_block_keeps_every_word_once(rows):
    own = [[Word(box, f"{n}.{place}word") for place, box in enumerate(row)] for n, row in enumerate(rows)]
    printed = [Line(Box.around(w.box for w in row), " ".join(w.text for w in row), words=row) for row in own]
    issue = Issue([Page(1, 900, 900, [Block("b", Box(0, 0, 900, 900), printed)])])
    rebuild_wide_blocks(issue)
    found = [word for block in issue.pages[0].blocks for word in block.text.split()]
    assert sorted(found) == sorted(word.text for row in own for word in row)


@given(st.dates().filter(lambda day: day.year >= 1000))
def test_a_date_is_read_rightly_or_not_at_all(day):
    for form in ("%Y-%m-%d", "%Y%m%d", "%d.%m.%Y", "%d %B %Y", "%A, %b %d, %Y"):
        assert iso_date(day.strftime(form)) == day.isoformat()
    for form in ("%d/%m/%Y", "%m/%d/%Y"):
        assert iso_date(day.strftime(form)) in (day.isoformat(), None)


@given(random=st.randoms(use_true_random=False))
def test_json_reads_alike_with_its_keys_in_any_order(random):
    def shuffled(pairs):
        return dict(random.sample(pairs, len(pairs)))

    with folder() as out:
        (path,) = write_issue(linked_gazette(), out / "a.json")
        other = saved(out, json.dumps(json.loads(path.read_text(), object_pairs_hook=shuffled)))
        assert read_issue(other) == read_issue(path)
