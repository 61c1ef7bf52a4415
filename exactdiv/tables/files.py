"""A file's bytes, and the text that they stand for."""

import codecs
import os
import sys
from contextlib import nullcontext

from exactdiv import limits
from exactdiv.errors import InputError
from exactdiv.names import printable, quote

ZIP, COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def display_name(path: str) -> str:
    return "standard input" if path == "-" else printable(path)


def read_bytes(path: str, certificates: bool = False) -> bytes:
    """With `certificates`, those and reports may pass the limit on size, as they outgrow their table."""
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            data = file.read(4096)
            if certificates and any(mark in data.replace(b"\0", b"") for mark in (b"exactdiv", b"%PDF-")):
                return data + file.read()
            too_large = path != "-" and os.fstat(file.fileno()).st_size > limits.FILE_BYTES
            data += b"" if too_large else file.read(limits.FILE_BYTES)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"it cannot be opened ({cause}). Check the file's name and folder.") from None
    if too_large or len(data) > limits.FILE_BYTES:
        raise InputError(f"it is over {limits.FILE_BYTES // 10**6} MB, which is the limit. Keep only the table in it.")
    return data


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, COMPOUND_FILE))


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) * 8 > len(data[:2000]):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def decode(data: bytes, encoding: str | None) -> tuple[str, tuple[str, ...]]:
    """The text and any warning. Guessers garble short files, so the order is fixed: mark, UTF-8, cp1252."""
    encoding = encoding or _evident_encoding(data)
    warnings: tuple[str, ...] = ()
    try:
        try:
            text = data.decode(encoding or "utf-8")
        except UnicodeError:
            if encoding:
                raise
            text = data.decode("cp1252")
            warnings = ("The file is not UTF-8, and was read as cp1252. If names look wrong, give --encoding.",)
    except (LookupError, TypeError):
        raise InputError(f"the encoding {quote(encoding)} is unknown. Give one such as utf-8 or cp1250.") from None
    except ValueError:
        tried = printable(encoding or "UTF-8 or cp1252")
        raise InputError(f"it is not text in {tried}. Save it as UTF-8 CSV, or give --encoding.") from None
    if "\0" in text or text.startswith("%PDF-"):
        raise InputError("it is neither text nor a workbook. Save the table as CSV, xlsx, xls, ods or JSON.")
    return text.lstrip("\ufeff").rstrip("\x1a"), warnings
