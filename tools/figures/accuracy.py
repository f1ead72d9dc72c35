"""Section 4.1: the manufactured solution and the ellipse."""

from matplotlib.figure import Figure

from panels import label, panels
from results import Sweep, distinct, rows_where


def errors(sweep: Sweep) -> Figure:
    figure, axes = panels(1, 2, 8, 3.2)
    table = sweep.table("errors")
    for panel, name in zip(axes, ("phi", "psi"), strict=True):
        for scheme in distinct(table["scheme"]):
            rows = rows_where(table, "scheme", scheme)
            panel.loglog(rows["cells"], rows[f"error_{name}"], "o-", label=scheme)
        panel.loglog(table["cells"], table[f"paper_{name}"], "kx", markersize=10, label="Table 1")
        panel.minorticks_off()
        panel.set_xticks(distinct(table["cells"]), [f"{n:g}" for n in distinct(table["cells"])])
        label(panel, "cells along a side", rf"relative error of $\{name}$")
    return figure


def drift(sweep: Sweep) -> Figure:
    figure, (panel,) = panels(1, 1, 5.5, 3.4)
    table, slopes = sweep.table("drift"), sweep.table("slopes")
    for constraint, slope in zip(slopes["constraint"], slopes["slope"], strict=True):
        name = f"{constraint}, fitted slope {slope:.2f}"
        panel.loglog(table["epsilon"], abs(table[f"drift_{constraint}"]), "o-", label=name)
    panel.tick_params(axis="x", which="minor", labelbottom=False)
    panel.set_xticks(table["epsilon"], [f"{value:g}" for value in table["epsilon"]])
    label(panel, r"interface thickness $\varepsilon$", "|relative drift of the area|")
    return figure
