"""Writing files: whole or not at all, and never over an input."""

import os
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from exactdiv.errors import InputError
from exactdiv.names import listing, printable


def check_target(path: str, suffixes: Sequence[str], inputs: Iterable[str | None] = ()) -> str:
    """Refuse a name that cannot be written, before any work is done. Return its suffix."""
    target = Path(path)
    for source in filter(None, inputs):
        with suppress(OSError):
            if os.path.samestat(target.stat(), os.fstat(0) if source == "-" else os.stat(source)):
                raise InputError(f"{printable(path)}: that is an input, and would be lost. Give -o another name.")
    if target.suffix.lower() not in suffixes:
        raise InputError(
            f"{printable(path)}: the name must end in {listing(suffixes, last='or')}. Give -o such a name."
        )
    if not target.parent.is_dir():
        raise InputError(f"{printable(path)}: its folder does not exist. Create it, or give -o another name.")
    return target.suffix.lower()


def write(path: str, content: bytes, replace: bool = True) -> None:
    target = Path(path)
    draft = target.with_name(f".exactdiv-{os.urandom(6).hex()}")
    try:
        with open(draft, "xb") as file:
            file.write(content)
            os.fsync(file.fileno())
        if not replace:
            target.touch(exist_ok=False)
        os.replace(draft, target)
    except FileExistsError:
        raise InputError(f"{printable(path)}: it exists already. Give -o another name.") from None
    except OSError as error:
        raise InputError(f"{printable(path)}: it cannot be written ({error.strerror}). Give -o another name.") from None
    finally:
        with suppress(OSError):
            draft.unlink()
