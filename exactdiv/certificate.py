"""The certificate checker: the only code that a sceptic must trust.

It uses the standard library alone and runs when copied out of the package:

    python -I -S certificate.py FILE

FILE is a certificate, or an HTML or PDF report that holds one. The exit status is 0 if every claim
is proved, 1 if one is not, and 2 if the file is no certificate. docs/certificate.md gives the
format, and proofs/ shows that the conditions tested in `Division` imply the claims.
"""

import json
import re
import signal
import sys
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import gcd, lcm
from operator import gt, mul
from typing import Any

__all__ = ["Result", "check"]

FORMAT, VERSION = "exactdiv-certificate", 1
CLAIMS = ("pareto_optimal", "equitable", "leximin", "envy_free", "proportional", "nash", "dominated")
REQUIRED = {"format", "version", "players", "items", "values", "entitlements", "normalize"}
REQUIRED |= {"allocation", "utilities", "claims"}
OPTIONAL = {"weights", "improvement", "info"}
MAX_PLAYERS, MAX_CELLS, MAX_EXPONENT = 200, 10_000_000, 1_000
VALUE_DIGITS, ANSWER_DIGITS, MAX_ATTACHMENT = 4_000, 5_000_000, 2**30
NUMBER = re.compile(r"(-?)([0-9]+)(?:/([0-9]+)|(?:\.([0-9]+))?(?:[eE]([-+]?[0-9]{1,4}))?)")
ATTACHMENT = re.compile(rb"(?s)\n\d+ \d+ obj\s*<<[^(>]{0,200}/Type\s*/EmbeddedFile\b.{0,2000}?stream\r?\n")

Bundle = tuple[Sequence[int], Mapping[int, Fraction]]  # items held whole; shares of other items


class Malformed(Exception):
    """The document is no certificate."""


class Refuted(Exception):
    """The certificate states something that is false, or that it does not prove."""


# The mathematics, shared by stored certificates and fresh results


def _integers(numbers: Sequence[Fraction]) -> tuple[list[int], int]:
    """The numerators over the least common denominator, and that denominator."""
    common = lcm(*[x.denominator for x in numbers])
    return [x.numerator * (common // x.denominator) for x in numbers], common


def _dot(rows: Sequence[Sequence[int]], shares: Sequence[Fraction]) -> tuple[list[int], int]:
    """Each row's start times the shares, over one denominator. Halving keeps many denominators affordable."""
    if (half := len(shares) // 2) < 2:
        numerators, common = _integers(shares)
        return [sum(map(mul, row, numerators)) for row in rows], common
    left, p = _dot([row[:half] for row in rows], shares[:half])
    right, q = _dot([row[half : len(shares)] for row in rows], shares[half:])
    p, q, common = p // (shared := gcd(p, q)), q // shared, p // shared * q
    return [x * q + y * p for x, y in zip(left, right)], common


class Table:
    """Player i gives item j the value rows[i][j] / denominators[i], or rows[i][j] / scales[i] in utility."""

    def __init__(
        self, rows: Sequence[Sequence[int]], denominators: Sequence[int],
        entitlements: Sequence[Fraction], normalize: bool,
    ) -> None:  # fmt: skip
        self.rows, self.denominators, self.normalize = rows, denominators, normalize
        self.totals = [sum(row) for row in rows]
        self.entitlements = _integers(entitlements)[0]
        if not all(map(any, rows)):
            raise Malformed("values: a player values nothing")
        if min(self.entitlements) <= 0:
            raise Malformed("entitlements: each must be positive")
        if normalize and min(self.totals) <= 0 <= max(self.totals):
            raise Malformed("values: only totals that are all positive or all negative can be normalised")
        self.scales = [abs(total) for total in self.totals] if normalize else denominators


class Division:
    """A feasible allocation of a table. Each property's method returns its objection, or ""."""

    def __init__(self, table: Table, bundles: Sequence[Bundle], where: str = "allocation") -> None:
        self.table, self.bundles, self.players = table, bundles, range(len(table.rows))
        sums: dict[int, Fraction] = {}
        for _, parts in bundles:
            for j, share in parts.items():
                if share.numerator <= 0:
                    raise Refuted(f"{where}: a share of item {j + 1} is negative")
                sums[j] = sums[j] + share if j in sums else share
        given = [j for j, total in sums.items() if total == 1]
        uneven = len(given) < len(sums)
        for whole, _ in bundles:
            given += whole
        given.sort()
        if uneven or len(bundles) != len(table.rows) or given != list(range(len(table.rows[0]))):
            raise Refuted(f"{where}: the shares of some item do not add up to 1")
        # seen[i][k] lists i's values of the items that k holds, the split ones first.
        self.held = [[*parts, *whole] for whole, parts in bundles]
        self.seen = [[[row[j] for j in items] for items in self.held] for row in table.rows]
        # worth[i][k] / (units[k] * scales[i]) is i's utility for k's bundle.
        split, self.units = zip(*[_dot(seen, [*parts.values()]) for seen, (_, parts) in zip(zip(*self.seen), bundles)])
        self.worth = [
            [split[k][i] + self.units[k] * sum(seen[k][len(bundles[k][1]) :]) for k in self.players]
            for i, seen in enumerate(self.seen)
        ]
        self.own = [(self.worth[i][i], self.units[i] * table.scales[i]) for i in self.players]
        self.utilities = [Fraction(p, q) for p, q in self.own]
        self.levels = [Fraction(p, q * w) for (p, q), w in zip(self.own, table.entitlements)]

    def supported(self, weights: Sequence[Fraction]) -> str:
        """Pareto optimal: under positive weights, each holder of an item bids the most for it."""
        factors = _integers([Fraction(w, s) for w, s in zip(weights, self.table.scales, strict=True)])[0]
        if min(factors) <= 0:
            return "a weight is not positive"
        for k in self.players:
            own = factors[k]
            prices = [own * v for v in self.seen[k][k]]
            for i, factor in enumerate(factors):
                if i != k and any(map(gt, [factor * v for v in self.seen[i][k]], prices)):
                    j = next(j for j, v, p in zip(self.held[k], self.seen[i][k], prices) if factor * v > p)
                    return f"player {k + 1} holds item {j + 1}, but player {i + 1}'s weighted value is higher"
        return ""

    def equitable(self) -> str:
        return "" if all(level == self.levels[0] for level in self.levels) else "the levels differ"

    def leximin(self) -> str:
        """Given Pareto optimality: no transfer helps a lower level at a higher one's cost."""
        for i in self.players if self.equitable() else ():
            for k in self.players:
                if self.levels[i] < self.levels[k]:
                    if max(self.seen[i][k], default=0) > 0:
                        return f"player {i + 1} values an item held by player {k + 1}, whose level is higher"
                    if min(self.seen[i][i], default=0) < 0:
                        return f"player {i + 1} bears a burden while player {k + 1}'s level is higher"
        return ""

    def envy_free(self) -> str:
        sizes = list(map(mul, self.units, self.table.entitlements))
        for i, worth in enumerate(self.worth):
            for k in self.players:
                if worth[k] * sizes[i] > worth[i] * sizes[k]:
                    return f"player {i + 1} envies player {k + 1}"
        return ""

    def proportional(self) -> str:
        everything = sum(self.table.entitlements)
        for i, w in enumerate(self.table.entitlements):
            if self.worth[i][i] * everything < w * self.table.totals[i] * self.units[i]:
                return f"player {i + 1} gets less than their proportional share"
        return ""

    def nash(self) -> str:
        if min(self.utilities) <= 0 or min(map(min, self.table.rows)) < 0:
            return "it needs positive utilities and no negative value"
        return self.supported([1 / level for level in self.levels])

    def dominated(self, improvement: Sequence[Bundle]) -> str:
        better = Division(self.table, improvement, "improvement").utilities
        if better == self.utilities or any(map(gt, self.utilities, better)):
            return "the improvement must give nobody less and somebody more"
        return ""


# Reading a document


class _Numeral(str):
    """A JSON number, kept as written."""


def _integer(digits: str) -> int:
    half = len(digits) // 2  # int() refuses long text
    return int(digits) if half < 300 else _integer(digits[:-half]) * pow(10, half) + _integer(digits[-half:])


def _number(cell: object, where: str, digits: int = ANSWER_DIGITS) -> Fraction:
    if type(cell) is int:
        return Fraction(cell)
    match = NUMBER.fullmatch(str(cell)) if isinstance(cell, str | float) else None
    if match is None:
        raise Malformed(f'{where}: expected a number such as "28/61"')
    sign, whole, below, places, exponent = match.groups("")
    if max(len(whole + places), len(below)) > digits or abs(int(exponent or 0)) > MAX_EXPONENT:
        raise Malformed(f"{where}: a number has over {digits} digits, or an exponent past {MAX_EXPONENT}")
    if below and not below.strip("0"):
        raise Malformed(f"{where}: a denominator is 0")
    size = Fraction(_integer(whole + places), _integer(below or "1"))
    size *= Fraction(10) ** (int(exponent or 0) - len(places)) if exponent or places else 1
    return -size if sign else size


def _list(cell: object, length: int, where: str) -> list[Any]:
    if not isinstance(cell, list) or len(cell) != length:
        raise Malformed(f"{where}: expected a list of {length} entries")
    return cell


def _numbers(cells: object, length: int, where: str) -> list[Fraction]:
    return [_number(cell, where) for cell in _list(cells, length, where)]


def _values(row: list[Any], where: str) -> tuple[list[int], int]:
    if set(map(type, row)) == {str} and all(row) and max(map(len, row)) < 600:
        text = "".join(row)
        if text.isascii() and text.isdigit():
            return list(map(int, row)), 1
    numbers, common = [_number(cell, where, VALUE_DIGITS) for cell in row], 1
    for denominator in {x.denominator for x in numbers}:
        common = lcm(common, denominator)
        if common.bit_length() > VALUE_DIGITS * 10 // 3:
            raise Malformed(f"{where}: the common denominator has over {VALUE_DIGITS} digits")
    return _integers(numbers)


def _bundles(matrix: object, n: int, m: int, where: str) -> list[Bundle]:
    bundles: list[Bundle] = []
    for i, row in enumerate(_list(matrix, n, where), 1):
        cells = enumerate(_list(row, m, place := f"{where}, row {i}"))
        shares = {j: _number(x, place) for j, x in cells if x != "0" and x != "1"}
        bundles.append(([j for j, x in enumerate(row) if x == "1"], {j: x for j, x in shares.items() if x}))
    return bundles


def _names(cell: object, where: str) -> tuple[str, ...]:
    if not isinstance(cell, list) or set(map(type, cell)) != {str} or len(set(cell)) < len(cell):
        raise Malformed(f"{where}: expected one or more different names")
    return tuple(cell)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(dict(pairs)) < len(pairs):
        raise Malformed("a key is repeated")
    return dict(pairs)


def _load(data: str | bytes) -> object:
    """Parse a certificate, which may stand inside an HTML report or be attached to a PDF one."""
    data = data.encode() if isinstance(data, str) else data
    found = [data]
    if data.startswith(b"%PDF-"):
        found = []
        for match in ATTACHMENT.finditer(data):
            stream = data[match.end() :]
            plain = stream.startswith(b"{")
            unpack = zlib.decompressobj().decompress
            found.append(stream[: stream.find(b"\n}\n") + 2] if plain else unpack(stream, MAX_ATTACHMENT))
    elif re.match(rb"(\xef\xbb\xbf)?\s*<", data):
        starts = data.split(b'<script type="application/json" id="exactdiv-certificate">')[1:]
        found = [text.partition(b"</script>")[0] for text in starts]
    if len(found) != 1:
        raise Malformed(f"a report must hold one certificate, and this holds {len(found)}")
    return json.loads(found[0], parse_int=_Numeral, parse_float=_Numeral, object_pairs_hook=_object)


@dataclass(frozen=True)
class Result:
    """What `check` found: `status` is "valid", "false" or "malformed"."""

    status: str
    reason: str
    claims: tuple[str, ...] = ()
    players: tuple[str, ...] = ()
    items: tuple[str, ...] = field(default=(), repr=False)
    _division: Division | None = field(default=None, repr=False, compare=False)

    @property
    def ok(self) -> bool:
        return self.status == "valid"

    def __bool__(self) -> bool:
        return self.ok


def _check(doc: object) -> Result:
    if not isinstance(doc, dict) or doc.get("format") != FORMAT:
        raise Malformed(f'expected a JSON object whose "format" is "{FORMAT}"')
    if type(doc.get("version")) not in (int, _Numeral) or str(doc["version"]) != str(VERSION):
        raise Malformed(f"version: this checker knows only version {VERSION}")
    for key in sorted((doc.keys() - OPTIONAL) ^ REQUIRED, key=str):
        raise Malformed(f"the field {key!a:.40} is {'missing' if key in REQUIRED else 'unknown'}")
    players, items, claims = (_names(doc[key], key) for key in ("players", "items", "claims"))
    n, m = len(players), len(items)
    if n > MAX_PLAYERS or n * m > MAX_CELLS:
        raise Malformed(f"the limits are {MAX_PLAYERS} players and {MAX_CELLS} cells")
    if not set(claims) <= set(CLAIMS):
        raise Malformed(f"claims: each must be one of {', '.join(CLAIMS)}")
    if not isinstance(doc["normalize"], bool) or not isinstance(doc.get("info", {}), dict):
        raise Malformed("normalize must be true or false, and info an object")
    if "weights" not in doc and ("pareto_optimal" in claims or "leximin" in claims):
        raise Malformed("weights: pareto_optimal and leximin need them")
    if ("improvement" in doc) != ("dominated" in claims):
        raise Malformed("improvement: it comes with the claim dominated, and only with it")
    places = [f"values, row {i + 1}" for i in range(n)]
    values = [_values(_list(row, m, at), at) for row, at in zip(_list(doc["values"], n, "values"), places)]
    entitlements, utilities = (_numbers(doc[key], n, key) for key in ("entitlements", "utilities"))
    weights = _numbers(doc["weights"], n, "weights") if "weights" in doc else None
    improvement = _bundles(doc["improvement"], n, m, "improvement") if "improvement" in doc else []
    table = Table([row for row, _ in values], [d for _, d in values], entitlements, doc["normalize"])

    division = Division(table, _bundles(doc["allocation"], n, m, "allocation"))
    if utilities != division.utilities:
        raise Refuted("utilities: they are not what the values and the allocation give")
    if weights and (objection := division.supported(weights)):
        raise Refuted(f"weights: they do not prove pareto_optimal: {objection}")
    for claim in claims:
        if claim != "pareto_optimal":  # the weights have proved that one
            objection = division.dominated(improvement) if claim == "dominated" else getattr(division, claim)()
            if objection:
                raise Refuted(f"the claim {claim} fails: {objection}")
    note = "; info is uncertified" if "info" in doc else ""
    return Result("valid", f"proved: {', '.join(claims)}{note}", claims, players, items, division)


def check(certificate: object) -> Result:
    """Check a certificate given as a dict, or as the text or bytes of its file or report. Never raises."""
    try:
        return _check(_load(certificate) if isinstance(certificate, str | bytes) else certificate)
    except Refuted as error:
        return Result("false", str(error))
    except Malformed as error:
        return Result("malformed", str(error))
    except Exception as error:  # not JSON, not text, nested too deeply, a broken attachment
        return Result("malformed", f"not readable as a certificate: {error!s:.200}")


def _main(arguments: list[str]) -> int:
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # a closed pipe must not look like a false claim
    try:
        (path,) = [word for word in arguments if word not in ("-h", "--help")]
        with open(0 if path == "-" else path, "rb") as file:
            result = check(file.read())
    except (OSError, ValueError) as error:
        reason = error if isinstance(error, OSError) else "usage: python certificate.py FILE"
        result = Result("malformed", str(reason))
    print(f"{result.status}: {result.reason}", file=sys.stderr if result.status == "malformed" else None)
    sys.set_int_max_str_digits(0)  # this process is ours alone
    for name, (whole, parts) in zip(result.players, result._division.bundles if result._division else ()):
        shares = sorted({**dict.fromkeys(whole, 1), **parts}.items())
        print(f"{name!a} gets", ", ".join(f"{x} of {result.items[j]!a}" for j, x in shares) or "nothing")
    return ("valid", "false", "malformed").index(result.status)


if __name__ == "__main__":
    sys.exit(_main(sys.argv[1:]))
