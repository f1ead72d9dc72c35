// Each of the paper's benchmarks at a small size, against its claim.

#include <menisca/detail/core/math/array.hpp>
#include <support/catch.hpp>
#include <support/programs.hpp>

using namespace menisca;

TEST_CASE("manufactured: Table 1, at second order") {
  const Measurements coarse = results("manufactured --scheme published --cells 64");
  const Measurements fine = results("manufactured --scheme published --cells 128");
  const Measurements better = results("manufactured --cells 128");
  for (const auto& [name, table] :
       {std::pair{"error_phi", 9.38754e-5}, std::pair{"error_psi", 7.66864e-6}}) {
    CHECK_THAT(fine.at(name), WithinRel(table, 0.05));
    CHECK_THAT(std::log2(coarse.at(name) / fine.at(name)), WithinAbs(2, 0.05));
    CHECK(better.at(name) < table);
  }
}

TEST_CASE("ellipse: the nonlinear constraint keeps the area a hundred times better") {
  const std::string line =
      GENERATE("ellipse --cells 100 --epsilon 0.04", "ellipse --solver equilibrium");
  const Measurements nonlinear = results(line);
  CHECK(nonlinear.at("circularity") > 0.995);
  CHECK(results(line + " --constraint linear").at("area_drift") <
        -100 * std::abs(nonlinear.at("area_drift")));
}

TEST_CASE("static-droplet: spurious currents fall, and vanish from an equilibrium") {
  const Scratch scratch;
  results("static-droplet --cells 50 --epsilon 0.08 --mobility 10 --end-time 40", scratch / "run");
  const std::vector<Measurements> rows = read_history(scratch / "run/history.csv");
  CHECK(rows[40].at("max_speed") < rows[20].at("max_speed"));
  CHECK(rows[20].at("max_speed") < rows[5].at("max_speed"));
  CHECK(results("static-droplet --start equilibrium --end-time 2").at("max_speed") < 1e-11);
}

TEST_CASE("static-droplet: sound does not grow in the thinnest interface of Table 2") {
  CHECK(results("static-droplet --psi-bulk 0.001 --end-time 3").at("max_speed") < 2.73065e-6);
}

TEST_CASE("spreading: the nonlinear drop is the circular cap, and the linear one shrinks") {
  const double degrees = GENERATE(30.0, 150.0);
  const double angle = degrees * pi / 180;
  const double radius = 0.35 * std::sqrt(pi / 2 / (angle - std::sin(2 * angle) / 2));
  const std::string line = "spreading --solver equilibrium --theta " + std::to_string(degrees);
  const Measurements nonlinear = results(line);
  CHECK_THAT(nonlinear.at("height"), WithinRel(radius * (1 - std::cos(angle)), 0.01));
  CHECK_THAT(nonlinear.at("contact_width"), WithinRel(2 * radius * std::sin(angle), 0.03));
  CHECK(std::abs(nonlinear.at("area_drift")) < 0.005);
  CHECK(std::abs(nonlinear.at("bulk_shift")) < 9.2e-4);

  const double loss = 0.06 / (12 * radius) / (pi / 2 * 0.35 * 0.35);
  CHECK_THAT(nonlinear.at("area_drift") - results(line + " --constraint linear").at("area_drift"),
             WithinRel(loss, 0.1));
}

TEST_CASE("spreading: a drop a thousand times denser than its gas reaches its angle") {
  CHECK_THAT(results("spreading --cells 50 --epsilon 0.1 --theta 120").at("contact_angle"),
             WithinAbs(120, 1));
}

TEST_CASE("surfactant-wetting: the three regimes, at the converged angles") {
  const auto [options, converged] =
      GENERATE(std::pair{"75 --beta-sl 0 --beta-sg 0", 73.17}, std::pair{"75", 67.72},
               std::pair{"75 --beta-sl 0.01 --beta-sg 0.9", 86.91},
               std::pair{"105 --beta-sl 0 --beta-sg 0", 106.83}, std::pair{"105", 93.09},
               std::pair{"105 --beta-sl 0.01 --beta-sg 0.9", 112.28});
  const Measurements run =
      results(std::string("surfactant-wetting --solver equilibrium --theta ") + options);
  CHECK_THAT(run.at("contact_angle"), WithinAbs(converged, 2));
}

TEST_CASE("surfactant-wetting: both solvers stop a pinned contact line at the same place") {
  const std::string line = std::string("surfactant-wetting --cells 50 --epsilon 0.1 --theta ") +
                           GENERATE("65", "100", "100 --beta-sl 0.01 --beta-sg 0.9");
  const Measurements transient = results(line);
  const Measurements direct = results(line + " --solver equilibrium");
  REQUIRE(transient.at("wall_saturated") == 1);
  CHECK_THAT(direct.at("contact_angle"), WithinAbs(transient.at("contact_angle"), 0.1));
  CHECK_THAT(direct.at("contact_width"), WithinRel(transient.at("contact_width"), 0.002));
}

TEST_CASE("shear: adsorption under the gas lets the drop go, and under the liquid holds it") {
  const std::string line = "shear --cells 50 --epsilon 0.1";
  CHECK(results(line).at("detachment_time") < 37.5);
  CHECK(results(line + " --beta-sl 0.9 --beta-sg 0.01").at("contact_width") > 0.2);
}

TEST_CASE("benchmark: the table counts the memory of the full model") {
  const Scratch scratch;
  // The velocity form stores four moments and the pressure.
  const auto [form, most_bytes, state] =
      GENERATE(std::tuple{"momentum", 200, 8 + 2 + 2}, std::tuple{"velocity", 175, 4 + 1 + 2 + 2});
  REQUIRE(run(std::string("benchmark --model full --cells 200 --width 600 --seconds 0.05 "
                          "--no-bandwidth --form ") +
                  form,
              scratch / "run")
              .status == 0);
  const Measurements row = read_history(scratch / "run/benchmark.csv").front();
  CHECK(row.at("bytes_a_node") < most_bytes);
  CHECK(row.at("traffic_a_node") == 2 * 8 * state);
}

TEST_CASE("benchmark: the sharp interface has its share of the bandwidth") {
  const Scratch scratch;
  REQUIRE(run("benchmark --model sharp --cells 32 --threads 1 --seconds 0.05", scratch / "run")
              .status == 0);
  const Measurements row = read_history(scratch / "run/benchmark.csv").front();
  // The share, the pressure, the velocity with its change, and the line's place and speed.
  CHECK(row.at("traffic_a_node") == 2 * 8 * (1 + 1 + 2 + 2 + 2));
  CHECK_THAT(row.at("share_of_bandwidth") * row.at("bandwidth_gb_s") * 1e3,
             WithinRel(row.at("mlups") * row.at("traffic_a_node"), 1e-6));
}
