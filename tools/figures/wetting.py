"""Section 4.4: the surfactant-laden drop on a wall that adsorbs."""

from matplotlib.figure import Figure

from panels import (
    CLEAN_ANGLE,
    SURFACTANT,
    clean_cap,
    frame_drop,
    interface,
    label,
    panels,
    plane,
    share_legend,
    surfactant,
)
from results import Run, Sweep, distinct, rows_where

STYLES = {
    "none": ("tab:green", "dashed"),
    "solid-liquid": ("tab:blue", "dashdot"),
    "solid-gas": ("tab:red", "dotted"),
}


def adsorption_of(run: Run) -> str:
    excess = run.parameters["beta_sl"] - run.parameters["beta_sg"]
    return "none" if excess == 0 else "solid-liquid" if excess > 0 else "solid-gas"


def runs_at(sweep: Sweep, theta: float) -> list[Run]:
    return sweep.runs_with(theta=theta, psi_bulk=sweep.table("angles")["psi_bulk"][0])


def angles(sweep: Sweep) -> Figure:
    figure, (panel,) = panels(1, 1, 5.5, 4)
    table = sweep.table("angles")
    panel.plot(
        distinct(table["theta"]), distinct(table["theta"]), "k", linewidth=0.7, label="clean"
    )
    for name, (colour, dashes) in STYLES.items():
        rows = rows_where(table, "adsorption", name)
        panel.plot(rows["theta"], rows["contact_angle"], "o", color=colour, label=name)
        panel.plot(rows["theta"], rows["predicted_angle"], color=colour, linestyle=dashes)
    panel.plot([], [], "--", color="grey", label="1D prediction")
    label(panel, CLEAN_ANGLE, "contact angle (degrees)")
    return figure


def contours(sweep: Sweep) -> Figure:
    thetas = distinct(sweep.table("angles")["theta"])
    side = 2 if len(thetas) > 1 else 1
    figure, axes = panels(side, side, 8, 5.2)
    for panel, theta in zip(axes, thetas, strict=False):
        runs = runs_at(sweep, theta)
        clean_cap(panel, runs[0], "clean")
        for run in runs:
            colour, dashes = STYLES[adsorption_of(run)]
            interface(panel, run, colour, adsorption_of(run), dashes)
        plane(panel, rf"$\theta_0$ = {theta:g}°")
        frame_drop(panel, runs[0])
    share_legend(figure, axes[0])
    return figure


def maps(sweep: Sweep) -> Figure:
    theta = min(sweep.table("angles")["theta"], key=lambda angle: abs(angle - 105))
    runs = runs_at(sweep, theta)
    figure, axes = panels(2, len(runs), 11, 4.6)
    peak = max(run.field("psi").max() for run in runs)
    for whole, corner, run in zip(axes, axes[len(runs) :], runs, strict=False):
        for panel in (whole, corner):
            image = surfactant(panel, run, peak)
        clean_cap(whole, run, "clean drop", "orange")
        plane(whole, f"{adsorption_of(run)}: {run.summary['contact_angle'] or 0:.1f}°")
        frame_drop(whole, run)
        edge = run.x.mean() + run.summary["contact_width"] / 2
        reach = 3 * run.parameters["epsilon"]
        plane(corner, "contact line")
        corner.set(xlim=(edge - reach, edge + reach), ylim=(0, reach))
        corner.locator_params(nbins=4)
    axes[0].legend(fontsize="small")
    figure.colorbar(image, ax=list(axes), label=SURFACTANT)
    return figure


def concentrations(sweep: Sweep) -> Figure:
    figure, axes = panels(2, 2, 9, 5.4)
    table = sweep.table("concentrations")
    for shape, shift, name in zip(
        axes[::2], axes[1::2], ("solid-liquid", "solid-gas"), strict=True
    ):
        rows = rows_where(table, "adsorption", name)
        runs = [r for r in sweep.runs_with(theta=rows["theta"][0]) if adsorption_of(r) == name]
        clean_cap(shape, runs[0], "clean")
        for i, run in enumerate(sorted(runs, key=lambda run: run.parameters["psi_bulk"])):
            interface(shape, run, f"C{i}", rf"$\psi_b$ = {run.parameters['psi_bulk']:g}")
        plane(shape, rf"{name}, $\theta_0$ = {rows['theta'][0]:g}°")
        frame_drop(shape, runs[0], 0.75)
        shift.plot(rows["psi_bulk"], rows["contact_angle"], "o", label="measured")
        shift.plot(rows["psi_bulk"], rows["predicted_angle"], "k--", label="1D prediction")
        label(shift, r"bulk concentration $\psi_b$", "contact angle (degrees)")
    share_legend(figure, axes[0])
    return figure
