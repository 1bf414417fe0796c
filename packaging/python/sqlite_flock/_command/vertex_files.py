"""CSV files about the vertices, as spreadsheets save them."""

from __future__ import annotations

import codecs
import csv
import gzip
import io
import re
import zlib
from collections import Counter

from sqlite_flock._command.errors import CommandError

Row = list[str]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECIMAL_COMMA = re.compile(r"-?([0-9]+|[0-9]{1,3}([. \u00a0\u202f][0-9]{3})+),[0-9]+")


def read_vertex_file(name: str, content: bytes, encoding: str | None) -> tuple[Row, list[Row]]:
    """Return the header and the rows, without surrounding spaces."""
    text = _decode(name, content, encoding)
    csv.field_size_limit(2**31 - 1)
    if declared := re.match(r"sep=(.)(?=[\r\n])", text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max("\t;|,", key=lambda mark: _evenness(text[:100_000], mark))
    try:
        records = _records(text, separator)
    except csv.Error as error:
        raise CommandError(f"{name} is not valid CSV: {error}") from None
    # A title or a comment above the header fills one cell.
    while records and sum(map(bool, records[0][1])) < 2 and _is_title(records):
        del records[0]
    if not records or len(records[0][1]) < 2:
        raise CommandError(f"{name} needs a header and two columns: the vertex, and what it has")
    header = records[0][1]
    rows = []
    for line, row in records[1:]:
        if any(row[len(header) :]):
            raise CommandError(
                f"{name}, line {line}: {len(row)} cells under {len(header)} names; put a cell that "
                f"holds {separator!r} in double quotes"
            )
        if row != header:
            rows.append(row[: len(header)] + [""] * (len(header) - len(row)))
    _mend_decimal_commas(rows, separator)
    return _distinct_names(header), rows


def _decode(name: str, content: bytes, encoding: str | None) -> str:
    try:
        if content.startswith(b"\x1f\x8b"):
            content = gzip.decompress(content)
    except (OSError, EOFError, zlib.error) as error:
        raise CommandError(f"{name} is a broken gzip file: {error}") from None
    marked = next((codec for mark, codec in _MARKS if content.startswith(mark)), "utf-8-sig")
    try:
        text = content.decode(marked)
    except UnicodeDecodeError:
        if encoding is None or encoding.lower() not in ("windows-1252", "latin1"):
            raise CommandError(
                f"{name} is not UTF-8; convert it, or add --parse encoding=windows-1252"
            ) from None
        text = content.decode("windows-1252", errors="replace")
    if "\0" in text:
        raise CommandError(f"{name} is not text; save it as CSV in UTF-8")
    return text


def _records(text: str, separator: str, strict: bool = True) -> list[tuple[int, Row]]:
    """The rows that are not empty, each with the number of its last line."""
    lines = io.StringIO(text, newline="")
    # Tab-separated files mostly have no quoting, and may have a quote at the start of a cell.
    strict = strict and separator != "\t"
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    rows = ((reader.line_num, [cell.strip(" \t\r\n\u00a0\x1a") for cell in row]) for row in reader)
    records = [(line, row) for line, row in rows if any(row)]
    if separator == "\t" and any("\t" in c and "\n" in c for _, row in records for c in row):
        plain = enumerate(text.splitlines(), 1)
        return [(n, [c.strip() for c in line.split("\t")]) for n, line in plain if line.strip()]
    return records


def _evenness(sample: str, separator: str) -> int:
    """How many rows have the commonest number of cells, which must be the header's too."""
    widths = [len(row) for _, row in _records(sample, separator, strict=False) if len(row) > 1]
    return Counter(widths)[widths[0]] if widths else 0


def _is_title(records: list[tuple[int, Row]]) -> bool:
    """Unlike the header of a table that pandas wrote, whose first cell is empty."""
    return bool(records[0][1][0])


def _mend_decimal_commas(rows: list[Row], separator: str) -> None:
    if separator == "," or not rows:
        return
    for i in range(1, len(rows[0])):
        if all(re.fullmatch(r"-?[0-9]*", r[i]) or _DECIMAL_COMMA.fullmatch(r[i]) for r in rows):
            for row in rows:
                row[i] = re.sub(r"[^-0-9,]", "", row[i]).replace(",", ".")


def _distinct_names(header: Row) -> Row:
    names: Row = []
    for place, name in enumerate(header, 1):
        is_taken = name.lower() in map(str.lower, names)
        names.append(f"{name or 'column'} {place}" if is_taken or not name else name)
    return names
