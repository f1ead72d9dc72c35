"""Section 4.3: the clean drop on a wall, with each constraint."""

from matplotlib.figure import Figure

from panels import CLEAN_ANGLE, clean_cap, frame_drop, interface, label, panels, plane, share_legend
from results import Sweep

CONSTRAINTS = {"nonlinear": ("tab:red", "o", "dashed"), "linear": ("tab:blue", "s", "dotted")}


def shapes(sweep: Sweep) -> Figure:
    figure, axes = panels(1, 2, 8, 3.2)
    table = sweep.table("shapes")
    for panel, name in zip(axes, ("width", "height"), strict=True):
        panel.plot(table["theta"], table[f"{name}_cap"], "k.-", label="cap")
        for constraint, (colour, marker, _) in CONSTRAINTS.items():
            values = table[f"{name}_{constraint}"]
            panel.plot(table["theta"], values, marker, color=colour, mfc="none", label=constraint)
        label(panel, CLEAN_ANGLE, name)
    return figure


def contours(sweep: Sweep) -> Figure:
    angles = sweep.table("shapes")["theta"]
    columns = min(len(angles), 4)
    rows = -(-len(angles) // columns)
    figure, axes = panels(rows, columns, 1.5 + 2.6 * columns, 0.5 + 1.8 * rows)
    for panel, theta in zip(axes, angles, strict=False):
        runs = sweep.runs_with(theta=theta)
        clean_cap(panel, runs[0], "cap")
        for run in runs:
            constraint = run.parameters["constraint"]
            interface(
                panel, run, CONSTRAINTS[constraint][0], constraint, CONSTRAINTS[constraint][2]
            )
        plane(panel, rf"$\theta_0$ = {theta:g}°")
        frame_drop(panel, runs[0], 0.8)
    share_legend(figure, axes[0])
    return figure


def losses(sweep: Sweep) -> Figure:
    figure, (shift, loss) = panels(1, 2, 8, 3.2)
    table = sweep.table("losses")
    shift.plot(table["curvature"], table["shift_theory"], "k-", label=r"$\varepsilon / 12 R$")
    loss.plot(table["theta"], 100 * table["extra_loss_theory"], "k-", label="theory, linear")
    for constraint, (colour, marker, _) in CONSTRAINTS.items():
        style = {"color": colour, "mfc": "none", "label": constraint}
        shift.plot(table["curvature"], table[f"shift_{constraint}"], marker, **style)
        loss.plot(table["theta"], -100 * table[f"drift_{constraint}"], marker, **style)
    label(shift, "curvature of the cap", "bulk shift")
    label(loss, CLEAN_ANGLE, "area lost (%)")
    return figure
