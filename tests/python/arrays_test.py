from pathlib import Path

import numpy as np
import pytest

import menisca

Y, X = (np.indices((32, 64)) + 0.5) / 32
DEPTH = 0.4 - np.hypot(X - 1, Y)


def test_an_array_of_the_profile_is_the_stated_drop(case, command_line):
    stated = menisca.run(case, dt=0.0025)
    given = menisca.run(case, "given", initial={"phi": np.tanh(2 * DEPTH / 0.125)}, dt=0.0025)
    assert abs(given.fields.phi - stated.fields.phi).max() < 1e-10

    assert command_line("given/case.toml", "--output", "again").returncode == 0
    assert menisca.Result("again").history.equals(given.history)
    next(Path("given").glob("initial-*.nc")).unlink()
    assert command_line("again/case.toml", "--output", "again", "--restart").returncode == 0


@pytest.mark.parametrize("model", ["nonlocal", "local"])
def test_a_mask_of_a_bubble_gets_a_profile_and_keeps_its_area(case, model):
    bubble = np.hypot(X - 0.8, Y - 0.5) < 0.3
    case["flow"]["density_gas"], case["flow"]["viscosity_gas"] = 1e-3, 1e-4
    simulation = menisca.Simulation(case, initial={"phi": ~bubble}, model=model)
    exact = np.tanh(2 * (np.hypot(X - 0.8, Y - 0.5) - 0.3) / 0.125)
    assert abs(simulation.field("phi") - exact).max() < 0.15
    simulation.advance(1)
    assert simulation.measure()["area"] == pytest.approx(bubble.sum() / 32**2, rel=0.02)
    assert simulation.measure()["centroid_x"] == pytest.approx(0.8, abs=0.01)


def test_a_given_shear_wave_decays_by_its_viscosity():
    z = (np.indices((32, 4, 8))[0] + 0.5) / 32
    wave = 0.05 * np.sin(2 * np.pi * z)
    case = {
        "domain": {"size": [0.25, 0.125, 1], "cells": 4},
        "flow": {"density_liquid": 2, "viscosity_liquid": 0.02},
        "initial": {"uy": wave},
    }
    simulation = menisca.Simulation(case)
    assert np.allclose(simulation.field("uy"), wave, rtol=0, atol=1e-14)
    simulation.advance(2)
    decay = np.exp(-0.01 * (2 * np.pi) ** 2 * simulation.time)
    assert abs(simulation.field("uy") - decay * wave).max() < 0.02 * decay * 0.05


def test_a_run_starts_from_anothers_fields(case):
    case["surfactant"] = {"psi_bulk": 0.01, "ex": 1, "pi": 0.18407}
    first = menisca.run(case)
    del case["drop"]
    case["initial"] = {"file": first.folder / "fields.nc"}
    second = menisca.Simulation(case)
    for name in ("phi", "psi"):
        assert np.allclose(second.field(name), first.fields[name][-1], rtol=0, atol=1e-14)
    with pytest.raises(menisca.InputError, match="both as a file and as arrays"):
        menisca.Simulation(case, initial={"ux": 0 * X})


def test_an_array_of_a_solid_makes_poiseuilles_channel():
    case = {
        "domain": {"size": ["0.25 mm", "1 mm"], "cells": 32},
        "flow": {"density_liquid": 1000, "viscosity_liquid": 1e-3, "body_force": [10, 0]},
        "run": {"end_time": 0.5, "sample_interval": 0.05},
    }
    walls = np.broadcast_to(np.arange(64)[:, None] < 16, (64, 16))
    summary = menisca.run(case, solid=walls).summary
    assert summary["porosity"] == pytest.approx(0.75, abs=1e-3)
    assert summary["permeability"] == pytest.approx(0.75 * 0.75e-3**2 / 12, rel=0.01)


@pytest.mark.parametrize(
    ("arrays", "cause"),
    [
        ({"initial": {"phi": (DEPTH > 0).T}}, "but the grid has 64 x 32"),
        ({"initial": {"phi": 1.0 * (DEPTH > 0)}}, "from -1 in the gas"),
        ({"initial": {"phi": np.where(DEPTH > 0, np.nan, -1)}}, "not finite"),
        ({"initial": {"phi": DEPTH > 0, "ux": X[:5]}}, "differ in shape"),
        ({"initial": {"psi": 0 * X + 0.1}}, "needs the paper's surfactant"),
        ({"initial": {"u": X}}, "u cannot be an array"),
        ({"solid": (Y < 0.2).T}, "do not fill"),
        ({"solid": Y}, "true or 1"),
    ],
)
def test_arrays_that_do_not_fit_are_refused(case, arrays, cause):
    with pytest.raises(menisca.InputError, match=cause):
        menisca.run(case, "out", **arrays)
    assert not Path("out").exists()
