"""A case and its keywords, as the command line's own parser takes them."""

from __future__ import annotations

import inspect
import os
import re
import textwrap
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from menisca.cases import BODIES, Case, as_argument, load, tables_in, text_of
from menisca.engine import engine_of
from menisca.errors import InputError
from menisca.options import DESCRIPTION, Options

if TYPE_CHECKING:
    from menisca._core import Job, Monitor

Function = TypeVar("Function", bound=Callable[..., Any])
NAME_OF_DICTS = "case"


def takes_options(function: Function) -> Function:
    """Shows the options in a function's help, and offers them for completion."""
    function.__doc__ = f"{inspect.cleandoc(function.__doc__ or '')}\n\nOptions:\n" + (
        textwrap.indent(DESCRIPTION, "    ")
    )
    own = inspect.signature(function)
    named = [each for each in own.parameters.values() if each.kind != each.VAR_KEYWORD]
    keyword = inspect.Parameter.KEYWORD_ONLY
    more = [inspect.Parameter(name, keyword, default=None) for name in Options.__annotations__]
    vars(function)["__signature__"] = own.replace(parameters=named + more)
    return function


def _word(name: str, value: object) -> bytes:
    option = "--" + name.replace("_", "-")
    if hasattr(value, "__array__") and np.ndim(np.asarray(value)) == 0:
        value = np.asarray(value).item()
    if isinstance(value, bool):
        value = str(value).lower()
    elif isinstance(value, os.PathLike):
        value = os.fspath(value)
    if not isinstance(value, str | int | float) or value == "" or "\0" in str(value):
        raise InputError(f"{option} {value!r}: use one number, name or flag; study() takes lists")
    return os.fsencode(f"{option}={value}")


def _with_arrays(
    case: Case, initial: Mapping[str, ArrayLike] | None, solid: ArrayLike | None
) -> Case:
    if initial is None and solid is None:
        return case
    if not isinstance(initial or {}, Mapping):
        raise InputError("initial must be a dict, such as {'phi': array}")
    whole = dict(case) if isinstance(case, Mapping) else load(case)
    if initial is not None:
        start = dict(whole.get("initial") or {})
        replaced = []
        if "phi" in initial:
            whole = {name: section for name, section in whole.items() if name not in BODIES}
            replaced = ["file", "peak_speed", "body_radius", "background"]
        whole["initial"] = {key: start[key] for key in start if key not in replaced} | dict(initial)
    if solid is not None:
        own = solid if isinstance(solid, Mapping) else {"array": solid}
        whole["solid"] = [*tables_in(whole.get("solid")), own]
    return whole


def name_of(case: Case) -> str:
    return NAME_OF_DICTS if isinstance(case, Mapping) else Path(case).stem


class Request:
    """Arrays are stored in `folder`."""

    def __init__(
        self,
        case: Case,
        options: Mapping[str, object],
        folder: Path,
        initial: Mapping[str, ArrayLike] | None = None,
        solid: ArrayLike | None = None,
    ) -> None:
        self.engine = engine_of(single=bool(options.get("single")))
        self._words = [
            _word(name, value)
            for name, value in options.items()
            if value is not None and name != "single"
        ]
        case = _with_arrays(case, initial, solid)
        self._text = text_of(case, folder) if isinstance(case, Mapping) else None
        self._words.append(as_argument(NAME_OF_DICTS if isinstance(case, Mapping) else case))

    def job(self, monitor: Monitor) -> Job:
        """To be called on the engine's thread."""
        try:
            job: Job = self.engine.module.job_of(self._words, self._text, monitor)
        except InputError as error:
            if self._text is None:
                raise
            # A dict has no lines.
            fault = re.sub(rf"^{NAME_OF_DICTS}: (line \d+: )?", "", str(error))
            raise InputError(re.sub("^the file", "the case", fault)) from None
        return job
