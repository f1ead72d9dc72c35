"""Section 4.5: the drop under shear."""

from matplotlib.figure import Figure

from panels import SURFACTANT, label, panels, plane, surfactant
from results import Sweep, distinct, rows_where


def widths(sweep: Sweep) -> Figure:
    figure, (panel,) = panels(1, 1, 6, 3.4)
    table = sweep.table("widths")
    for i, (name, run) in enumerate(zip(distinct(table["adsorption"]), sweep.runs, strict=True)):
        rows = rows_where(table, "adsorption", name)
        panel.plot(run.history["time"], run.history["contact_width"], f"C{i}", label=name)
        panel.plot(rows["time"], rows["paper"], f"C{i}x", label=f"{name}, paper")
    label(panel, "time", "contact width")
    return figure


def snapshots(sweep: Sweep) -> Figure:
    table = sweep.table("widths")
    times = distinct(table["time"])
    figure, axes = panels(2, len(times), 11, 4.6)
    peak = max(run.field("psi").max() for run in sweep.runs)
    for i, (name, run) in enumerate(zip(distinct(table["adsorption"]), sweep.runs, strict=True)):
        for panel, time in zip(axes.reshape(2, -1)[i], times, strict=True):
            record = run.nearest_record(time)
            image = surfactant(panel, run, peak, record)
            thickest = run.x[run.field("phi", record).sum(axis=0).argmax()]
            panel.set_xlim(thickest - 0.7, thickest + 0.7)
            plane(panel, f"{name}, t = {run.times[record]:.3g}")
    figure.colorbar(image, ax=list(axes), label=SURFACTANT)
    return figure
