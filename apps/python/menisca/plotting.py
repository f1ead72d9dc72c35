"""Pictures and movies of fields."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from menisca.cases import PathLike
from menisca.errors import InputError
from menisca.result import Result
from menisca.simulation import Simulation

if TYPE_CHECKING:
    import xarray as xr
    from matplotlib.axes import Axes

Source: TypeAlias = "Result | Simulation | xr.Dataset"


def _fullest_slice(fields: xr.Dataset) -> float:
    """Where the last record has the most interface, or else the middle."""
    last = fields.isel(time=-1) if "time" in fields.dims else fields
    interface = ((1 - last.phi**2) ** 2 * (1 - last.get("solid", 0))).sum(["x", "y"])
    return float(fields.z.where(interface >= 0.999 * interface.max()).median())


def _plane(source: Source, name: str, z: float | None) -> xr.Dataset:
    fields = source.fields if isinstance(source, Result | Simulation) else source
    if "z" in fields.dims:
        fields = fields.sel(z=_fullest_slice(fields) if z is None else z, method="nearest")
    if name == "speed":
        squares = sum(fields[axis] ** 2 for axis in ("ux", "uy", "uz") if axis in fields)
        unit = fields.ux.attrs.get("units", "1")
        fields = fields.assign(speed=(squares**0.5).assign_attrs(long_name="speed", units=unit))
    if name not in fields:
        raise InputError(f"there is no field '{name}'; use {', '.join(map(str, fields))} or speed")
    return fields


def _title(state: xr.Dataset) -> str:
    if "time" not in state.coords:
        return ""
    if state.attrs.get("solver") == "equilibrium" and state.time > 0:
        return "in equilibrium"
    return f"t = {float(state.time):.4g}" + (" s" if state.x.attrs.get("units") == "m" else "")


def _label(state: xr.Dataset, axes: Axes) -> None:
    from matplotlib.ticker import FuncFormatter, MaxNLocator

    factor, unit = 1.0, ""
    if state.x.attrs.get("units") == "m":
        size = max(float(state.x.max()), float(state.y.max()))
        factor, unit = (
            (1, " (m)") if size > 0.5 else (1e3, " (mm)") if size > 5e-4 else (1e6, " (µm)")
        )
    for name, axis in (("x", axes.xaxis), ("y", axes.yaxis)):
        ticks = round(5 * state[name].size / max(state.x.size, state.y.size))
        axis.set_major_locator(MaxNLocator(max(ticks, 1), steps=[1, 2, 5, 10], min_n_ticks=1))
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{factor * value:g}"))
        axis.set_label_text(name + unit)


def _draw(state: xr.Dataset, name: str, axes: Axes, **style: Any) -> None:
    in_fluid = state.solid < 0.5 if "solid" in state else True
    style.setdefault("cmap", "Blues" if name == "phi" else "viridis")
    style.setdefault("center", False)
    shown = state[name].where(in_fluid)
    shown.attrs = {
        key: value for key, value in state[name].attrs.items() if (key, value) != ("units", "1")
    }
    shown.plot.imshow(ax=axes, x="x", y="y", origin="lower", **style)
    if state.phi.min() < 0 < state.phi.max():
        axes.contour(state.x, state.y, state.phi.where(in_fluid), [0], colors="k", linewidths=1)
        axes.set(aspect="equal", facecolor="0.6", title=_title(state))
    _label(state, axes)


def plot(
    source: Source,
    name: str = "phi",
    *,
    time: float | None = None,
    z: float | None = None,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """Draws a field, with the interface as a line and solids in grey.

    Args:
        source: A `Result`, a `Simulation`, or their `fields`.
        name: A field's name, or "speed".
        time: The nearest record is shown; by default the last.
        z: Where a box in 3D is cut; by default where it has the most interface.
        ax: Where to draw; by default in a new figure.
        **style: For xarray's `imshow`, such as `cmap` or `vmax`.
    """
    import matplotlib.pyplot as plt

    state = _plane(source, name, z)
    if "time" in state.dims:
        state = state.isel(time=-1) if time is None else state.sel(time=time, method="nearest")
    if ax is None:
        ax = plt.figure(figsize=_size_of(state), layout="compressed").add_subplot()
    _draw(state, name, ax, **style)
    return ax


def _size_of(state: xr.Dataset) -> tuple[float, float]:
    return 6.4, round(float(np.clip(4.5 * state.y.size / state.x.size + 1, 2, 6)) * 5) / 5


def movie(
    source: Result | xr.Dataset,
    path: PathLike,
    name: str = "phi",
    *,
    fps: int = 10,
    z: float | None = None,
    **style: Any,
) -> Path:
    """Writes a frame for each record, on one scale of colours. See `plot` for the arguments.

    A GIF needs nothing more, and other formats need ffmpeg. The case's `fields_interval` decides
    how many frames there are.
    """
    from matplotlib import animation
    from matplotlib.figure import Figure

    path = Path(path)
    is_gif = path.suffix.lower() == ".gif"
    if not is_gif and not animation.FFMpegWriter.isAvailable():
        raise InputError(f"{path} needs ffmpeg; install that, or write a .gif")
    fields = _plane(source, name, z)
    if "time" not in fields.dims:
        raise InputError("a movie needs fields with several times, as a Result has")
    style = {"vmin": float(fields[name].min()), "vmax": float(fields[name].max())} | style
    figure = Figure(figsize=_size_of(fields), layout="compressed")
    writer = animation.PillowWriter(fps) if is_gif else animation.FFMpegWriter(fps)
    with writer.saving(figure, path, dpi=100):
        for record in range(fields.time.size):
            figure.clear()
            _draw(fields.isel(time=record), name, figure.add_subplot(), **style)
            writer.grab_frame()
    return path
