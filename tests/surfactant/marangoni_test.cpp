// Flows that the laboratory's surfactant drives, or must not drive.

#include <support/catch.hpp>
#include <support/soap.hpp>

using namespace menisca;

TEST_CASE("a slope of the tension shears a layer with that stress") {
  const Scratch scratch;
  results(case_line(scratch,
                    box_text({128, 40}, {"left", "right"}) +
                        "bottom.type = 'no-slip'\ntop.type = 'no-slip'\n[[layer]]\ntop = 20\n" +
                        two_fluids_text("local", 3000) +
                        soap_text("gamma_max = 1\nelasticity = 1\nk = 1e-4\nconcentration = "
                                  "1\nconcentration_gradient = [0.01, 0]\nreservoir = true")),
          scratch / "run");
  const std::vector<double> speeds = last_record(scratch / "run", "ux", 128L * 40);
  // Each layer has u = U z (3 z - 2), with z its height over h, and bears 4 mu U / h.
  const double at_surface = -1e-6 * 20 / (8 * 0.125);
  const double z = 6.5 / 20;
  CHECK_THAT(speeds[6 * 128 + 64], WithinRel(at_surface * z * (3 * z - 2), 0.1));
}

TEST_CASE("a stiff layer on a drop of water in air stays at rest") {
  const Measurements end = results_of(
      round_box_text({40, 40}) + drop_text({0, 0}, 24) + two_fluids_text("local", 8000) +
          soap_text(
              "gamma_max = 1\nelasticity = 0.0015\nadsorption_rate = 0\ninitial_coverage = 0.99"),
      " --sigma 0.015 --viscosity-liquid 0.0026 --density-gas 0.0012 --viscosity-gas 4.7e-5");
  CHECK(end.at("max_speed") < 0.01 * std::sqrt(0.015));
  CHECK(end.at("collapsed_share") < 1e-4);
  CHECK_THAT(end.at("coverage"), WithinAbs(0.99, 1e-3));
}
