#include <support/catch.hpp>
#include <support/programs.hpp>

using namespace menisca;

TEST_CASE("a sphere holds twice the Laplace pressure of a disc") {
  const Measurements run = results(
      "static-droplet --dimensions 3 --epsilon 0.0833 --psi-bulk 1e-6 --mobility-surfactant 1e-4 "
      "--start equilibrium --end-time 20 --dt 0.02 --density-liquid 1 --viscosity-liquid 0.005 "
      "--viscosity-gas 0.005");
  CHECK_THAT(run.at("pressure_jump"), WithinRel(2 * 0.001 / 0.25, 0.02));
}

TEST_CASE("a sessile drop is a spherical cap") {
  const double theta = GENERATE(60.0, 120.0);
  const Measurements run =
      results("spreading --dimensions 3 --solver equilibrium --theta " + std::to_string(theta));
  CHECK_THAT(run.at("contact_angle"), WithinAbs(theta, 2));
  CHECK(std::abs(run.at("area_drift")) < 0.01);
}

TEST_CASE("surfactant moves a sessile drop's angle as the flat layers predict") {
  const std::string wall = GENERATE("--beta-sl 0.9 --beta-sg 0.01", "--beta-sl 0.01 --beta-sg 0.9");
  const Measurements run =
      results("surfactant-wetting --dimensions 3 --solver equilibrium " + wall);
  CHECK_THAT(run.at("contact_angle"), WithinAbs(run.at("predicted_angle"), 3));
  CHECK(std::abs(run.at("contact_angle") - 105) > 4);
}
