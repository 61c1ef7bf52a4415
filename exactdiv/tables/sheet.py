"""Cells as a file has them, and their addresses as a spreadsheet shows them."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from exactdiv import limits
from exactdiv.errors import InputError
from exactdiv.names import Index, listing, quote, suggestion


@dataclass(frozen=True)
class Unusable:
    """A cell that is neither a number, a name nor a blank."""

    what: str
    mend: str = "Type a number there."


ERROR = Unusable("a spreadsheet error", "Mend the formula, or type a number there.")
UNCALCULATED = Unusable("a formula with no stored value", "Open the file in a spreadsheet and save it again.")
DATE = Unusable("a date or time", "Format the cell as a number and type it again (1/2 turns into a date).")
BOOLEAN = Unusable("a boolean")

# Text is stripped, and a blank is "". A float is a workbook's own number, and means its shortest decimal.
Cell = str | int | float | Unusable


@dataclass(frozen=True)
class Sheet:
    rows: list[list[Cell]]
    name: str | None = None
    separator: str | None = None
    hidden: bool = False
    hidden_rows: Sequence[range] = ()  # a run may reach far past the last filled cell
    hidden_columns: Sequence[range] = ()

    def warnings(self) -> Iterator[str]:
        filled = [f"row {r + 1}" for r in _below(len(self.rows), self.hidden_rows) if any(self.rows[r])]
        width = max(map(len, self.rows), default=0) if self.hidden_columns else 0
        for c in _below(width, self.hidden_columns):
            if any(any(row[c : c + 1]) for row in self.rows):
                filled.append(f"column {column_letters(c)}")
        if filled:
            yield f"What is hidden in {listing(filled)} was read like the rest. Delete it if it should not count."

    @contextmanager
    def naming(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise (InputError(f"sheet {quote(self.name)}, {error}") if self.name else error) from None


def _below(end: int, runs: Sequence[range]) -> list[int]:
    return sorted({k for run in runs for k in range(max(0, run.start), min(run.stop, end))})


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"


def check_extent(cells: int) -> None:
    if cells > limits.SHEET_CELLS:
        raise InputError(
            f"it spans more than {limits.SHEET_CELLS:,} cells, blank ones included, which is the limit. "
            "Delete whatever lies far from the table."
        )


def complain(problems: Sequence[str], total: int = 0) -> None:
    """Raise the first few problems as one error, if there are any."""
    total = max(total, len(problems))
    if total > 1:
        more = [f"and {total - 5:,} more"] if total > 5 else []
        raise InputError("\n  ".join([f"{total:,} cells cannot be read:", *problems[:5], *more]))
    if problems:
        raise InputError(problems[0])


def choose_sheet(sheets: list[Sheet], wanted: str | int | None, likeness: Callable[[Sheet], int], flag: str) -> Sheet:
    """The sheet asked for, by name or number, or else the only one that looks most like what is sought."""
    if not sheets:
        raise InputError("the workbook has no sheet. Save the table again.")
    names = [sheet.name or "" for sheet in sheets]
    if wanted is not None and sheets[0].name is not None:
        position = Index(names, "sheet").get(wanted) if isinstance(wanted, str) else None
        position = (
            Index([str(k + 1) for k in range(len(names))], "sheet").get(str(wanted)) if position is None else position
        )
        if position is None:
            raise InputError(f"there is no sheet {quote(wanted)}. {suggestion(str(wanted), names)}")
        return sheets[position]
    if len(sheets) == 1:
        return sheets[0]
    scores = [(likeness(sheet) * (not sheet.hidden), bool(sheet.rows)) for sheet in sheets]
    best = [sheet for sheet, score in zip(sheets, scores) if score == max(scores)]
    if len(best) > 1:
        raise InputError(
            f"the table could be on the sheet {listing([quote(sheet.name) for sheet in best], last='or')}. "
            f"Choose one with {flag}."
        )
    return best[0]
