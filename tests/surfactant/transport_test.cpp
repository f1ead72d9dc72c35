// The laboratory's surfactant as it diffuses, adsorbs and is carried.

#include <support/catch.hpp>
#include <support/soap.hpp>

using namespace menisca;

TEST_CASE("surfactant diffuses along a circle, also one that drifts off the axes") {
  const double speed = GENERATE(0.0, 1.0);
  const Scratch scratch;
  results(
      case_line(scratch, box_text({80, 80}, {}) + drifting_text({speed / 50, speed / 25}, 4000) +
                             drop_text({40, 40}, 24) +
                             soap_text("gamma_max = 1\nelasticity = 0\nk = 1e-6\nconcentration = "
                                       "1\nconcentration_gradient = [0.02, 0]\n"
                                       "adsorption_rate = 0\nsurface_diffusivity = 0.06")),
      scratch / "run");
  const std::vector<double> phi = last_record(scratch / "run", "phi", 6400);
  const std::vector<double> coverage = last_record(scratch / "run", "coverage", 6400);
  double mean = 0;
  double first_mode = 0;
  for (int y = 0; y < 80; ++y) {
    for (int x = 0; x < 80; ++x) {
      const double amount = square(1 - square(phi[80 * y + x])) * coverage[80 * y + x];
      mean += amount;
      first_mode += 2 * amount * (x - 39.5) / std::hypot(x - 39.5, y - 39.5);
    }
  }
  CHECK_THAT(first_mode / mean, WithinRel(0.02 * 24 * std::exp(-0.06 * 4000 / (24 * 24)), 0.02));
}

TEST_CASE("an interface that is stretched is diluted as the layer under it thins") {
  const Scratch scratch;
  results(
      case_line(
          scratch,
          box_text({144, 48}, {"left", "bottom"}) +
              "top = { type = 'inlet', velocity = [0, -0.005], phase = 'gas' }\nright = { type = "
              "'pressure', phase = 'gas' }\n"
              "[[layer]]\ntop = 24\n" +
              two_fluids_text("local", 3000) +
              soap_text(
                  "gamma_max = 1\nelasticity = 0\nadsorption_rate = 0\ninitial_coverage = 0.5")) +
          " --viscosity-liquid 0.005 --viscosity-gas 0.005 --sigma 1e-3",
      scratch / "run");
  const std::vector<double> phi = last_record(scratch / "run", "phi", 144L * 48);
  const std::vector<double> coverage = last_record(scratch / "run", "coverage", 144L * 48);
  double depth = 0;
  std::size_t nearest = 0;
  for (std::size_t node = 0; node < phi.size(); node += 144) {
    depth += (1 + phi[node]) / 2;
    if (std::abs(phi[node]) < std::abs(phi[nearest])) nearest = node;
  }
  CHECK(depth < 18);
  CHECK_THAT(coverage[nearest] / 0.5, WithinRel(depth / 24, 0.02));
  CHECK(std::abs(summary_in(scratch / "run").at("surfactant_drift")) < 1e-11);
}

TEST_CASE("a fresh plane adsorbs as Ward and Tordai say") {
  // In the linear range, with an adsorption depth of 20 cells, their equation has Sutherland's
  // solution.
  const Scratch scratch;
  results(
      case_line(scratch, box_text({4, 140}, {"bottom", "top"}) + drifting_text({0, 0}, 16000, 4) +
                             fmt::format("[[layer]]\ntop = {}\n", GENERATE(120.0, 120.5)) +
                             soap_text("gamma_max = 2e5\nelasticity = 0\nk = 1e-4\nconcentration = "
                                       "1\ndiffusivity = 0.05\ninitial_coverage = 0")),
      scratch / "run");
  const std::vector<Measurements> history = read_history(scratch / "run/history.csv");
  REQUIRE(history.size() == 5);
  for (std::size_t i = 1; i < history.size(); ++i) {
    const double time = 0.05 * history[i].at("time") / 400;
    CHECK_THAT(history[i].at("coverage"),
               WithinRel(1e-4 * (1 - std::exp(time) * std::erfc(std::sqrt(time))), 0.03));
  }
}

TEST_CASE("a reservoir fills an interface at Langmuir's rate") {
  const Measurements end = results_of(
      box_text({4, 40}, {"bottom", "top"}) + drifting_text({0, 0}, 500) + "[[layer]]\ntop = 20\n" +
      soap_text("gamma_max = 1\nelasticity = 0\nk = 2\nconcentration = 1.5\nreservoir = "
                "true\nadsorption_rate = 1e-3\ninitial_coverage = 0"));
  CHECK_THAT(end.at("coverage"),
             WithinRel(0.75 * (1 - std::exp(-1e-3 * (1.5 + 0.5) * end.at("time"))), 0.005));
}

TEST_CASE("surfactant is kept, stays positive and restarts bit for bit") {
  const std::string line = std::string("case tests/data/") + GENERATE("soap.toml", "soap-3d.toml");
  const Scratch scratch;
  CHECK(std::abs(results(line, scratch / "whole").at("surfactant_drift")) < 1e-12);
  for (const char* name : {"coverage", "concentration"}) {
    const std::vector<double> values = stored(scratch / "whole", name);
    CHECK(*std::min_element(values.begin(), values.end()) >= 0);
  }
  results(line + " --end-time 0.1", scratch / "parts");
  results(line + " --restart --end-time 0.2", scratch / "parts");
  CHECK(fields_difference(scratch / "whole", scratch / "parts") == 0);
  CHECK(std::abs(results(line + " --restart --end-time 2 --concentration 1.5", scratch / "parts")
                     .at("surfactant_drift")) < 1e-12);
}
