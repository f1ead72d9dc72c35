"""What can go wrong, in the words of the command line."""

import os


class Error(Exception):
    """Any failure of Menisca's own."""


class InputError(Error, ValueError):
    """A case or an option that cannot be used."""


class DivergenceError(Error, ArithmeticError):
    """A run that blew up, or a solver that did not converge."""


class FileError(Error, OSError):
    """A file that cannot be read or written."""


class TimeLimit(Error):
    """A run that `max_seconds` has stopped, with a checkpoint."""


class ModelWarning(UserWarning):
    """A reason to doubt a result."""


def error_of(status: int, message: bytes) -> Exception:
    """The exception for one of the command line's exit statuses."""
    kinds = {2: InputError, 3: DivergenceError, 4: FileError, 5: TimeLimit, 6: MemoryError}
    kind: type[Exception] = kinds.get(status, Error)
    return kind(os.fsdecode(message))
