"""A look inside a workbook before calamine reads it.

Calamine gives errors and uncalculated formulas as blanks, and allocates a sheet's whole rectangle.
So the sizes are bounded here, and those cells are found, as are hidden rows and columns.
"""

import io
import posixpath
import re
from collections.abc import Callable
from typing import NamedTuple
from xml.parsers import expat
from zipfile import ZipFile

from exactdiv import limits
from exactdiv.errors import InputError
from exactdiv.tables.files import ZIP
from exactdiv.tables.sheet import ERROR, UNCALCULATED, Unusable, check_extent

Attributes = dict[str, str]


class Found(NamedTuple):
    cells: dict[tuple[int, int], Unusable]  # by row and column
    hidden_rows: list[range]
    hidden_columns: list[range]


Findings = dict[str, Found]  # by sheet


def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _is_hidden(attributes: Attributes) -> bool:
    """As xlsx marks a row or a column, or as ods does."""
    return attributes.get("hidden") in ("1", "true") or attributes.get("table:visibility", "visible") != "visible"


def _scan(
    archive: ZipFile,
    part: str,
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    def refuse_doctype(*_: object) -> None:
        raise ValueError("it declares a document type")

    parser = expat.ParserCreate()
    parser.StartDoctypeDeclHandler = refuse_doctype
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
    with archive.open({name.lower(): name for name in archive.namelist()}[part.lower()]) as file:
        parser.ParseFile(file)


def _elements(archive: ZipFile, part: str, tag: str) -> list[Attributes]:
    found: list[Attributes] = []

    def start(name: str, attributes: Attributes) -> None:
        if _local(name) == tag:
            found.append({_local(key): value for key, value in attributes.items()})

    _scan(archive, part, start)
    return found


class _Survey:
    """The findings so far, and the rectangles that the sheets' filled cells span."""

    def __init__(self) -> None:
        self.findings: Findings = {}
        self.earlier = self.height = self.width = 0

    def begin(self, name: str) -> None:
        self.findings[name] = Found({}, [], [])
        self.found, self.hidden_rows, self.hidden_columns = self.findings[name]
        self.earlier += self.height * self.width
        self.height = self.width = 0
        self.row = self.column = -1

    def filled(self, row: int, column: int) -> None:
        if row >= self.height or column >= self.width:
            self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
            check_extent(self.earlier + self.height * self.width)


class _Xlsx(_Survey):
    kind: str | None = None
    formula = stored = in_value = False

    def start(self, name: str, attributes: Attributes) -> None:
        tag = _local(name)
        if tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
            if _is_hidden(attributes):
                self.hidden_rows.append(range(self.row, self.row + 1))
        elif tag == "col" and _is_hidden(attributes):
            self.hidden_columns.append(range(int(attributes["min"]) - 1, int(attributes["max"])))
        elif tag == "c":
            self.column += 1
            if "r" in attributes:
                letters, digits = re.findall("([A-Z]+)([0-9]+)", attributes["r"].upper())[0]
                self.row = int(digits) - 1
                self.column = sum((ord(x) - 64) * 26**k for k, x in enumerate(reversed(letters[:9]))) - 1
            self.kind, self.formula, self.stored = attributes.get("t"), False, False
        elif tag in ("f", "v", "is"):
            self.filled(self.row, self.column)
            self.formula |= tag == "f"
            self.in_value = tag == "v"
            self.stored |= tag == "is" or (tag == "v" and self.kind == "str")  # "" is a stored result too

    def text(self, text: str) -> None:
        self.stored |= self.in_value and bool(text.strip())

    def end(self, name: str) -> None:
        self.in_value = False
        if _local(name) == "c" and (self.kind == "e" or (self.formula and not self.stored)):
            self.filled(self.row, self.column)
            self.found[self.row, self.column] = ERROR if self.kind == "e" else UNCALCULATED


class _Ods(_Survey):
    repeats = 1
    empty = range(0)

    def text(self, text: str) -> None:
        if text.startswith(("#", "Err:")):
            self.found.update({(self.row, c): ERROR for c in self.empty})

    def start(self, name: str, attributes: Attributes) -> None:
        if name == "table:table":
            self.begin(attributes["table:name"])
            self.row = self.column = self.repeats = 0
        elif name == "table:table-column":
            start, self.column = self.column, self.column + int(attributes.get("table:number-columns-repeated", 1))
            if _is_hidden(attributes):
                self.hidden_columns.append(range(start, self.column))
        elif name == "table:table-row":
            self.row, self.column = self.row + self.repeats, 0
            self.repeats = max(1, int(attributes.get("table:number-rows-repeated", 1)))
            if _is_hidden(attributes):
                self.hidden_rows.append(range(self.row, self.row + self.repeats))
        elif name in ("table:table-cell", "table:covered-table-cell"):
            span = max(1, int(attributes.get("table:number-columns-repeated", 1)))
            columns, self.column = range(self.column, self.column + span), self.column + span
            stored = any(key.startswith("office:") and key.endswith("value") for key in attributes)
            stored |= attributes.get("office:value-type") == "string"
            failed = any(key.endswith(":value-type") and kind == "error" for key, kind in attributes.items())
            # Some programs mark an error only by showing text that the stored value lacks.
            self.empty = columns if attributes.get("office:string-value") == "" else range(0)
            if stored or failed or "table:formula" in attributes:
                self.filled(self.row + self.repeats - 1, columns[-1])
                if failed or not stored:
                    cells = ((r, c) for r in range(self.row, self.row + self.repeats) for c in columns)
                    self.found.update(dict.fromkeys(cells, ERROR if failed else UNCALCULATED))


def _survey_xls(data: bytes) -> Findings:
    import xlrd

    findings: Findings = {}
    cells = 0
    options = {"ragged_rows": True, "on_demand": True, "formatting_info": True}
    with xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), **options) as book:
        for sheet in book:
            check_extent(cells := cells + sheet.nrows * sheet.ncols)
            unusable = {
                (r, c): ERROR if cell.ctype == xlrd.XL_CELL_ERROR else UNCALCULATED
                for r in range(sheet.nrows)
                for c, cell in enumerate(sheet.row(r))
                if cell.ctype == xlrd.XL_CELL_ERROR or (cell.ctype == xlrd.XL_CELL_TEXT and not cell.value)
            }
            formats = sheet.rowinfo_map, sheet.colinfo_map
            hidden = ([range(k, k + 1) for k, line in lines.items() if line.hidden] for lines in formats)
            findings[sheet.name] = Found(unusable, *hidden)
    return findings


def survey(data: bytes) -> Findings:
    if not data.startswith(ZIP):
        return _survey_xls(data)
    with ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_BYTES:
            raise InputError(
                f"the workbook unpacks to over {limits.UNPACKED_BYTES // 10**6:,} MB, which is the limit. "
                "Save the table alone, as CSV."
            )
        if "content.xml" in archive.namelist():
            ods = _Ods()
            _scan(archive, "content.xml", ods.start, text=ods.text)
            return ods.findings
        xlsx = _Xlsx()
        parts = {r["Id"]: r["Target"] for r in _elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")}
        for sheet in _elements(archive, "xl/workbook.xml", "sheet"):
            xlsx.begin(sheet["name"])
            part = posixpath.normpath(posixpath.join("/xl", parts[sheet["id"]])).lstrip("/")
            _scan(archive, part, xlsx.start, xlsx.end, xlsx.text)
        return xlsx.findings
