"""An issue as a IIIF Presentation 3 manifest: a canvas a page, a range an article, an annotation a line."""

from __future__ import annotations

import datetime
import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import quote

from dia.formats.exporting import ArrangedPage, arranged_pages, heading_of, issue_label, page_label
from dia.language.codes import language_tag
from dia.model import Advert, Article, Box, Issue

Resource = dict[str, Any]

_CONTEXTS = [
    "http://iiif.io/api/extension/text-granularity/context.json",
    "http://iiif.io/api/presentation/3/context.json",
]


@dataclass(frozen=True, slots=True)
class WebImage:
    url: str
    size: tuple[int, int] | None = None
    service: str | None = None
    thumbnail: WebImage | None = None


def manifest(issue: Issue, url: str, name: str, images: Mapping[int, WebImage]) -> bytes:
    """`url` is the manifest's own, `name` labels a nameless issue, and `images` go by page number."""
    record = _Writer(issue, url, images).manifest(name)
    return (json.dumps(record, ensure_ascii=False) + "\n").encode(errors="replace")


class _Writer:
    def __init__(self, issue: Issue, url: str, images: Mapping[int, WebImage]) -> None:
        self._issue, self._url, self._images = issue, url, images
        # Under the manifest's own name, so that two in one folder share no id.
        self._stem = url.removesuffix(".json")
        self._lang = language_tag(issue.lang) or "none"
        self._pages = list(arranged_pages(issue))
        self._regions = {
            block.id: self._region(each, block.box) for each in self._pages for block in each.blocks
        }

    def manifest(self, name: str) -> Resource:
        issue, date = self._issue, self._issue.metadata.get("date", "")
        canvases = [self._canvas(page) for page in self._pages]
        sections = [
            self._section(
                "articles", "Articles", [self._range(each) for each in issue.articles if each.blocks]
            ),
            self._section("adverts", "Adverts", [self._range(each) for each in issue.adverts]),
        ]
        return _resource(
            {"@context": _CONTEXTS, "id": self._url, "type": "Manifest"},
            label=_text(issue_label(issue) or name),
            metadata=_metadata(
                Publication=issue.metadata.get("publication"), Date=date, Identifier=issue.uid
            ),
            navDate=_is_day(date) and f"{date}T00:00:00Z",
            thumbnail=canvases[0].get("thumbnail"),
            items=canvases,
            structures=[section for section in sections if "items" in section],
        )

    def _canvas_id(self, arranged: ArrangedPage) -> str:
        return f"{self._stem}/canvas/{arranged.page.number}"

    def _region(self, arranged: ArrangedPage, box: Box) -> str:
        return (
            f"{self._canvas_id(arranged)}#xywh={box.left},{box.top},{max(box.width, 1)},{max(box.height, 1)}"
        )

    def _canvas(self, arranged: ArrangedPage) -> Resource:
        page, name = arranged.page, self._canvas_id(arranged)
        image = self._images.get(page.number)
        painting = [_annotation(f"{name}/scan/1", "painting", _image(image), name)] if image else []
        lines = [line for block in arranged.blocks for line in block.lines if line.text]
        text = {
            "type": "TextualBody",
            "format": "text/plain",
            "language": language_tag(page.lang or self._issue.lang),
        }
        notes = [
            _annotation(
                f"{name}/text/{place}",
                "supplementing",
                _resource({}, **text, value=line.text),
                self._region(arranged, line.box),
            )
            | {"textGranularity": "line"}
            for place, line in enumerate(lines, 1)
        ]
        return _resource(
            {"id": name, "type": "Canvas", "label": _text(f"Page {page_label(page)}", "en")},
            summary=page.error is not None and _text("This page could not be read.", "en"),
            width=max(page.width, 1),
            height=max(page.height, 1),
            thumbnail=image and image.thumbnail and [_image(image.thumbnail)],
            items=[{"id": f"{name}/scan", "type": "AnnotationPage", "items": painting}],
            annotations=notes and [{"id": f"{name}/text", "type": "AnnotationPage", "items": notes}],
        )

    def _section(self, name: str, label: str, ranges: list[Resource]) -> Resource:
        return _resource(
            {"id": f"{self._stem}/{name}", "type": "Range"}, label=_text(label, "en"), items=ranges
        )

    def _range(self, item: Article | Advert) -> Resource:
        kind = "article" if isinstance(item, Article) else "advert"
        subtitles, bylines = (
            "; ".join(each.text for each in item.passages if each.kind == wanted)
            for wanted in ("subtitle", "byline")
        )
        return _resource(
            {"id": f"{self._stem}/{kind}/{quote(item.id, safe='')}", "type": "Range"},
            label=_text(heading_of(item), self._lang),
            metadata=_metadata(Subtitle=subtitles, Byline=bylines, Identifier=item.uid),
            items=[{"id": self._regions[name], "type": "Canvas"} for name in item.blocks],
        )


def _resource(known: Resource, **properties: object) -> Resource:
    """Without the properties that have no value."""
    return known | {name: value for name, value in properties.items() if value}


def _annotation(name: str, motivation: str, body: Resource, target: str) -> Resource:
    return {"id": name, "type": "Annotation", "motivation": motivation, "body": body, "target": target}


def _image(image: WebImage) -> Resource:
    width, height = image.size or (None, None)
    service = image.service and [{"id": image.service, "type": "ImageService3", "profile": "level1"}]
    return _resource(
        {"id": image.url, "type": "Image", "format": "image/jpeg"},
        width=width,
        height=height,
        service=service,
    )


def _text(text: str, lang: str = "none") -> dict[str, list[str]]:
    return {lang: [text]}


def _metadata(**values: str | None) -> list[Resource]:
    """Viewers may take a value with "<" in it for HTML, so that is written as a mark which looks like it."""
    return [
        {"label": _text(label, "en"), "value": _text(value.replace("<", "‹"))}
        for label, value in values.items()
        if value
    ]


def _is_day(text: str) -> bool:
    try:
        return datetime.date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False
