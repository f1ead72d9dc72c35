"""Compares the programs of a device's build with the CPU's."""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import netCDF4
import numpy as np

# The two differ by the order of their sums, and so by as much as a solver leaves undone.
EXPLICIT, SOLVED, RELAXED, SINGLE = 1e-9, 1e-5, 1e-2, 2e-3
RUNS = {
    "manufactured --cells 32 --end-time 0.02": EXPLICIT,
    "case tests/data/corner-drop.toml": EXPLICIT,
    "case tests/data/corner-drop.toml --scheme published --transport mrt": EXPLICIT,
    "case tests/data/corner-drop-3d.toml --form momentum --constraint linear": EXPLICIT,
    "case tests/data/open-surfactant.toml": EXPLICIT,
    "case tests/data/open-tube.toml": EXPLICIT,
    "case tests/data/open-duct-3d.toml": EXPLICIT,
    "case tests/data/patterned-wall.toml": EXPLICIT,
    "case tests/data/solids.toml": EXPLICIT,
    "case tests/data/solids-3d.toml --end-time 0.05": EXPLICIT,
    "case tests/data/soap.toml": EXPLICIT,
    "case tests/data/soap-3d.toml --end-time 0.05": EXPLICIT,
    "case apps/cases/soapy-drop.toml --cells 32 --epsilon 2.5e-4": SOLVED,
    "surfactant-wetting --solver equilibrium --cells 40 --epsilon 0.125": SOLVED,
    "case tests/data/sharp-tube.toml --end-time 2e-4": SOLVED,
    "case tests/data/sharp-3d.toml --end-time 0.002": SOLVED,
    "case tests/data/sharp-grains.toml --end-time 2e-4": SOLVED,
    "case tests/data/sharp-grains.toml --viscosity-liquid 2 --end-time 3e-5": SOLVED,
    "case tests/data/sharp-soap.toml --end-time 2e-4": SOLVED,
    "case tests/data/sharp-soap-3d.toml --end-time 2e-4": SOLVED,
    "case apps/cases/air-bubble.toml --cells 48 --end-time 0.002": SOLVED,
    "case tests/data/slow-soap.toml --end-time 1": RELAXED,
    "case apps/cases/tube-bundle.toml --cells 40 --end-time 1": RELAXED,
}
TIMED = {
    "lattice Boltzmann, 3D": "case apps/cases/rising-bubble-3d.toml --cells 256 --end-time 0.02",
    "sharp, 3D": "case apps/cases/rising-bubble-3d.toml --cells 256 --end-time 0.1 --model sharp",
}


def run(programs: Path, line: str, folder: Path) -> Path:
    app, *words = line.split()
    command = [str(programs / f"menisca-{app}"), *words, "--output", str(folder), "--overwrite"]
    outcome = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    if outcome.returncode != 0:
        sys.exit(f"{' '.join(command)}\n{outcome.stderr}")
    return folder


def difference(first: Path, second: Path) -> float:
    """The largest of any field at the end, over its largest value. Velocities share that, and
    those of a fluid at rest are only round-off."""
    with netCDF4.Dataset(first / "fields.nc") as a, netCDF4.Dataset(second / "fields.nc") as b:
        names = [name for name in a.variables if a[name].ndim > 1]
        sizes = {name: np.abs(a[name][-1]).max() for name in names}
        speed = max(1e-4, *(sizes.get(name, 0) for name in ("ux", "uy", "uz")))
        sizes |= dict.fromkeys(("ux", "uy", "uz"), speed)
        errors = [np.abs(a[name][-1] - b[name][-1]).max() / (sizes[name] or 1) for name in names]
        return float(np.max(errors))


def speed_of(folder: Path) -> float:
    return float(json.loads((folder / "summary.json").read_text("utf-8"))["mlups"])


def main(work: Path) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cpu", type=Path)
    parser.add_argument("device", type=Path)
    parser.add_argument("--single", action="store_true", help="also in single precision")
    parser.add_argument("--times", action="store_true", help="also time large grids")
    given = parser.parse_args()

    def on_both(line: str) -> tuple[Path, Path]:
        return run(given.cpu, line, work / "cpu"), run(given.device, line, work / "device")

    runs = dict(RUNS)
    if given.single:
        runs |= {f"{line} --single": SINGLE for line, most in RUNS.items() if most == EXPLICIT}
    failures = 0
    for line, most in runs.items():
        found = difference(*on_both(line))
        failures += not found <= most
        print(f"{'agrees ' if found <= most else 'DIFFERS'} {found:7.1e}  {line}", flush=True)
    for name, line in TIMED.items() if given.times else ():
        for option in ("", " --single") if given.single else ("",):
            cpu, device = map(speed_of, on_both(line + option))
            print(f"{name}{option}: {device:.0f} million nodes a second, {device / cpu:.1f} x CPU")
    return int(failures > 0)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(Path(scratch)))
