import os
import subprocess
from pathlib import Path

import pytest
import tomli_w

os.environ["MPLBACKEND"] = "agg"


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def case():
    """Half a disc of radius 0.4 on a floor that it wets."""
    return {
        "domain": {"size": [2, 1], "cells": 32},
        "sides": {"bottom": {"type": "no-slip", "theta": 70}, "top": {"type": "no-slip"}},
        "flow": {
            "density_liquid": 1,
            "viscosity_liquid": 0.01,
            "density_gas": 0.1,
            "viscosity_gas": 0.001,
        },
        "phase_field": {"sigma": 0.01, "epsilon": 0.125, "mobility": 4},
        "drop": [{"centre": [1, 0], "radius": 0.4}],
        "run": {"end_time": 2, "sample_interval": 0.5, "fields_interval": 1},
    }


@pytest.fixture
def file(case):
    Path("drop.toml").write_text(tomli_w.dumps(case))
    return "drop.toml"


@pytest.fixture
def command_line():
    def run(*words):
        program = Path(os.environ["MENISCA_PROGRAMS"], "menisca-case")
        return subprocess.run([program, *words], capture_output=True, text=True)

    return run
