"""A blank sheet for the parties to fill in."""

import csv
import io
from collections.abc import Sequence

from exactdiv import limits
from exactdiv.errors import InputError
from exactdiv.names import printable, quote
from exactdiv.tables.delimited import read_delimited
from exactdiv.tables.values import read_values


def _as_text(name: str) -> str:
    """An apostrophe keeps a spreadsheet from running the name as a formula. The reader removes it."""
    return f"'{name}" if name.startswith(("=", "+", "-", "@")) else name


def _csv(rows: Sequence[Sequence[str]]) -> str:
    text = io.StringIO()
    # Quotes keep a name whole in spreadsheets that split at semicolons too.
    risky = any(";" in cell for row in rows for cell in row)
    csv.writer(text, quoting=csv.QUOTE_ALL if risky else csv.QUOTE_MINIMAL).writerows(rows)
    return text.getvalue()


def template(players: Sequence[str], items: Sequence[str]) -> bytes:
    """CSV with a byte-order mark, which Excel needs in order to read UTF-8."""
    limits.check_size(len(players), len(items))
    for name in (*players, *items):
        if not name or printable(name) != name:
            raise InputError(f"the name {quote(name)} is empty or holds a control character. Type it again.")
    header = ["Item", *map(_as_text, players)]
    trial = [header, *([_as_text(item), *["1"] * len(players)] for item in items or ["Boat"])]
    try:
        filled_in = read_values(read_delimited(_csv(trial)), None, None, False)
    except InputError as error:
        raise InputError(f"these names would not read back: {error}") from None
    if filled_in.n != len(players) or (items and filled_in.m != len(items)):
        lost = next(name for name in (*players, *items) if name not in filled_in.players + filled_in.items)
        raise InputError(f"the name {quote(lost)} would be read as a total, a price or a note. Use a fuller one.")
    return _csv([header, *([_as_text(item), *[""] * len(players)] for item in items)]).encode("utf-8-sig")
