// Solids in three dimensions, and the shipped cases that take a minute.

#include <support/catch.hpp>
#include <support/meshes.hpp>
#include <support/solids.hpp>

using namespace menisca;

TEST_CASE("a cubic array of spheres has Zick and Homsy's drag") {
  const auto [share, drag] = GENERATE(table<double, double>({{0.125, 4.292}, {0.216, 7.442}}));
  const double radius = 64 * std::cbrt(3 * share / (4 * pi));
  const Measurements end = results_of(box_text({64, 32, 32}, {"bottom", "top", "back", "front"}) +
                                      ball_text({32, 0, 0}, radius) +
                                      one_fluid_text("body_force = [1e-7, 0, 0]", 12'000));
  CHECK_THAT(64 * 64 * 64 / (6 * pi * radius * end.at("permeability")), WithinRel(drag, 0.03));
}

TEST_CASE("a drop has the wall's angle on a sphere, also on one from an STL file") {
  const double theta = GENERATE(30, 40, 90, 140, 150);
  CAPTURE(theta);
  const std::string rest = box_text({56, 130, 56}, six_sides) + drop_text({0, 55, 0}, 38) +
                           two_fluids_text("nonlocal", 1);
  const Measurements ball =
      results_of(rest + ball_text({0, 0.3, 0}, 46, theta_text(theta)), " --solver equilibrium");
  CHECK_THAT(ball.at("contact_angle"), WithinAbs(theta, std::abs(theta - 90) > 50 ? 4 : 2));

  const Scratch scratch;
  write_atomically(scratch / "ball.stl", binary_stl(globe(46, 144, {0, 0.3, 0})));
  const Measurements mesh =
      results(case_line(scratch, rest + "[[solid]]\nshape = 'stl'\nfile = 'ball.stl'\n" +
                                     theta_text(theta)) +
              " --solver equilibrium");
  CHECK_THAT(mesh.at("contact_angle"), WithinAbs(ball.at("contact_angle"), 1));
  CHECK_THAT(1 - mesh.at("porosity"), WithinRel(1 - ball.at("porosity"), 0.01));
}

TEST_CASE("a drop on pillars stays on their tops") {
  const Scratch scratch;
  const Measurements end = results("case apps/cases/drop-on-pillars.toml", scratch / "run");
  CHECK_THAT(read_bytes(scratch / "run/bodies.csv"), mentions("solid 2") && !mentions("bottom"));
  const double radius = std::cbrt(3 * end.at("area") / pi);  // of four times that volume
  CHECK_THAT(end.at("pressure_jump"), WithinRel(2 * 0.072 / radius, 0.03));
}

TEST_CASE("a T-junction makes slugs of the water that comes in") {
  const Measurements end = results("case apps/cases/t-junction.toml");
  CHECK(end.at("body_count") > 1);
  CHECK(std::abs(end.at("phase_drift")) < 1e-10);
}

TEST_CASE("a grain pack drains by as much water as has left it") {
  const Scratch scratch;
  const Measurements end = results("case apps/cases/grain-drainage.toml", scratch / "run");
  const double first = read_history(scratch / "run/history.csv").front().at("saturation");
  CHECK_THAT((end.at("saturation") - first) * end.at("porosity") * 1.8e-6,
             WithinRel(end.at("liquid_inflow"), 1e-3));
  CHECK(end.at("saturation") < first - 0.3);
}
