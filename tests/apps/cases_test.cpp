// The shipped case files, at a small size.

#include <support/analytic.hpp>
#include <support/catch.hpp>
#include <support/programs.hpp>

using namespace menisca;

TEST_CASE("rising-bubble: a quarter of the resolution is near the reference") {
  const Measurements run =
      results("case apps/cases/rising-bubble.toml --cells 128 --epsilon 0.125");
  CHECK_THAT(run.at("centroid_y"), WithinRel(1.081, 0.05));
  CHECK(std::abs(run.at("area_drift")) < 0.005);
}

TEST_CASE("capillary-wave: half the resolution follows Prosperetti's solution") {
  const Scratch scratch;
  results("case apps/cases/capillary-wave.toml --cells 128 --epsilon 0.125", scratch / "run");
  CHECK(wave_error(scratch / "run") < 0.15);
}

TEST_CASE("capillary-rise: half the resolution has Jurin's height and the meniscus") {
  const Scratch scratch;
  results("case apps/cases/capillary-rise.toml --cells 60 --epsilon 0.125", scratch / "run");
  const RiseRatios ratios = rise_ratios(scratch / "run");
  CHECK_THAT(ratios.height, WithinAbs(1, 0.03));
  CHECK_THAT(ratios.meniscus, WithinAbs(1, 0.03));
}

TEST_CASE("water-drop: the chosen step is stable, and the drop spreads") {
  const Measurements run =
      results("case apps/cases/water-drop.toml --cells 48 --epsilon 1.5e-4 --end-time 1e-3");
  CHECK(run.at("contact_width") > 1.1e-3);
  CHECK(run.at("max_speed") < 2);
  CHECK(std::abs(run.at("surfactant_drift")) < 1e-10);
}
