// The laboratory's surfactant on a sharp interface: what it keeps, and what it does on walls.

#include <support/soap_in_si.hpp>

using namespace menisca;

TEST_CASE("a laden water drop rests at Young's angle on a wall that adsorbs") {
  const auto [wall, young] =
      GENERATE(std::pair{"theta = 110, adsorbs_as_interface = true", 106.39},
               std::pair{"theta = 60, gamma_max_sg = 5e-6, k_sg = 0.3", 62.79});
  const SharpRun drop(water_box({32, 24}, true, floor_text(wall)) + times_text(0.35, 40) +
                      drop_text({0, 0}, 1e-3) + water_and_air + sds_text());
  CHECK_THAT(late_mean(drop, "contact_angle"), WithinAbs(young, 0.5));
  CHECK(drop.last.at("max_speed") < 1e-3);
  check_books(drop);
}

TEST_CASE("a film that is stiffer than its tension stays at rest, also on the axis") {
  const std::string body = GENERATE("drop", "bubble");
  const SharpRun laden(water_box({24, 48}, true) + times_text(0.1, 10) + body +
                       " = [{ centre = [0, 1.521e-3], radius = 1e-3 }]" + water_and_air +
                       triton_text());
  CHECK(laden.largest("max_speed") < 3e-4);
  CHECK_THAT(laden.last.at("coverage"), WithinRel(23.414 / 24.414, 1e-4));
}

TEST_CASE("surfactant is kept through break-up and merging, and a solution stays even") {
  const std::string kind = GENERATE("", "adsorption_rate = 0\ninitial_coverage = 0.2");
  const SharpRun thread(read_bytes(source_file("apps/cases/water-thread.toml")) + sds_text(kind),
                        "--cells 72");
  CHECK(thread.last.at("body_count") == 2);
  check_books(thread);
  const SharpRun pair(water_box({32, 80}, true) + times_text(0.02, 20) +
                      "drop = [{ centre = [0, 1.4e-3], radius = 1e-3, velocity = [0, 0.2] }, { "
                      "centre = [0, 3.6e-3], radius = 1e-3, velocity = [0, -0.2] }]" +
                      water_and_air + sds_text(kind));
  CHECK(pair.last.at("body_count") == 1);
  CHECK(pair.largest("surfactant_limited") < 1e-4);
  check_books(pair);
  if (!kind.empty()) return;
  const std::vector<double> phi = stored(pair.folder, "phi");
  const std::vector<double> concentration = stored(pair.folder, "concentration");
  double departure = 0;
  for (std::size_t i = 0; i < phi.size(); ++i)
    departure = std::max(departure, phi[i] > -0.99 ? std::abs(concentration[i] - 2) : 0);
  CHECK(departure < 0.02);
}

TEST_CASE("surfactant diffuses along a sharp circle, also one that drifts off the axes") {
  const double speed = GENERATE(0.0, 1.0);
  const SharpRun circle(box_text({64, 64}, {}) +
                            drifting_text({speed * 0.016, speed * 0.032}, 4000) +
                            drop_text({32, 32}, 24) +
                            soap_text("gamma_max = 1\nelasticity = 0\nk = 1e-6\nconcentration = "
                                      "1\nconcentration_gradient = [0.02, 0]\n"
                                      "adsorption_rate = 0\nsurface_diffusivity = 0.06"),
                        "--model sharp");
  const std::vector<double> coverage = last_record(circle.folder, "coverage", 64L * 64);
  Doubles<2> sums{};
  for (std::size_t i = 0; i < coverage.size(); ++i) {
    const std::size_t row = i / 64;
    const Doubles<2> place{static_cast<double>(i % 64) - 31.5, static_cast<double>(row) - 31.5};
    const double cosine = coverage[i] > 0 ? place[0] / norm(place) : 0;
    sums = sums + cosine * Doubles<2>{1e6 * coverage[i], cosine};
  }
  CHECK_THAT(sums[0] / sums[1], WithinRel(0.02 * 24 * std::exp(-0.06 * 4000 / (24 * 24)), 0.03));
}

TEST_CASE("a solution drifts with the liquid far from a bubble too") {
  const SharpRun stream(box_text({64, 48}, {}) + drifting_text({0.02, 0}, 400) +
                            "[[bubble]]\ncentre = [20, 36]\nradius = 5\n" +
                            soap_text("gamma_max = 1\nelasticity = 0\nk = 1e-6\nconcentration = 1\n"
                                      "concentration_gradient = [0.02, 0]\ndiffusivity = 1e-3"),
                        "--model sharp");
  const std::vector<double> concentration = last_record(stream.folder, "concentration", 64L * 48);
  CHECK_THAT(concentration[64 * 10 + 44], WithinRel(1 + 0.02 * (44.5 - 0.02 * 400 - 32), 1e-6));
}

TEST_CASE("a wall adsorbs at its own rate, and passes it on along its dry side by diffusion") {
  const std::string model = GENERATE("sharp", "local");
  const auto gain = [&](const std::string& wall, const std::string& film, int first_row) {
    const SharpRun layer(water_box({96, 8}, false, floor_text(wall)) + times_text(4, 4) +
                             "[[ellipse]]\ncentre = [0, 0]\nsemi_axes = [2e-3, 1]\n" +
                             still_text(model) +
                             soap_text(film + "\nk = 1\nconcentration = 1\nreservoir = "
                                              "true\ninitial_coverage = 0\ndiffusivity = 1e-9"),
                         "--dt 0.001");
    return layer.last.at("surfactant_integral") -
           layer.rows.at(first_row).at("surfactant_integral");
  };
  CAPTURE(model);
  CHECK_THAT(
      gain("gamma_max_sl = 1e-9, k_sl = 1, wall_adsorption_rate = 0.2", "gamma_max = 1e-20", 0),
      WithinRel(2e-3 * 0.5e-9 * (1 - std::exp(-0.4 * 4)), 0.01));
  // A diffuse line reaches far along the wall, if there is a reservoir.
  if (model == "sharp")
    CHECK_THAT(
        gain("gamma_max_sg = 1e-9, k_sg = 1, wall_diffusivity = 2e-7", "gamma_max = 1e-6", 1),
        WithinRel(0.5e-9 * 2 * std::sqrt(2e-7 / pi), 0.03));
}

TEST_CASE("a laden drop stays on a wall from which a clean one rebounds") {
  const std::string line = "case apps/cases/soapy-impact.toml";
  const auto has_left = [](const SharpRun& run) {
    return std::any_of(run.rows.begin() + 20, run.rows.end(),
                       [](const Measurements& row) { return !(row.at("contact_width") > 0); });
  };
  const SharpRun laden(line);
  CHECK(!has_left(laden));
  check_books(laden);
  CHECK(has_left(SharpRun(line, "--concentration 0")));
}

TEST_CASE("a drop draws back from what it has left on the dry wall") {
  const SharpRun drop("case apps/cases/autophobic-drop.toml");
  CHECK(drop.last.at("contact_width") < 0.85 * drop.largest("contact_width"));
  CHECK(drop.rows.front().at("contact_width") < 0.85 * drop.largest("contact_width"));
  check_books(drop);
}

TEST_CASE("what a film on a sharp interface cannot do is refused by name") {
  const auto [wall, keys, cause] = GENERATE(
      std::array<std::string, 3>{"'moving', velocity = [0.1, 0], adsorbs_as_interface = true", "",
                                 "at rest"},
      std::array<std::string, 3>{"'no-slip', wall_diffusivity = 1e-9", "", "a wall that adsorbs"},
      std::array<std::string, 3>{"'no-slip'", "frumkin = 2", "two phases"});
  const Scratch scratch;
  const Outcome outcome =
      run(case_line(scratch, water_box({32, 24}, false, "sides.bottom = { type = " + wall + " }") +
                                 times_text(1e-3, 1) + drop_text({0, 0}, 1e-3) + water_and_air +
                                 sds_text(keys)),
          scratch / "run");
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.text, mentions(cause));
}
