"""Runs of one case over a grid of parameters."""

from __future__ import annotations

import hashlib
import itertools
import math
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from menisca.cases import Case, PathLike, tables_in
from menisca.errors import InputError
from menisca.progress import say, warn
from menisca.request import Request, name_of
from menisca.result import Result
from menisca.running import run

if TYPE_CHECKING:
    import xarray as xr


def _fingerprint(case: Case, options: Mapping[str, Any], folder: Path) -> str:
    """Of all that bears on a run's result. This also checks the case."""
    arrays = {name: options[name] for name in ("initial", "solid") if name in options}
    words = {name: value for name, value in options.items() if name not in arrays}
    request = Request(case, words, folder, **arrays)
    text: bytes = request.engine.call(lambda monitor: request.job(monitor).resolved_text())
    digest = hashlib.sha256(text + (b"single" if options.get("single") else b""))
    for section in tomllib.loads(text.decode()).values():
        for table in tables_in(section):
            if isinstance(table, dict) and "file" in table:
                digest.update(Path(table["file"]).read_bytes())
    return digest.hexdigest()[:12]


def _result_in(folder: Path, case: Case, options: Mapping[str, Any], overwrite: bool) -> Result:
    if (folder / "summary.json").exists() and not overwrite:
        result = Result(folder)
        for text in result.warnings:
            warn(text)
        return result
    restart = (folder / "checkpoint.nc").exists() and not overwrite
    return run(case, folder, restart=restart, overwrite=not restart, quiet=True, **options)


def _table(results: list[Result], axes: Mapping[str, list[Any]]) -> xr.Dataset:
    import xarray as xr

    shape = [len(values) for values in axes.values()]

    def on_axes(values: list[Any]) -> tuple[list[str], Any]:
        return list(axes), np.reshape(values, shape)

    table = xr.Dataset()
    for place, (name, values) in enumerate(axes.items()):
        # A value with a unit is shown as the number that the run took.
        taken = [result.summary["parameters"].get(name) for result in results]
        along = np.moveaxis(np.array(taken, object).reshape(shape), place, 0)
        numbers = along.reshape(len(values), -1)[:, 0].tolist()
        table.coords[name] = numbers if all(type(n) is float for n in numbers) else values
    for name in dict.fromkeys(name for result in results for name in result.summary):
        column = [result.summary.get(name, math.nan) for result in results]
        if all(isinstance(value, int | float) for value in column):
            table[f"final_{name}" if name in axes else name] = on_axes(column)
    table["warnings"] = on_axes(["\n".join(result.warnings) for result in results])
    table["folder"] = on_axes([str(result.folder) for result in results])
    return table


def study(
    case: Case,
    output: PathLike | None = None,
    *,
    overwrite: bool = False,
    quiet: bool = False,
    **options: Any,
) -> xr.Dataset:
    """Runs a case for each combination of the options that are lists, as in `theta=[60, 90]`.

    All runs are checked before the first begins. Each has a folder in `output`, which is named
    after its whole case. So a second call takes up what is finished or interrupted, and computes
    only what is new, unless `overwrite` is set.

    Returns:
        The summaries, with a dimension for each list. `warnings` holds each run's doubts, and
        `folder` is for `Result`. A measurement with the name of a list gets `final_` before it.
    """
    axes = {
        name: np.asarray(value, object).tolist()
        for name, value in options.items()
        if name != "solid" and np.ndim(np.asarray(value, object)) == 1
    }
    if not axes or not all(axes.values()):
        raise InputError("a study needs an option with a list of values, such as theta=[60, 90]")
    root = Path(output) if output is not None else Path("output", f"{name_of(case)}-study")
    points = [dict(zip(axes, values, strict=True)) for values in itertools.product(*axes.values())]
    folders = [root / f"run-{_fingerprint(case, options | point, root)}" for point in points]

    results = []
    for number, (point, folder) in enumerate(zip(points, folders, strict=True), 1):
        if not quiet:
            stated = ", ".join(f"{name} = {value}" for name, value in point.items())
            say(f"{number} of {len(points)}: {stated}")
        results.append(_result_in(folder, case, options | point, overwrite))
    return _table(results, axes)
