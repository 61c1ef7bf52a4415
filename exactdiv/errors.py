"""The two ways in which exactdiv fails."""


class InputError(ValueError):
    """The input cannot be used. The message gives the place, the cause and the mend."""


class InternalError(RuntimeError):
    """A fault in exactdiv, such as a result that fails its own certificate."""
