"""A table's cells under their row and column names, each able to say where it stands in the file."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain

from exactdiv.errors import InputError
from exactdiv.names import fold, printable, quote
from exactdiv.tables.numbers import Number, Numbers, is_blank
from exactdiv.tables.sheet import Cell, Unusable, complain

HEADING = -1  # the index of the names, on either axis


def name_of(cell: Cell, place: Callable[[], str]) -> str:
    """A heading as a name: single spaces, one Unicode form, and no apostrophe that guards a formula."""
    if cell in ("#REF!", "#N/A", "#NAME?", "#VALUE!", "#DIV/0!"):
        raise InputError(f"{place()}: it holds the spreadsheet error {cell}, not a name. Type the name.")
    if isinstance(cell, Unusable):
        raise InputError(f"{place()}: it holds {cell.what}, not a name. Type the name as text.")
    name = " ".join(str(cell).replace("\u200b", "").replace("\ufeff", "").split())
    return unicodedata.normalize("NFC", name[1:] if name.startswith(("'=", "'+", "'-", "'@")) else name)


@dataclass(frozen=True)
class Grid:
    cells: Sequence[Sequence[Cell]]
    row_names: Sequence[str] | None
    column_names: Sequence[str] | None
    address: Callable[[int, int], str]
    corner: str = ""
    notes: tuple[str, ...] = ()
    long_form: bool = False

    @property
    def width(self) -> int:
        return len(self.cells[0])

    def transposed(self) -> "Grid":
        address = lambda r, c: self.address(c, r)  # noqa: E731
        return Grid(list(zip(*self.cells)), self.column_names, self.row_names, address, "", self.notes)

    def row_name(self, r: int) -> str:
        return self.row_names[r] if self.row_names else str(r + 1)

    def column_name(self, c: int) -> str:
        return self.column_names[c] if self.column_names else str(c + 1)

    def place(self, r: int, c: int) -> str:
        """With players in rows, this is "cell C2 (Björn, Boat)"."""
        row = self.row_name(r) if self.row_names else f"player {r + 1}"
        column = self.column_name(c) if self.column_names else f"item {c + 1}"
        about = ", ".join(printable(name[:40]) for name in (row, column) if name)
        return f"{self.address(r, c)} ({about})" if about else self.address(r, c)

    def require_names(self, rows: Sequence[int], kind: str) -> None:
        """Each of these rows has a name, and a name of its own."""
        seen: dict[str, int] = {}
        for r in rows if self.row_names else ():
            name, here = self.row_name(r), partial(self.address, r, HEADING)
            if not name:
                raise InputError(f"{here()}: the {kind} has no name. Type one, or delete the numbers beside it.")
            if (first := seen.setdefault(fold(name), r)) != r:
                there = self.address(first, HEADING)
                lines = [re.findall("[0-9]+", address)[-1] for address in (there, here())]
                where = f"rows {lines[0]} and {lines[1]}" if lines[0] != lines[1] else f"row {lines[0]} twice"
                raise InputError(
                    f"{here()}: the {kind} {quote(name)} stands in {where}, also in {there}. "
                    "Merge the two, or give each its own name."
                )

    def numbers(self, rows: Sequence[int], columns: Sequence[int], digits: int) -> Numbers:
        return Numbers(chain.from_iterable([self.cells[r][c] for c in columns] for r in rows), digits)

    def place_of(self, cell: str) -> str:
        return next(self.place(r, row.index(cell)) for r, row in enumerate(self.cells) if cell in row)

    def read(self, numbers: Numbers, rows: Sequence[int], columns: Sequence[int]) -> list[list[Number | None]]:
        """These cells as numbers, with None for a blank."""
        known: dict[Cell, Number | None] = {}
        failed: dict[Cell, InputError] = {}
        block = [[self.cells[r][c] for c in columns] for r in rows]
        for cell in set(chain.from_iterable(block)):
            try:
                known[cell] = None if is_blank(cell) else numbers.read(cell)
            except InputError as error:
                failed[cell] = error
        if failed:
            bad = [(r, c) for r, line in zip(rows, block) for c, cell in zip(columns, line) if cell in failed]
            complain([f"{self.place(r, c)}: {failed[self.cells[r][c]]}" for r, c in bad[:5]], len(bad))
        return [list(map(known.__getitem__, line)) for line in block]
