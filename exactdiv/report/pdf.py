"""A view as PDF/A, typeset by typst."""

import json
import re
from collections.abc import Sequence
from dataclasses import asdict
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from exactdiv.errors import InputError, InternalError
from exactdiv.names import printable
from exactdiv.report.view import View


def require_typst() -> None:
    if not find_spec("typst"):
        raise InputError(
            'a PDF needs the extra "pdf". Install it with: pip install typst (or, in exactdiv\'s folder, '
            'pip install ".[pdf]"). Or write an .html report.'
        )


def to_pdf(view: View, fonts: Sequence[bytes]) -> bytes:
    """The user's text goes in as JSON data, never as markup. System fonts would make the bytes vary."""
    import typst

    with TemporaryDirectory() as folder:
        for k, font in enumerate(fonts):
            Path(folder, f"{k}.{'ttc' if font.startswith(b'ttcf') else 'otf'}").write_bytes(font)
        source = Path(folder, "report.typ")
        source.write_bytes(files("exactdiv.report").joinpath("templates/report.typ").read_bytes())
        try:
            pdf = typst.compile(
                str(source),
                root=folder,
                font_paths=[folder],
                ignore_system_fonts=True,
                sys_inputs={"view": json.dumps(asdict(view))},
                pdf_standards=["a-3b"],  # which makes a missing glyph an error
            )
        except typst.TypstError as error:
            if not re.search("font|glyph|codepoint|displayed", str(error)):
                raise InternalError(f"typst failed: {error}") from None
            raise InputError(
                f"the PDF lacks a glyph: {printable(str(error).splitlines()[0][:200])}. Give a font that has it with "
                "--font FILE (Noto covers most scripts), or write an .html report."
            ) from None
    if not isinstance(pdf, bytes):
        raise InternalError("typst gave no PDF")
    return pdf
