"""Numbers as people type them, and the choice of one decimal mark for a whole file."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from exactdiv import limits
from exactdiv.errors import InputError
from exactdiv.names import quote
from exactdiv.rational import parse
from exactdiv.tables.sheet import Cell, Unusable

Value = Fraction | int

_CODES = (
    "USD EUR GBP CHF CAD AUD NZD JPY CNY INR SEK NOK DKK ISK PLN CZK HUF RON BGN RUB UAH TRY ILS BRL MXN "
    "ZAR SGD HKD KRW kr SFr Fr zł Kč Ft lei Rs руб грн euros euro"
)
_SAME_CURRENCY = {"usd": "$", "us$": "$", "eur": "€", "euro": "€", "euros": "€", "gbp": "£", "fr": "CHF"}
_CURRENCY = rf"(?:[A-Z]{{0,2}}[$£¥¢฿\u20a0-\u20c0]|(?:{'|'.join(_CODES.split())})\.?)"
_SHAPE = re.compile(
    rf"(?P<sign>[-+]?) ?(?P<before>{_CURRENCY})? ?(?P<open>\(?) ?(?P<inside>{_CURRENCY})? ?(?P<late>[-+]?) ?"
    r"(?P<body>[0-9.,](?:[0-9.,'/ ]*[0-9.,])?)(?P<dash>(?<=[.,])--?)?(?P<exponent>e[-+]?[0-9]+)? ?"
    rf"(?P<percent>%?)(?P<after>{_CURRENCY})? ?(?P<close>\)?) ?(?P<outside>{_CURRENCY})? ?(?P<trailing>-?)",
    re.IGNORECASE,
)
_DASH = re.compile(rf"{_CURRENCY}? ?--? ?{_CURRENCY}?", re.IGNORECASE)
_OTHER_DIGIT = re.compile(r"[^\D0-9]")
_FRACTION = re.compile(r"(?:([0-9]+) )?([0-9]+) ?/ ?([0-9]+)")
_DECIMAL = {
    style: re.compile(
        rf"(?=\{mark}?[0-9])([0-9]*|[1-9][0-9]{{0,2}}([{other}' ])(?:[0-9]{{3}}\2)*[0-9]{{3}}"
        rf"|[1-9][0-9]?(?:[{other}][0-9]{{2}})+[{other}][0-9]{{3}})(?:\{mark}([0-9]*))?"
    )
    for style, mark, other in (("point", ".", ","), ("comma", ",", "."))
}
# Unicode normalisation would turn 33⅓ into 331/3 and 10² into 102, so only these are replaced.
_PLAIN = str.maketrans(
    dict.fromkeys("\u2212\u2013\u2010\u2011\u2012\u2014\uff0d", "-")
    | dict.fromkeys("\u2019\u2018\u02bc`´\u066c", "'")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
    | dict(zip("\u2044\u2215／．\u066b，％\u066a＋（）＄￥", "///..,%%+()$¥"))
    | {part: " " + unicodedata.normalize("NFKC", part).replace("\u2044", "/") for part in "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"}
)


class Number(NamedTuple):
    value: Value
    unit: str = ""  # "%", a currency, or nothing
    places: int | None = 0  # how finely it is written; None for a fraction


Numerals = Sequence[Number | None]  # a row or a column, with None for a blank


class _Typed(NamedTuple):
    """A cell that is a number under at least one decimal mark."""

    readings: dict[str, tuple[str, str]]  # by style: the whole part, and the decimals or the fraction
    negative: bool
    exponent: str
    unit: str


def _plain(text: str) -> str:
    if not text.isascii():
        text = _OTHER_DIGIT.sub(lambda digit: str(int(digit[0])), text.translate(_PLAIN))
    return " ".join(text.split())


def is_blank(cell: Cell) -> bool:
    """Empty, or the dash with which accountants fill an empty cell."""
    return cell == "" or (isinstance(cell, str) and len(cell) < 9 and bool(_DASH.fullmatch(_plain(cell))))


def _typed(text: str) -> _Typed | None:
    shape = _SHAPE.fullmatch(_plain(text.removeprefix("'")))
    if shape is None or bool(shape["open"]) != bool(shape["close"]):
        return None
    signs = shape["sign"] + shape["open"] + shape["late"] + shape["trailing"]
    units = list(filter(None, shape.group("before", "inside", "percent", "after", "outside")))
    if len(signs) > 1 or len(units) > 1:
        return None
    body, exponent = shape["body"], shape["exponent"] or ""
    if fraction := _FRACTION.fullmatch(body):
        readings = {} if exponent else dict.fromkeys(_DECIMAL, (fraction[1] or "", f"{fraction[2]}/{fraction[3]}"))
    else:
        matches = {style: pattern.fullmatch(body) for style, pattern in _DECIMAL.items()}
        readings = {
            style: (match[1] if match[1].isdigit() else re.sub("[^0-9]", "", match[1]), match[3] or "")
            for style, match in matches.items()
            if match and not (exponent and match[2])
        }
    unit = "".join(units).rstrip(".")
    unit = _SAME_CURRENCY.get(unit.lower(), unit)
    return _Typed(readings, signs in ("-", "("), exponent, unit) if readings else None


def is_number(cell: Cell) -> bool:
    return _typed(cell) is not None if isinstance(cell, str) else not isinstance(cell, Unusable)


class Numbers:
    """Reads all the cells of one file with one decimal mark."""

    def __init__(self, cells: Iterable[Cell], digits: int = limits.VALUE_DIGITS) -> None:
        self.digits = digits
        self.typed = {
            cell: _typed(cell)
            for cell in dict.fromkeys(cells)
            if isinstance(cell, str) and not (cell.isascii() and cell.isdigit())
        }
        self.style = "point"
        self._read: dict[str, Number] = {}

    def settle(self, given: str | None, usual: str | None, place: Callable[[str], str]) -> None:
        """Take the style that is given, or that a cell proves, or else the usual one; or ask."""
        proofs: dict[str, str] = {}
        for cell, typed in self.typed.items():
            if typed and len(typed.readings) == 1:
                proofs.setdefault(next(iter(typed.readings)), cell)
        if len(proofs) > 1 and not given:
            point, comma = proofs["point"], proofs["comma"]
            raise InputError(
                f"{place(point)}: {quote(point)} needs a decimal point, but {quote(comma)} in {place(comma)} "
                "needs a decimal comma. Use one mark throughout; --decimal point or comma lists the others."
            )
        style = given or next(iter(proofs), usual)
        doubtful = next(self.doubtful(), None)
        if doubtful and not style:
            raise InputError(
                f"{place(doubtful)}: {quote(doubtful)} can be read two ways, with a decimal mark or a thousands "
                "mark. Say which is the decimal mark with --decimal point or --decimal comma."
            )
        self.style = style or self.style

    def doubtful(self) -> Iterator[str]:
        return (cell for cell, typed in self.typed.items() if typed and len(set(typed.readings.values())) > 1)

    def read(self, cell: Cell) -> Number:
        if isinstance(cell, int):
            return Number(cell)
        if isinstance(cell, Unusable):
            raise InputError(f"it holds {cell.what}, not a number. {cell.mend}")
        if isinstance(cell, float):
            return Number(parse(repr(cell)), places=None)
        if cell not in self.typed and len(cell) < 600:
            return Number(int(cell))
        if cell not in self._read:
            self._read[cell] = self._convert(cell, self.typed.get(cell) or _typed(cell))
        return self._read[cell]

    def _convert(self, cell: str, typed: _Typed | None) -> Number:
        if typed is None:
            raise InputError(f"{quote(cell)} is not a number. Type one such as 12, 0.5 or 1/3.")
        if self.style not in typed.readings:
            raise InputError(f"{quote(cell)} is not a number with a decimal {self.style}. Type it with one.")
        whole, rest = typed.readings[self.style]
        places: int | None = None
        if "/" in rest:
            value = parse(rest, self.digits)
            if whole and value >= 1:
                raise InputError(f"{quote(cell)} is not a mixed number. Type one such as 33 1/3, or 100/3.")
            value += parse(whole or "0", self.digits)
        else:
            value = parse(f"{whole}.{rest}{typed.exponent}", self.digits)
            places = len(rest) + 2 * (typed.unit == "%") - (int(parse(typed.exponent[1:])) if typed.exponent else 0)
        value = value / 100 if typed.unit == "%" else value
        value = -value if typed.negative else value
        return Number(value.numerator if value.denominator == 1 else value, typed.unit, places)
