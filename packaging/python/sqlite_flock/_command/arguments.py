"""The flags."""

from __future__ import annotations

import argparse
import contextlib
import sys
from collections.abc import Sequence
from pathlib import Path

from sqlite_flock._loading import connect

FORMATS = ("text", "csv", "json", "svg", "html", "db")
PICTURES = ("svg", "html")
SHOWN = ("communities", "profiles", "traits", "hierarchy", "memberships", "edges", "summary")
_ENDINGS = {"txt": "text", "htm": "html", "sqlite": "db", "sqlite3": "db"}

# Options of the extension that have flags of their own. It checks their values.
_READING = {
    "source": ("COLUMN", "the column of one end"),
    "target": ("COLUMN", "the column of the other end"),
    "weight": ("COLUMN", "the column of weights, or none"),
}
_DETECTION = {
    "communities": ("N", "find this many"),
    "resolution": ("R", "the higher, the smaller the communities"),
    "min_size": ("N", "merge smaller ones"),
    "max_size": ("N", "divide larger ones"),
    "method": ("NAME", "flock (the default), paper, leiden, louvain, fastgreedy or infomap"),
    "seed": ("N", "of the random numbers"),
    "threads": ("N", "the most workers"),
}

_EXAMPLES = """examples:
  sqlite-flock edges.csv
  sqlite-flock edges.csv --attributes people.csv -o communities.html
  sqlite-flock shop.db --table 'SELECT a, b FROM bought_together' -o shop.db
  zcat calls.csv.gz | sqlite-flock --weight minutes --max-size 50 --format json

exit status: 0 done, 1 failed, 2 bad flags, 130 interrupted"""


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        with contextlib.closing(connect()) as conn:
            print("sqlite-flock", conn.execute("SELECT flock_version()").fetchone()[0])
        parser.exit()


def _key_and_value(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"expected KEY=VALUE, not {text!r}")
    return key.strip().lower(), value


def _make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="sqlite-flock",
        usage="%(prog)s [INPUT] [flags]",
        description="Find the communities in a graph.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument(
        "input",
        nargs="?",
        metavar="INPUT",
        help="a list of edges, a graph file (GraphML, GML, GEXF, Pajek, JSON, a matrix) or an "
        "SQLite database; - or nothing reads a pipe",
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    reading = parser.add_argument_group("reading the graph")
    detection = parser.add_argument_group("finding the communities")
    about = parser.add_argument_group(
        "about the vertices", "Each ROWS is a CSV file, or a table or SELECT in the database."
    )
    output = parser.add_argument_group("output")

    reading.add_argument("-t", "--table", help="the table or SELECT of edges in a database")
    for group, options in ((reading, _READING), (detection, _DETECTION)):
        for key, (metavar, text) in options.items():
            group.add_argument("--" + key.replace("_", "-"), metavar=metavar, help=text)
    for group, flags, text in (
        (reading, ["--parse"], "another option of flock_parse, such as format=adjlist"),
        (detection, ["-O", "--option"], "any other option, such as plot=communities"),
    ):
        group.add_argument(
            *flags, metavar="KEY=VALUE", type=_key_and_value, action="append", default=[], help=text
        )
    about.add_argument(
        "-a", "--attributes", metavar="ROWS", help="name each community by what its vertices share"
    )
    about.add_argument("--labels", metavar="ROWS", help="vertices and their names, for a picture")
    about.add_argument("--membership", metavar="ROWS", help="show these groups; detect none")
    about.add_argument("--previous", metavar="ROWS", help="keep close to this earlier result")
    output.add_argument("-o", "--output", metavar="FILE", help="its ending gives the format")
    output.add_argument(
        "-f", "--format", choices=FORMATS, help="by default text on a terminal, and otherwise csv"
    )
    output.add_argument(
        "--show",
        choices=SHOWN,
        metavar="ROWS",
        help=f"{', '.join(SHOWN)}; by default profiles as text, and otherwise communities",
    )
    output.add_argument("--title", help="of a picture or page")
    output.add_argument("--into", metavar="TABLE", help="in a database; by default as in --show")
    output.add_argument("--replace", action="store_true", help="drop that table if it exists")
    progress = output.add_mutually_exclusive_group()
    progress.add_argument("--progress", action="store_true", help="even if stderr is no terminal")
    progress.add_argument("-q", "--quiet", action="store_true", help="no progress or warnings")
    return parser


def _format_of(arguments: argparse.Namespace, parser: argparse.ArgumentParser) -> str:
    if arguments.output is None:
        return "text" if sys.stdout.isatty() else "csv"
    ending = Path(arguments.output).suffix[1:].lower()
    name = _ENDINGS.get(ending, ending)
    if name not in FORMATS:
        parser.error(f"the name {arguments.output} gives no format; add --format")
    return name


def _contradiction_in(arguments: argparse.Namespace) -> str | None:
    is_picture = arguments.format in PICTURES
    if arguments.format == "db" and arguments.output is None:
        return "--format db needs --output"
    if arguments.format != "db" and (arguments.into or arguments.replace):
        return "--into and --replace are for output to a database, such as -o result.db"
    if not is_picture and (arguments.title or arguments.labels):
        return "--title and --labels are for a picture or page, such as -o result.html"
    if is_picture and arguments.show:
        return "--show chooses rows, and a picture or page has none"
    if arguments.show == "traits" and not arguments.attributes:
        return "--show traits needs --attributes"
    if arguments.attributes and arguments.show not in (None, "communities", "profiles", "traits"):
        return f"--attributes has no effect on --show {arguments.show}"
    if arguments.membership and not is_picture and arguments.show != "traits":
        return "--membership is for a picture, a page or --show traits"
    return None


def parse_arguments(argv: Sequence[str] | None) -> argparse.Namespace:
    """Also settles `format` and `show`, and gathers the extension's `options` in a dict."""
    parser = _make_parser()
    arguments = parser.parse_args(argv)
    if arguments.input is None and sys.stdin.isatty():
        parser.error("name a file, as in: sqlite-flock edges.csv; --help says more")
    arguments.input = arguments.input or "-"
    if arguments.output == "-":
        arguments.output = None
    arguments.format = arguments.format or _format_of(arguments, parser)
    if contradiction := _contradiction_in(arguments):
        parser.error(contradiction)
    arguments.show = arguments.show or ("profiles" if arguments.format == "text" else "communities")

    flagged = [(key, getattr(arguments, key)) for key in [*_READING, *_DETECTION, "title"]]
    pairs = [(key, value) for key, value in flagged if value is not None] + arguments.option
    if arguments.progress or arguments.quiet:
        pairs.append(("progress", str(arguments.progress)))
    keys = [key for key, _ in pairs + arguments.parse]
    for key in keys:
        if keys.count(key) > 1:
            parser.error(f"the option {key} is given twice")
    arguments.options = dict(pairs)
    return arguments
