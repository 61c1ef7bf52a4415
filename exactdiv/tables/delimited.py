"""Text with commas, semicolons or tabs between the cells."""

import csv
import io
import re
from contextlib import suppress
from itertools import islice

from exactdiv import limits
from exactdiv.errors import InputError
from exactdiv.tables.numbers import is_number
from exactdiv.tables.sheet import Cell, Sheet, check_extent

_SEPARATORS = "\t;|,"  # the comma comes last, as it also stands inside numbers


def _sample(text: str, separator: str) -> list[list[str]]:
    rows: list[list[str]] = []
    with suppress(csv.Error):
        reader = csv.reader(io.StringIO(text[:200_000], newline=""), delimiter=separator, skipinitialspace=True)
        for row in islice(filter(any, reader), 200):
            rows.append([cell.strip() for cell in row[:50]])
    return [row for row in rows if len(row) > 1]


def _separator(text: str) -> str:
    """Chosen by what it makes of the table's rows: a title or a note may hold any of them."""
    split = {separator: _sample(text, separator) for separator in _SEPARATORS}
    numeric = {separator: sum(any(map(is_number, row)) for row in rows) for separator, rows in split.items()}
    filled = {separator: sum(sum(map(bool, row)) > 1 for row in rows) for separator, rows in split.items()}
    most = max(filled.values())
    plausible = [separator for separator in _SEPARATORS if most and 2 * filled[separator] >= most]
    return next((s for s in plausible if numeric[s]), max(plausible, key=filled.__getitem__, default=","))


def _check_size(text: str, separator: str) -> None:
    """Count the cells, and those that start with a number, without the cost of reading them."""
    cells = text.count(separator) + max(text.count("\n"), text.count("\r"))
    check_extent(cells)
    if cells > limits.CELLS:
        parts = text.split('"')
        parts[1::2] = [quoted[:1] for quoted in parts[1::2]]  # these may hold separators
        lines = f"\n{''.join(parts)}".replace(separator, "\n").encode(errors="replace")
        limits.check_size(1, lines.translate(bytes.maketrans(b"123456789\r", b"000000000\n"), b" -($").count(b"\n0"))


def read_delimited(text: str) -> Sheet:
    if stated := re.match(r'"?sep=([^\r\n"])"?[,;\t ]*(\r\n?|\n)', text, re.IGNORECASE):
        separator, text = stated[1], text[stated.end() :]
    else:
        separator = _separator(text)
    _check_size(text, separator)
    text = re.sub(rf'" +(?=[{re.escape(separator)}\r\n]|$)', '"', text)
    rows: list[list[Cell]] = []
    try:
        for row in csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True):
            rows.append(list(map(str.strip, row)))
    except (csv.Error, ValueError) as error:
        raise InputError(
            f"row {len(rows) + 1}: it cannot be split into cells ({error}). "
            'Look for a quotation mark that is not closed; inside a quoted cell, write it as "".'
        ) from None
    return Sheet(rows, separator=separator)
