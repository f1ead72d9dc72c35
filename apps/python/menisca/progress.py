"""Shows what a run tells, in a terminal, a notebook or a log."""

from __future__ import annotations

import importlib.util
import sys
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn, Self

from tqdm import tqdm

from menisca.errors import ModelWarning

if TYPE_CHECKING:
    from menisca._core import Monitor


def say(line: str) -> None:
    """A letter that the terminal lacks must not end a run."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    print(line.encode(encoding, "replace").decode(encoding), flush=True)


def _new_bar() -> tqdm[NoReturn]:
    in_notebook = "ipykernel" in sys.modules
    kind = tqdm
    if in_notebook and importlib.util.find_spec("ipywidgets"):
        kind = importlib.import_module("tqdm.notebook").tqdm
    seconds = 0.2 if in_notebook or sys.stderr.isatty() else 30
    shape = "{percentage:3.0f}% |{bar}| {elapsed}, {remaining} left"
    return kind(total=1, bar_format=shape, leave=False, delay=seconds, mininterval=seconds)


def warn(text: str) -> None:
    """Points at the user's own line."""
    level, frame = 1, sys._getframe()
    while frame.f_back and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        level, frame = level + 1, frame.f_back
    # A new registry lets each run give its warning, even from the same line.
    frame.f_globals.pop("__warningregistry__", None)
    warnings.warn(text, ModelWarning, stacklevel=level)


class Progress:
    """Warnings go through `warnings`, however quiet the run is."""

    def __init__(self, monitor: Monitor, quiet: bool) -> None:
        self._monitor = monitor
        self._quiet = quiet
        self._bar: tqdm[NoReturn] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._end_bar()
        self._pass_on_notes()

    def update(self) -> None:
        share = self._monitor.share_done()
        self._pass_on_notes()
        if share is None or self._quiet:
            self._end_bar()
            return
        if self._bar is None:
            self._bar = _new_bar()
        self._bar.update(min(share, 1) - self._bar.n)

    def _end_bar(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None

    def _pass_on_notes(self) -> None:
        for label, note in self._monitor.take_notes():
            text = note.decode(errors="replace")
            if label == "warning":
                warn(text)
            elif not self._quiet:
                if self._bar is not None:
                    self._bar.clear()
                say(f"  {label:<16} {text}" if label else text)
