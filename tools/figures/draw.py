"""Draws the figures of a finished sweep into its folder."""

import argparse
from pathlib import Path

import accuracy
import shear
import spreading
import static_droplet
import wetting
from results import Sweep

FIGURES = {
    "manufactured": [accuracy.errors],
    "ellipse": [accuracy.drift],
    "static-droplet": [static_droplet.fields, static_droplet.profiles, static_droplet.speeds],
    "spreading": [spreading.shapes, spreading.contours, spreading.losses],
    "surfactant-wetting": [wetting.angles, wetting.contours, wetting.maps, wetting.concentrations],
    "shear": [shear.widths, shear.snapshots],
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("app", choices=FIGURES)
    parser.add_argument("folder", type=Path)
    given = parser.parse_args()
    if not (given.folder / "runs.csv").exists():
        parser.error(f"{given.folder} holds no finished sweep: it has no runs.csv")
    sweep = Sweep(given.folder)
    for draw in FIGURES[given.app]:
        path = given.folder / f"{draw.__name__}.png"
        draw(sweep).savefig(path, dpi=100)
        print(f"Drew {path.name}")


if __name__ == "__main__":
    main()
