import json
from dataclasses import replace
from pathlib import PurePath
from urllib.parse import unquote

import pytest
from layout_samples import linked_gazette
from PIL import Image
from small_gazette import drawn, gazette, with_adverts

from dia.formats.web_addresses import Addresses
from dia.geometry.upright import Turn, in_source
from dia.model import Issue, Page, UsageError
from dia.output.writing import write_issue

BASE = "https://example.org/papers"


@pytest.fixture
def issue(tmp_path):
    made = with_adverts(linked_gazette(tmp_path))
    made.metadata["date"] = "1935-08-02"
    made.pages.append(Page(4, 0, 0, error="no image"))
    return made


def manifest(issue, path, **addresses):
    return json.loads(write_issue(issue, path, "iiif", addresses=Addresses(**addresses))[-1].read_text())


def resources(value):
    if isinstance(value, dict):
        yield from [value] if "id" in value else []
        value = list(value.values())
    for each in value if isinstance(value, list) else ():
        yield from resources(each)


def painted(canvas):
    return canvas["items"][0]["items"][0]["body"]


@pytest.mark.parametrize("addresses", [{}, {"base_url": BASE, "image_service": f"{BASE}/iiif/{{stem}}"}])
def test_the_iiif_consortiums_library_takes_the_manifest_whole(issue, tmp_path, addresses):
    prezi = pytest.importorskip("iiif_prezi3")
    record = manifest(issue, tmp_path / "out", **addresses)
    again = json.loads(prezi.Manifest(**record).json())
    assert [(each["id"], each["type"]) for each in resources(again["structures"])] == [
        (each["id"], each["type"]) for each in resources(record["structures"])
    ]
    assert {each["id"] for each in resources(again)} == {each["id"] for each in resources(record)}
    record["items"][0]["width"] = "wide"
    with pytest.raises(ValueError, match="width"):
        prezi.Manifest(**record)


def test_articles_are_ranges_over_their_blocks_and_lines_are_annotations(issue, tmp_path):
    record = manifest(issue, tmp_path / "out", base_url=BASE)
    canvas = f"{BASE}/manifest/canvas"
    assert (record["label"], record["navDate"]) == (
        {"none": ["Estuary Gazette, 1935-08-02"]},
        "1935-08-02T00:00:00Z",
    )
    articles, adverts = (section["items"] for section in record["structures"])
    assert (len(articles), len(adverts), articles[1]["label"]) == (3, 2, {"en": ["Ferry fares rise"]})
    parts = [each["id"] for each in articles[1]["items"]]
    assert (parts[0], parts[-1]) == (f"{canvas}/1#xywh=50,700,352,40", f"{canvas}/2#xywh=50,100,231,20")
    first = record["items"][1]["annotations"][0]["items"][0]
    assert (first["body"]["value"], first["target"]) == ("close for the winter.", parts[-1])
    own = [each["id"] for each in resources([record["items"], record["structures"]])]
    assert len(own) == len(set(own))


@pytest.mark.parametrize("name", ["out", "my paper.iiif.json"])
def test_every_image_is_a_file_beside_the_manifest(issue, tmp_path, name):
    paths = write_issue(
        issue, tmp_path / name, "iiif", addresses=Addresses(BASE).below(PurePath("1935/août"))
    )
    record, base = json.loads(paths[-1].read_text()), f"{BASE}/1935/ao%C3%BBt/"
    assert unquote(record["id"].removeprefix(base)) == paths[-1].name
    images = {each["id"]: each for each in resources(record) if each["type"] == "Image"}
    assert len(images) == len(paths) - 1 == 6
    for url, image in images.items():
        with Image.open(paths[-1].parent / unquote(url.removeprefix(base))) as file:
            assert (file.format, *file.size) == ("JPEG", image["width"], image["height"])


def test_an_image_server_takes_the_place_of_the_files(issue, tmp_path):
    record = manifest(issue, tmp_path / "out", image_service=BASE + "/iiif/3/gazette%2F{name}")
    assert painted(record["items"][1])["service"][0]["id"] == f"{BASE}/iiif/3/gazette%2Fpage%202.png"
    assert not list((tmp_path / "out").glob("*-0002*"))
    with pytest.raises(UsageError, match="gives two pages the address"):
        manifest(issue, tmp_path / "other", image_service=BASE + "/{folder}")


def test_a_page_on_its_side_is_stood_upright(tmp_path):
    page = gazette().pages[0]
    turned = replace(in_source(page, Turn(1400, 1000, 90)), image=tmp_path / "scan.png")
    drawn(page).rotate(-90, expand=True).save(turned.image)
    (canvas,) = manifest(Issue([turned]), tmp_path / "out")["items"]
    assert (canvas["width"], painted(canvas)["width"]) == (1000, 1000)
    assert canvas["annotations"][0]["items"][1]["target"].endswith("#xywh=50,100,352,40")
    assert Image.open(tmp_path / "out" / "page-0001.dia.jpg").getpixel((200, 380))[1] < 30


@pytest.mark.parametrize(
    "given",
    [
        *(
            {"base_url": url}
            for url in ("", "papers/", "file:///x", "https://", BASE + "?a=1", "http://a:b/")
        ),
        *({"image_service": url} for url in (BASE, BASE + "/{nmae}", "{name}")),
    ],
)
def test_an_unusable_address_is_refused(given):
    with pytest.raises(UsageError, match="--" + next(iter(given)).replace("_", "-")):
        Addresses(**given)
