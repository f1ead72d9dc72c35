"""Reads a sweep's tables and its runs."""

import csv
import json
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Table = dict[str, Array]


def read_table(path: Path) -> Table:
    """Columns of numbers, with NaN for an empty cell, or else of text."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        names, *rows = csv.reader(file)
    table = {}
    for name, cells in zip(names, zip(*rows, strict=True), strict=True):
        try:
            table[name] = np.array([float(cell or "nan") for cell in cells])
        except ValueError:
            table[name] = np.array(cells)
    return table


def rows_where(table: Table, column: str, value: object) -> Table:
    return {name: cells[table[column] == value] for name, cells in table.items()}


def distinct(values: Any) -> list[Any]:
    return list(dict.fromkeys(values))


class Run:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.summary: dict[str, Any] = json.loads((folder / "summary.json").read_bytes())
        self.parameters: dict[str, Any] = self.summary["parameters"]
        self.history = read_table(folder / "history.csv")
        with netCDF4.Dataset(folder / "fields.nc") as file:
            self.x, self.y, self.times = (np.array(file[name][:]) for name in ("x", "y", "time"))

    def nearest_record(self, time: float) -> int:
        return int(np.argmin(abs(self.times - time)))

    def field(self, name: str, record: int = -1) -> Array:
        """In 3D, the middle plane."""
        with netCDF4.Dataset(self.folder / "fields.nc") as file:
            variable = file[name]
            if variable.ndim == 4:
                return np.array(variable[record, variable.shape[1] // 2])
            return np.array(variable[record])


class Sweep:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.runs = [Run(folder / name) for name in self.table("runs")["folder"]]

    def table(self, name: str) -> Table:
        return read_table(self.folder / f"{name}.csv")

    def runs_with(self, **parameters: object) -> list[Run]:
        return [run for run in self.runs if parameters.items() <= run.parameters.items()]
