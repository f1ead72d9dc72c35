"""Section 4.2: the drop at rest."""

import numpy as np
from matplotlib.figure import Figure

from panels import SURFACTANT, colours, interface, label, panels, plane
from results import Array, Run, Sweep

RADIUS = 0.25


def last_series(sweep: Sweep) -> list[Run]:
    """The runs of the last scheme on the finest grid."""
    last = sweep.runs[-1].parameters
    return sweep.runs_with(scheme=last["scheme"], cells=last["cells"])


def analytic(run: Run, distance: Array) -> tuple[Array, Array]:
    """The paper's tanh profile, and the Langmuir profile that goes with it."""
    psi_b, ex, pi, epsilon = (run.parameters[key] for key in ("psi_bulk", "ex", "pi", "epsilon"))
    phi_b = np.sqrt(1 - psi_b / (ex * (1 - psi_b)))
    phi = phi_b * np.tanh(2 * phi_b * np.sqrt(1 - psi_b) * distance / epsilon)
    affinity = (phi**2 - phi_b**2) / (2 * ex) - ((1 - phi**2) ** 2 - (1 - phi_b**2) ** 2) / 4
    return phi, psi_b / (psi_b + (1 - psi_b) * np.exp(affinity / pi))


def fields(sweep: Sweep) -> Figure:
    figure, axes = panels(1, 3, 11, 3.1)
    run = sweep.runs[-1]
    ux, uy = run.field("ux"), run.field("uy")
    maps = {"density": run.field("density"), SURFACTANT: run.field("psi")}
    maps["speed"] = np.hypot(ux, uy)
    for panel, (name, values) in zip(axes, maps.items(), strict=True):
        figure.colorbar(colours(panel, run, values), label=name)
        plane(panel)
    skip = slice(None, None, max(1, len(run.x) // 20))
    if maps["speed"].max() > 0:
        axes[2].quiver(run.x[skip], run.y[skip], ux[skip, skip], uy[skip, skip], color="white")
    interface(axes[2], run, "red")
    figure.suptitle(rf"$\psi_b$ = {run.parameters['psi_bulk']:g}, {run.parameters['scheme']}")
    return figure


def profiles(sweep: Sweep) -> Figure:
    figure, axes = panels(2, 2, 8.5, 5.6)
    for run in last_series(sweep):
        row, name = len(run.y) // 2, rf"$\psi_b$ = {run.parameters['psi_bulk']:g}"
        reach = 2.5 * run.parameters["epsilon"]
        radius = np.hypot(run.x - 0.5, run.y[row] - 0.5)
        near = (abs(radius - RADIUS) < reach) & (run.x > 0.5)
        fine = np.linspace(-reach, reach, 200)
        for panel, key, exact in zip(axes, ("phi", "psi"), analytic(run, fine), strict=False):
            panel.plot(RADIUS - fine, exact, "k", linewidth=0.7)
            panel.plot(radius[near], run.field(key)[row, near], "o", markersize=3, label=name)
        for panel, key in zip(axes[2:], ("phase_drift", "surfactant_drift"), strict=True):
            panel.plot(run.history["time"], run.history[key], label=name)
    axes[0].plot([], [], "k", linewidth=0.7, label="analytic")
    axes[1].set_yscale("log")
    label(axes[0], "radius", r"phase field $\phi$")
    axes[1].set(xlabel="radius", ylabel=SURFACTANT)
    axes[2].set(xlabel="time", ylabel="relative drift of the phase integral")
    axes[3].set(xlabel="time", ylabel="relative drift of the surfactant mass")
    return figure


def speeds(sweep: Sweep) -> Figure:
    figure, (panel,) = panels(1, 1, 7.5, 3.6)
    for run in sweep.runs:
        name = r"{scheme}, {cells} cells, $\psi_b$ = {psi_bulk:g}".format(**run.parameters)
        dashes = "--" if run.parameters["scheme"] == "published" else "-"
        panel.semilogy(run.history["time"][1:], run.history["max_speed"][1:], dashes, label=name)
    panel.set(xlabel="time", ylabel="largest speed")
    panel.legend(fontsize="x-small", loc="upper left", bbox_to_anchor=(1, 1))
    return figure
