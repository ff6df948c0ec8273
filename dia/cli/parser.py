"""The commands and their flags. A flag that is not given is left out, so the API's default applies."""

from __future__ import annotations

import argparse
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

import dia
from dia.model import Limits, UsageError
from dia.pipeline.settings import CHOICES

_FORMATS = (
    "xml, json, jsonl, csv, parquet, md, txt, html, pdf, clippings, iiif, alto, hocr, page, mets or blockpage"
)
_EXIT_CODES = """\
exit codes:
  0 done    2 usage    3 unreadable or refused input or output
  4 missing language or engine    5 done, but some pages or results failed    130 interrupted"""


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UsageError(f"{message}; see {self.prog} --help")


def build_parser() -> Parser:
    parser = Parser(
        prog="dia",
        description="Turns scanned newspaper pages into articles. Start with: dia run scan.png",
        epilog=f"`dia COMMAND --help` lists a command's flags.\n\n{_EXIT_CODES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"dia {dia.__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True, title="commands")
    for name, add_flags, summary, example in (
        ("run", _run, "find the articles of one issue", "scan.png --lang eng+fra"),
        ("segment", _segment, "find blocks, lines and rules, with no OCR", "scan.png --overlay blocks.png"),
        ("view", _view, "write an HTML page to read and correct a result", "scan.dia.xml"),
        ("train", _train, "adapt the model to corrected pages", "corrected/ -o gazette.dia-model"),
        ("eval", _eval, "score a result against ground truth", "truth.xml scan.dia.xml"),
        ("convert", _convert, "write a result, or all of them, in another format", "results/ -o all.csv"),
        ("batch", _batch, "run every issue in a tree; can be stopped and resumed", "archive/ -o results/"),
        ("search", _search, "search a folder of results", """results/ '"harbour bridge" toll*' --to 1903"""),
        ("serve", _serve, "search and read a folder of results in a browser", "results/"),
    ):
        command = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"example:\n  dia {name} {example}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            argument_default=argparse.SUPPRESS,
            allow_abbrev=False,
        )
        add_flags(command)
        _limit_flags(command)
    return parser


def _run(parser: Parser) -> None:
    parser.usage = "%(prog)s INPUT... [options]"
    _issue_flags(
        parser,
        "images, PDFs, layout files (ALTO, PAGE, hOCR, METS, an issue file), a folder, zip or tar",
        ".dia.xml",
    )
    parser.add_argument("--explain", action="store_true", help="print what tied which blocks, with its score")
    _address_flags(parser)
    _identity_flags(parser, "the issue")
    _method_flags(parser)


def _segment(parser: Parser) -> None:
    parser.usage = "%(prog)s INPUT... [options]"
    _issue_flags(parser, "images, PDFs or a folder of them", ".blocks.xml")
    _choice(parser, "--method", "how to cut the page", CHOICES["segment"])
    _password_flag(parser)


def _view(parser: Parser) -> None:
    parser.usage = "%(prog)s RESULT [options]"
    parser.add_argument(
        "input", metavar="RESULT", type=_path, help="a result or any layout file; or a folder of results"
    )
    _output_flag(parser, "the HTML file, or - for standard output; or a folder (default: named after RESULT)")
    _jobs_flag(parser)
    _password_flag(parser)


def _train(parser: Parser) -> None:
    parser.usage = "%(prog)s TRUTH... -o MODEL [options]"
    parser.add_argument(
        "truths",
        metavar="TRUTH",
        nargs="+",
        type=_path,
        help="corrected results, METS, PAGE, or folders of them; of a batch's output, the corrected issues",
    )
    _output_flag(parser, "the model file to write", "MODEL", required=True)
    _file_flag(parser, "--model", "the model to adapt (default: the shipped one)")
    parser.add_argument("--from-scratch", action="store_true", help="learn from these pages alone")
    _language_flags(parser)
    _password_flag(parser)


def _eval(parser: Parser) -> None:
    parser.usage = "%(prog)s TRUTH RESULT [options]"
    parser.add_argument(
        "truth", metavar="TRUTH", type=_path, help="a file of ground truth, or a folder of them"
    )
    parser.add_argument("result", metavar="RESULT", type=_path, help="a result, or a folder of them")
    parser.add_argument("--format", choices=("table", "json"), help="what to print (default: table)")
    parser.add_argument("--json", dest="format", action="store_const", const="json", help="as --format json")


def _convert(parser: Parser) -> None:
    parser.usage = "%(prog)s INPUT [--format F] [-o OUT] [options]"
    parser.add_argument(
        "input",
        metavar="INPUT",
        type=_path,
        help="a result or any layout file; or a folder of results, which gives one table as jsonl, csv or "
        "parquet, and a file an issue in any other format",
    )
    _output_flag(parser, "where to write, or - for standard output (default: named after INPUT)", "OUT")
    _format_flag(parser)
    _address_flags(parser)
    _overwrite_flag(parser)
    _jobs_flag(parser)
    _password_flag(parser)


def _batch(parser: Parser) -> None:
    parser.usage = "%(prog)s TREE -o OUT [options]"
    parser.add_argument(
        "tree",
        metavar="TREE",
        type=_path,
        help="a folder of PDFs, multi-page TIFFs, folders of pages and METS",
    )
    _output_flag(parser, "the folder that mirrors TREE and holds report.jsonl", "OUT", required=True)
    _overwrite_flag(parser)
    where = parser.add_mutually_exclusive_group()
    _jobs_flag(where)
    where.add_argument(
        "--scheduler", metavar="ADDRESS", help="run on a Dask cluster, such as tcp://host:8786"
    )
    _identity_flags(parser, "every issue")
    _method_flags(parser)


def _search(parser: Parser) -> None:
    parser.usage = "%(prog)s RESULTS QUERY... [options]"
    _results_argument(parser)
    parser.add_argument("query", metavar="QUERY", nargs="+", help='words, "phrases", prefix* and -excluded')
    parser.add_argument(
        "--from", dest="date_from", metavar="DATE", help="such as 1902, 1902-03 or 1902-03-01"
    )
    parser.add_argument(
        "--to", dest="date_to", metavar="DATE", help="up to the end of this year, month or day"
    )
    parser.add_argument("--publication", metavar="NAME", help="the paper's name, or some words of it")
    parser.add_argument("--kind", choices=("article", "advert"), help="only these (default: both)")
    _choice(parser, "--sort", "the order of the hits", ("relevance", "oldest", "newest"))
    parser.add_argument("--limit", metavar="N", type=int, help="the most hits, or 0 for all (default: 20)")
    parser.add_argument("--json", action="store_true", help="print each hit as a line of JSON")
    _jobs_flag(parser)


def _serve(parser: Parser) -> None:
    parser.usage = "%(prog)s RESULTS [options]"
    _results_argument(parser)
    parser.add_argument("--port", metavar="N", type=int, help="0 takes any that is free (default: 8000)")
    parser.add_argument(
        "--edit", action="store_true", help="let the viewer save corrections beside the results"
    )
    _password_flag(parser)
    _tessdata_flag(parser)
    _jobs_flag(parser)
    others = parser.add_argument_group("for other machines")
    others.add_argument("--host", metavar="ADDRESS", help="where to listen (default: 127.0.0.1)")
    others.add_argument(
        "--token", metavar="TEXT", help="what visitors must know; needed with --host (default: $DIA_TOKEN)"
    )
    others.add_argument(
        "--allow-host",
        dest="names",
        metavar="NAME",
        action="append",
        help="a name by which the server is reached, as through a proxy; may be repeated",
    )


def _results_argument(parser: Parser) -> None:
    parser.add_argument("results", metavar="RESULTS", type=_path, help="the folder that dia batch wrote")


def with_query_kept(arguments: Sequence[str]) -> list[str]:
    """In a search, "-harbour" leaves out a word. A space before it keeps argparse from reading -h there."""
    if arguments[0] != "search":
        return list(arguments)
    return [f" {each}" if re.match(r"-(?!-|h$|j\d*$)", each) else each for each in arguments]


def _issue_flags(parser: Parser, kinds: str, suffix: str) -> None:
    parser.add_argument(
        "inputs", metavar="INPUT", nargs="+", type=_path, help=f"the pages, in order: {kinds}"
    )
    _output_flag(parser, f"where to write, or - for standard output (default: INPUT's name with {suffix})")
    _format_flag(parser)
    _overwrite_flag(parser)
    parser.add_argument(
        "--overlay", metavar="PNG", type=_path, help="also draw what was found over each page"
    )
    parser.add_argument("--pages", metavar="LIST", help="only these pages, such as 1-3,5,8-")
    _jobs_flag(parser)


def _identity_flags(parser: Parser, whose: str) -> None:
    default = "(default: a layout file's, the path's or the nameplate's)"
    parser.add_argument("--publication", metavar="NAME", help=f"the paper's name, for {whose} {default}")
    parser.add_argument("--date", metavar="YYYY-MM-DD", help=f"the date of {whose} {default}")


def _method_flags(parser: Parser) -> None:
    reading = parser.add_argument_group("reading")
    _language_flags(reading)
    _choice(reading, "--ocr", "OCR only where a PDF or layout file has no text, or everywhere")
    _choice(reading, "--engine", "what reads the print")
    _choice(reading, "--segment", "how to cut the page")
    _password_flag(reading)

    articles = parser.add_argument_group("articles")
    _file_flag(articles, "--model", "a model made by dia train (default: the shipped one)")
    _choice(articles, "--cluster", "how blocks are grouped")
    _choice(articles, "--order", "how blocks are ordered")
    _choice(
        articles, "--index", "the terms that simple, comparative and agglomerative compare", default="stop"
    )
    articles.add_argument("--threshold", metavar="X", type=float, help="their least similarity, from 0 to 1")
    _file_flag(articles, "--scores", "a TOML file of scores for the newsreader rules")
    articles.add_argument(
        "--afresh", action="store_true", help="find articles even if a layout file has some"
    )

    links = parser.add_argument_group("stories that go on to another page")
    _choice(links, "--link", "how their parts are matched")
    links.add_argument("--no-stemming", dest="stemming", action="store_false", help="match whole words")
    links.add_argument(
        "--no-resolve-conflicts",
        dest="resolve_conflicts",
        action="store_false",
        help="do not weigh rival matches",
    )
    _file_flag(links, "--jump-words", 'a TOML file of more ways to say "continued on page 4"')


def _limit_flags(parser: Parser) -> None:
    limits, group = Limits(), parser.add_argument_group("limits on a page")
    command = parser.prog.split()[-1]
    is_timed = command in ("run", "segment", "batch")
    for flag, field, kind, what, applies in (
        ("--max-megapixels", "megapixels", float, "millions of pixels", command != "search"),
        ("--max-blocks", "blocks", int, "blocks", True),
        ("--timeout", "seconds", float, "seconds, after which the page has failed", is_timed),
    ):
        if applies:
            default = f"(default: {getattr(limits, field)})"
            group.add_argument(flag, dest=field, metavar="N", type=kind, help=f"{what} {default}")
    group.add_argument(
        "--allow-outside-paths",
        dest="outside_paths",
        action="store_true",
        help="let a layout file name files outside its own folder",
    )


def _filled(text: str) -> str:
    """An empty path, as from an unset shell variable, would mean the working folder."""
    if not text:
        raise argparse.ArgumentTypeError("the path is empty")
    return text


def _path(text: str) -> Path:
    return Path(_filled(text))


def _choice(
    group: argparse._ActionsContainer, flag: str, what: str, choices: tuple[str, ...] = (), default: str = ""
) -> None:
    choices = choices or CHOICES[flag.removeprefix("--")]
    listed = ", ".join(
        f"{choice} (default)" if choice == (default or choices[0]) else choice for choice in choices
    )
    group.add_argument(flag, metavar="M", choices=choices, help=f"{what}: {listed}")


def _file_flag(group: argparse._ActionsContainer, flag: str, what: str) -> None:
    group.add_argument(flag, metavar="FILE", type=_path, help=what)


def _output_flag(parser: Parser, what: str, metavar: str = "FILE", required: bool = False) -> None:
    parser.add_argument("-o", "--output", metavar=metavar, type=_filled, required=required, help=what)


def _overwrite_flag(parser: Parser) -> None:
    parser.add_argument("--overwrite", action="store_true", help="replace a result even if it was edited")


def _address_flags(parser: Parser) -> None:
    parser.add_argument(
        "--base-url", metavar="URL", help="for iiif: where the output's folder will be on the web"
    )
    parser.add_argument(
        "--image-service",
        metavar="URL",
        help="for iiif: each page on your image server, such as https://example.org/iiif/{stem}",
    )


def _format_flag(parser: Parser) -> None:
    parser.add_argument("--format", metavar="F", help=f"{_FORMATS} (default: by the output's extension)")


def _jobs_flag(group: argparse._ActionsContainer) -> None:
    group.add_argument("-j", "--jobs", metavar="N", type=int, help="cores to use (default: all)")


def _language_flags(group: argparse._ActionsContainer) -> None:
    group.add_argument(
        "-l",
        "--lang",
        metavar="CODES",
        help="such as fra, fr, french or eng+fra (default: a layout file's, or found from the text)",
    )
    _tessdata_flag(group)


def _tessdata_flag(group: argparse._ActionsContainer) -> None:
    group.add_argument("--tessdata", metavar="DIR", type=_path, help="a folder of .traineddata files")


def _password_flag(group: argparse._ActionsContainer) -> None:
    group.add_argument("--password", metavar="TEXT", help="opens an encrypted PDF")
