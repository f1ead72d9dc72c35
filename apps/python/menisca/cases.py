"""Cases as dicts, which are shaped like case files."""

import os
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import tomli_w

from menisca.arrays import with_image_file, with_state_file
from menisca.engine import PACKAGE, engine_of
from menisca.errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]
Case: TypeAlias = PathLike | Mapping[str, Any]

BODIES = ("drop", "bubble", "ellipse", "layer")
ZONES = ("solid", "patch")


def example_names() -> list[str]:
    return sorted(path.stem for path in (PACKAGE / "cases").glob("*.toml"))


def example(name: str) -> Path:
    """The file of a case that comes with Menisca, such as "soapy-drop"."""
    if name not in example_names():
        raise InputError(f"there is no example '{name}'; use {', '.join(example_names())}")
    return PACKAGE / "cases" / f"{name}.toml"


def tables_in(value: Any) -> list[Any]:
    """Those of a section that may stand once or many times."""
    return list(value) if isinstance(value, list | tuple) else [] if value is None else [value]


def as_argument(path: PathLike) -> bytes:
    """A file's name, such that it cannot be taken for an option."""
    name = os.fsencode(path)
    return b"./" + name if name.startswith(b"-") else name


def load(path: PathLike) -> dict[str, Any]:
    """Reads a case file into a dict, to be changed and run. Its paths become absolute."""
    engine = engine_of(single=False)
    words = [as_argument(path)]
    tidy = engine.call(lambda to: engine.module.job_of(words, None, to).stated_text()).decode()
    kinds = [line.strip("[]") for line in tidy.splitlines() if line.strip("[]") in BODIES]
    if kinds != sorted(kinds, key=kinds.index):
        raise InputError(
            f"{path}: its kinds of bodies alternate, and a dict would lose their order"
        )

    # The file's own words keep its units and its isotherm. But the solver also reads looser TOML.
    case = tomllib.loads(tidy)
    try:
        own = tomllib.loads(Path(path).read_text(encoding="utf-8-sig"))
        case = own if set(own) <= set(case) else case
    except ValueError:
        pass
    for section in case.values():
        for table in tables_in(section):
            for key in ("file", "isotherm"):
                if isinstance(table, dict) and key in table:
                    table[key] = str(_named_in(Path(path).absolute().parent, table[key]))
    return case


def _named_in(folder: Path, name: str) -> Path:
    return folder / name if (folder / name).exists() else folder / name.replace("\\", "/")


def _plain(value: Any, key: str) -> Any:
    """What TOML can hold. A key whose value is None is left out."""
    if isinstance(value, Mapping):
        return {str(name): _plain(each, name) for name, each in value.items() if each is not None}
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "__array__"):
        if np.size(value) > 3:
            raise InputError(f"{key} cannot be an array of the shape {np.shape(value)}")
        return np.asarray(value).tolist()
    if isinstance(value, list | tuple):
        return [_plain(each, key) for each in value]
    if isinstance(value, str | int | float):
        return value
    raise InputError(f"{key} must be a number, text, a list or a dict, and not {value!r}")


def text_of(case: Mapping[str, Any], folder: Path) -> bytes:
    """The case file that a dict stands for. Its arrays go into `folder`."""
    case = dict(case)
    if isinstance(case.get("initial"), Mapping):
        case["initial"] = with_state_file(case["initial"], folder)
    box = case["domain"].get("size") if isinstance(case.get("domain"), Mapping) else None
    # Bodies paint over each other in order, so each is written by itself.
    tables = []
    for name in [name for name in case if name in BODIES + ZONES]:
        for table in tables_in(case.pop(name)):
            if not isinstance(table, Mapping):
                raise InputError(f"'{name}' must be a dict, or a list of them")
            keys = with_image_file(table, box, folder) if name in ZONES else table
            tables.append(f"[[{name}]]\n{tomli_w.dumps(_plain(keys, name))}")
    return "\n".join([tomli_w.dumps(_plain(case, "the case")), *tables]).encode()
