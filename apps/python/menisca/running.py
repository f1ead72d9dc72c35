"""One run of a case into a folder."""

import itertools
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Unpack

from numpy.typing import ArrayLike

from menisca.cases import Case, PathLike
from menisca.errors import InputError
from menisca.options import Options
from menisca.request import Request, name_of, takes_options
from menisca.result import Result


def default_folder(name: str, is_new: bool) -> Path:
    """Of output/NAME, output/NAME-2 and so on, the first that is free, or the one before it."""
    last = Path("output", name)
    for number in itertools.count(1):
        folder = Path("output", name if number == 1 else f"{name}-{number}")
        if not folder.exists() or (folder.is_dir() and not any(folder.iterdir())):
            break
        last = folder
    return folder if is_new else last


@takes_options
def run(
    case: Case,
    output: PathLike | None = None,
    *,
    initial: Mapping[str, ArrayLike] | None = None,
    solid: ArrayLike | None = None,
    overwrite: bool = False,
    restart: bool = False,
    max_seconds: float | None = None,
    dry_run: bool = False,
    quiet: bool = False,
    **options: Unpack[Options],
) -> Result:
    """Runs a case, as `menisca case` does. Ctrl-C stops it with a checkpoint.

    Args:
        case: A case file, or a dict that is shaped like one.
        output: The folder for the results. By default it is a new one in `output/`, or with
            `overwrite` or `restart` the latest of those.
        initial: Arrays for the first state, by the names `phi`, `psi`, `ux`, `uy` and `uz`, with
            the axes (y, x) or (z, y, x). `phi` takes the place of the case's drops and bubbles.
            It may be a mask, which is true in the liquid.
        solid: An array that fills the box, and is true in a solid.
        overwrite: Replace earlier results.
        restart: Go on from the checkpoint in the folder.
        max_seconds: Raise `TimeLimit` within this time on the clock, with a checkpoint.
        dry_run: Only check the case and print what follows from it. The result is empty.
        quiet: Print nothing. Warnings still come, as `ModelWarning`.
        **options: Values that override the case's, as numbers or as text with a unit.
    """
    if output == "":
        raise InputError("--output is empty; name a folder")
    is_new = not (overwrite or restart)
    folder = Path(output) if output is not None else default_folder(name_of(case), is_new)
    words = {"output": folder, "overwrite": overwrite, "restart": restart, "dry_run": dry_run}
    with tempfile.TemporaryDirectory() as spare:
        request = Request(
            case,
            {**options, **words, "max_seconds": max_seconds},
            Path(spare) if dry_run else folder,
            initial,
            solid,
        )
        request.engine.call(lambda monitor: request.job(monitor).run(monitor), quiet)
    return Result(None if dry_run else folder)
