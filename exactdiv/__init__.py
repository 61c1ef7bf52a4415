"""Fair division in exact arithmetic, with a certificate for every answer.

The names in `__all__`, `exactdiv.certificate.check` and `exactdiv.testing` are the public interface,
as docs/python.md describes it. All other modules are internal.
"""

from exactdiv.api import explain, solve, verify
from exactdiv.errors import InputError, InternalError
from exactdiv.model import Instance
from exactdiv.results import Explanation, Solution, Verdict
from exactdiv.tables import read

__version__ = "0.1.0"
__all__ = [
    "Explanation",
    "InputError",
    "Instance",
    "InternalError",
    "Solution",
    "Verdict",
    "explain",
    "read",
    "solve",
    "verify",
]
