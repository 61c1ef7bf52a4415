"""The user's own fonts."""

from collections.abc import Sequence
from pathlib import Path

from exactdiv.errors import InputError
from exactdiv.names import printable

_SIGNATURES = (b"\0\1\0\0", b"OTTO", b"ttcf", b"true")


def read_fonts(paths: Sequence[str]) -> list[bytes]:
    """Each file given, and the font files in each folder given."""
    fonts = []
    for path in map(Path, paths):
        try:
            files = sorted(path.rglob("*.[ot]t[fc]")) if path.is_dir() else [path]
            found = [file.read_bytes() for file in files if file.is_file()]
        except OSError:
            found = []
        if not found or not all(font.startswith(_SIGNATURES) for font in found):
            raise InputError(
                f"--font {printable(str(path))}: no font can be read there. Give a .ttf, .otf or .ttc file."
            )
        fonts += found
    return fonts
