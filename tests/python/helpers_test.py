from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import menisca


def test_a_study_follows_young_and_computes_only_what_is_new(file):
    def study(angles):
        return menisca.study(file, solver="equilibrium", theta=angles, sigma=["10 mN/m", "20 mN/m"])

    first = study([60, 120])
    assert first.contact_angle.dims == ("theta", "sigma")
    assert np.allclose(first.sigma, [0.01, 0.02])
    assert abs(first.contact_angle - first.theta).max() < 1
    second = study(np.array([90, 60, 120]))
    assert second.seconds.sel(theta=[60, 120]).equals(first.seconds)
    assert len(list(Path("output/drop-study").iterdir())) == 6

    Path(file).write_text(Path(file).read_text().replace("0.4", "0.35"))
    assert (study([60]).area < 0.8 * first.area.sel(theta=60)).all()


def test_a_study_checks_all_its_runs_first(file):
    with pytest.raises(menisca.InputError, match="theta"):
        menisca.study(file, theta=[60, 200])
    assert not Path("output").exists()


def test_pictures_show_the_field_and_a_movie_each_record(file):
    result = menisca.run(file)
    image = menisca.plot(result, "speed", time=1).images[0]
    state = result.fields.sel(time=1, method="nearest")
    assert np.allclose(image.get_array(), np.hypot(state.ux, state.uy))
    assert np.allclose(image.get_extent(), [0, 2, 0, 1])
    assert menisca.plot(menisca.Simulation(file)).get_title() == "t = 0"
    with Image.open(menisca.movie(result, "drop.gif")) as movie:
        assert movie.n_frames == result.fields.time.size == 3
    with pytest.raises(menisca.InputError, match="no field 'vorticity'"):
        menisca.plot(result, "vorticity")


def test_a_box_in_space_is_cut_through_its_drop(case):
    case["domain"] = {"size": [1, 1, 2], "cells": 16}
    case["drop"] = {"centre": [0.5, 0, 0.4], "radius": 0.3}
    simulation = menisca.Simulation(case)
    image = menisca.plot(simulation).images[0].get_array()
    assert np.array_equal(image, simulation.fields.phi.sel(z=0.4, method="nearest"))


def test_a_loaded_case_keeps_its_files_and_the_order_of_its_bodies(case, file):
    soapy = menisca.load(menisca.example("soapy-drop"))
    assert Path(soapy["surfactant"]["isotherm"]).is_file()

    loose = Path(file).read_text().replace("0.4", ".4").replace("[domain]", "[Domain]")
    Path("loose.toml").write_text(loose, encoding="utf-16")
    assert menisca.load("loose.toml")["drop"][0]["radius"] == 0.4

    case["bubble"] = {"centre": (1, 0), "radius": 0.15}
    assert menisca.Simulation(case).field("phi")[0, 32] < -0.9
