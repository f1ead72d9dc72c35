"""Times Menisca and lbmpy in turn on one thread, and prints the ratios of the medians."""

import argparse
import csv
import subprocess
import tempfile
from pathlib import Path
from statistics import median

from lbmpy_channel import Channel

MODELS = ("clean", "full", "sharp")


def grid(text: str) -> tuple[int, ...]:
    cells = tuple(int(count) for count in text.lower().split("x"))
    if len(cells) not in (2, 3) or min(cells) < 8 or cells[2:] not in ((), cells[:1]):
        raise argparse.ArgumentTypeError("use NXxNY or NXxNYxNX, with 8 cells or more each way")
    return cells


def menisca_speed(program: Path, model: str, cells: tuple[int, ...], seconds: float) -> float:
    with tempfile.TemporaryDirectory() as folder:
        options = {
            "--model": model,
            "--dimensions": len(cells),
            "--width": cells[0],
            "--cells": cells[1],
            "--threads": 1,
            "--seconds": seconds,
            "--output": folder,
        }
        words = [f"{name}={value}" for name, value in options.items()]
        subprocess.run([program, "--no-bandwidth", *words], check=True, stdout=subprocess.DEVNULL)
        with (Path(folder) / "benchmark.csv").open() as table:
            return float(next(csv.DictReader(table))["mlups"])


def main() -> None:
    parser = argparse.ArgumentParser("tools/compare-lbmpy", description=__doc__)
    parser.add_argument("program", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("grids", type=grid, nargs="*", default=[(1000, 200), (96, 96, 96)])
    parser.add_argument("--rounds", type=int, default=5, help="turns that each takes (default: 5)")
    parser.add_argument("--seconds", type=float, default=1, help="of each turn (default: 1)")
    given = parser.parse_args()
    if given.rounds < 1 or not 0 < given.seconds < 1e4:
        parser.error("--rounds and --seconds must be above 0")

    for cells in given.grids:
        channel = Channel(cells)
        speeds: dict[str, list[float]] = {name: [] for name in ("lbmpy", *MODELS)}
        for _ in range(given.rounds):
            speeds["lbmpy"].append(channel.speed(given.seconds))
            for model in MODELS:
                speeds[model].append(menisca_speed(given.program, model, cells, given.seconds))
        print(f"{' x '.join(map(str, cells))}, one thread; lbmpy with {channel.instructions}")
        for name, values in speeds.items():
            spread = f"{min(values):.1f} to {max(values):.1f}"
            ratio = median(values) / median(speeds["lbmpy"])
            print(f"  {name:6} {median(values):6.1f} million nodes/s ({spread}), {ratio:.2f}x")


if __name__ == "__main__":
    main()
