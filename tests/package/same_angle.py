"""Usage: same_angle.py REFERENCE FOLDER, where FOLDER has the command's run and a new case."""

import sys
from pathlib import Path

import menisca

reference, folder = map(Path, sys.argv[1:])
angle = menisca.Result(reference).summary["contact_angle"]
from_python = menisca.run(reference / "case.toml", folder / "python", quiet=True)
for result in (menisca.Result(folder / "command"), from_python):
    difference = result.summary["contact_angle"] - angle
    print(f"{result.folder}: {difference:.1e} degrees off")
    assert abs(difference) < 1e-9

# This needs the tables of units.
soapy = menisca.run(folder / "soapy-drop.toml", folder / "soapy", quiet=True)
assert abs(soapy.summary["contact_angle"] - 102.2) < 0.5
