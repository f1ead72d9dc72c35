"""What the figures share."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Arc

from results import Array, Run

SURFACTANT = r"surfactant $\psi$"
CLEAN_ANGLE = r"clean angle $\theta_0$ (degrees)"


def panels(rows: int, columns: int, width: float, height: float) -> tuple[Figure, Any]:
    """The axes come as one flat array."""
    figure = Figure(figsize=(width, height), layout="constrained")
    return figure, np.ravel(np.asarray(figure.subplots(rows, columns)))


def label(axes: Axes, x: str, y: str, title: str = "") -> None:
    axes.set(xlabel=x, ylabel=y, title=title)
    if axes.get_legend_handles_labels()[0]:
        axes.legend(fontsize="small")


def share_legend(figure: Figure, axes: Axes) -> None:
    handles, names = axes.get_legend_handles_labels()
    figure.legend(handles, names, loc="lower center", ncols=len(names))
    engine: Any = figure.get_layout_engine()
    strip = 0.4 / figure.get_figheight()
    engine.set(rect=(0, strip, 1, 1 - strip))


def plane(axes: Axes, title: str = "") -> None:
    axes.set(xlabel="x", ylabel="y", title=title, aspect="equal")


def colours(axes: Axes, run: Run, values: Array, **style: Any) -> Any:
    box = (0, run.x[0] + run.x[-1], 0, run.y[0] + run.y[-1])
    return axes.imshow(values, origin="lower", extent=box, interpolation="nearest", **style)


def interface(
    axes: Axes,
    run: Run,
    colour: str,
    name: str = "",
    dashes: str = "solid",
    record: int = -1,
    width: float = 1.2,
) -> None:
    phi = run.field("phi", record)
    if phi.min() < 0 < phi.max():
        axes.contour(run.x, run.y, phi, [0], colors=colour, linestyles=dashes, linewidths=width)
    if name:
        axes.plot([], [], color=colour, linestyle=dashes, label=name)


def surfactant(axes: Axes, run: Run, peak: float, record: int = -1) -> Any:
    """The concentration, under an interface so thin that the layer on it still shows."""
    image = colours(axes, run, run.field("psi", record), vmin=0, vmax=peak)
    interface(axes, run, "white", record=record, width=0.4)
    return image


def clean_cap(axes: Axes, run: Run, name: str, colour: str = "black") -> None:
    """The sharp cap that holds the first half drop's volume, at the clean angle."""
    theta = np.radians(run.parameters["theta"])
    cosine = np.cos(theta)
    if run.parameters["dimensions"] == 2:
        radius = np.sqrt(run.history["area"][0] / (theta - np.sin(theta) * cosine))
    else:
        radius = np.cbrt(3 * run.history["area"][0] / (np.pi * (2 + cosine) * (1 - cosine) ** 2))
    centre, half = (run.x.mean(), -radius * cosine), np.degrees(theta)
    axes.add_patch(
        Arc(centre, 2 * radius, 2 * radius, theta1=90 - half, theta2=90 + half, color=colour)
    )
    axes.plot([], [], color=colour, linewidth=1, label=name)


def frame_drop(axes: Axes, run: Run, half_width: float = 0.6) -> None:
    axes.set(xlim=(run.x.mean() - half_width, run.x.mean() + half_width), ylim=(0, 0.6))
