import gzip
import os
import socket
import tracemalloc
import zipfile

import pytest
from layout_samples import alto, alto_block, mets, page_xml, read_saved, region, saved

from dia.formats import is_layout, read_issue, streams
from dia.model import InputError, Limits


def issue_of(*block_counts):
    pages = (
        "<page>" + "".join(f'<block id="p{page}b{n}" box="0 0 9 9"/>' for n in range(count)) + "</page>"
        for page, count in enumerate(block_counts)
    )
    return f"<issue>{''.join(pages)}</issue>"


def with_doctype(doctype, text):
    block = f'<block id="b" box="0 0 9 9"><line box="0 0 9 9">{text}</line></block>'
    return f"{doctype}<issue><page>{block}</page></issue>"


def peak_memory_of_refusal(path, problem):
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=problem):
            read_issue(path)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("data", "problem"),
    [
        (b"", "is empty"),
        (b"\x89PNG\r\n\x1a\n", "is not a layout file"),
        (b'{"scores": [1]}', "is not a layout file"),
        (b"<!-- <alto> --><html/>", "has the root element <html>"),
        (gzip.compress(issue_of(900).encode())[:-30], "damaged or cut short"),
    ],
)
def test_other_files_are_no_layouts(tmp_path, data, problem):
    path = saved(tmp_path, data)
    assert not is_layout(path)
    with pytest.raises(InputError, match=problem):
        read_issue(path)


def test_missing_files_and_pipes_are_refused_without_waiting(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    for name, problem in (
        ("gone", "does not exist"),
        ("pipe", "not an ordinary file"),
        (".", "holds no METS"),
    ):
        assert not is_layout(tmp_path / name)
        with pytest.raises(InputError, match=problem):
            read_issue(tmp_path / name)


def test_an_entity_cannot_read_a_file(tmp_path):
    private = saved(tmp_path, "private words", "private.txt")
    with pytest.raises(InputError, match="uses XML entities") as raised:
        read_saved(
            tmp_path, with_doctype(f'<!DOCTYPE issue [<!ENTITY x SYSTEM "{private.as_uri()}">]>', "&x;")
        )
    assert "private words" not in str(raised.value)


def test_nested_entities_are_not_expanded(tmp_path):
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    with pytest.raises(InputError, match="uses XML entities"):
        read_saved(tmp_path, with_doctype(f'<!DOCTYPE issue [<!ENTITY e0 "ha">{levels}]>', "&e9;"))


def test_a_dtd_is_not_fetched_and_its_entities_are_not_dropped_in_silence(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        doctype = f'<!DOCTYPE issue SYSTEM "http://127.0.0.1:{server.getsockname()[1]}/a.dtd">'
        assert (
            read_saved(tmp_path, with_doctype(doctype, "caf&#233; &amp;")).pages[0].blocks[0].text == "café &"
        )
        with pytest.raises(InputError, match="uses XML entities"):
            read_saved(tmp_path, with_doctype(doctype, "caf&eacute;"))
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize(
    "text",
    [
        issue_of(1, 3),
        issue_of(3).encode("utf-16"),
        alto("".join(alto_block(f"b{n}", 30 * n, "word") for n in range(3))),
        page_xml("".join(region(f"r{n}", 30 * n, ("word", None)) for n in range(3))),
        "<blockPage>"
        + "".join(f'<block id="{n}" l="0" r="9" t="0" b="9"/>' for n in range(3))
        + "</blockPage>",
        '{"pages": [{"blocks": ['
        + ",".join(f'{{"id": "b{n}", "box": [0, 0, 9, 9]}}' for n in range(3))
        + "]}]}",
    ],
)
def test_the_block_limit_holds_in_every_format_and_can_be_raised(tmp_path, text):
    assert len(read_saved(tmp_path, text, blocks=3).pages[-1].blocks) == 3
    with pytest.raises(InputError, match="more than 2 blocks; raise the limit with --max-blocks"):
        read_saved(tmp_path, text, blocks=2)


@pytest.mark.parametrize("chunk", range(20, 27))
def test_blocks_are_counted_once_and_by_page_wherever_the_chunks_end(tmp_path, monkeypatch, chunk):
    monkeypatch.setattr(streams, "_CHUNK_BYTES", chunk)
    path = saved(tmp_path, issue_of(30, 30))
    assert streams.read_file(path, Limits(blocks=30)) == path.read_bytes()
    with pytest.raises(InputError, match="more than 29 blocks"):
        streams.read_file(path, Limits(blocks=29))


def test_too_many_blocks_are_refused_before_the_file_is_held_in_memory(tmp_path):
    path = saved(tmp_path, "<issue><page>" + '<block id="b" box="0 0 9 9"/>' * 1_000_000)
    assert peak_memory_of_refusal(path, "more than 20,000 blocks") < path.stat().st_size / 4


def test_gzip_and_zip_that_expand_hugely_are_refused_in_little_memory(tmp_path):
    padded = alto(" " * 40_000_000).encode()
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mets.xml", mets(""))
        archive.writestr("one.xml", padded)
    for path in (tmp_path / "a.zip", saved(tmp_path, gzip.compress(padded))):
        assert peak_memory_of_refusal(path, "unpacks to more than 50 times its size") < len(padded) / 4


def test_an_archive_whose_expansion_cannot_be_bounded_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_BZIP2) as archive:
        archive.writestr("mets.xml", mets(""))
    with pytest.raises(InputError, match="not packed by the usual zip method; unpack it first"):
        read_issue(tmp_path / "a.zip")


def test_elements_nested_without_end_are_refused(tmp_path):
    with pytest.raises(InputError, match="not well-formed"):
        read_saved(tmp_path, alto("<ComposedBlock>" * 5000 + "</ComposedBlock>" * 5000))
    deep = alto("<ComposedBlock>" * 240 + alto_block("b", 0, "deep") + "</ComposedBlock>" * 240)
    assert read_saved(tmp_path, deep).pages[0].blocks[0].text == "deep"
