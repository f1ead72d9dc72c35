// Bubbles that surfactant moves or holds back.

#include <support/catch.hpp>
#include <support/soap.hpp>

using namespace menisca;

TEST_CASE("a bubble in a slope of the tension moves at the speed of Young, Goldstein and Block") {
  const Measurements end =
      results_of(round_box_text({96, 192}) + "[[bubble]]\ncentre = [0, 96]\nradius = 16\n" +
                     two_fluids_text("local", 12000) +
                     soap_text("gamma_max = 1\nelasticity = 1\nk = 1e-3\nconcentration = "
                               "1\nconcentration_gradient = [0, 0.002]\nreservoir = true"),
                 " --epsilon 4");
  CHECK_THAT(end.at("velocity_y"), WithinRel(2 * 16 * 2e-6 / (15 * 0.125), 0.05));
}

TEST_CASE("surfactant slows a rising bubble from the clean speed to a rigid sphere's") {
  const auto speed_at = [](double coverage) {
    return results(fmt::format("case apps/cases/stagnant-cap.toml --initial-coverage {}", coverage))
        .at("velocity_y");
  };
  const double clean = speed_at(0);
  const double capped = speed_at(0.04);
  const double covered = speed_at(0.5);
  CHECK_THAT(clean, WithinRel(0.219, 0.1));
  CHECK_THAT(covered, WithinRel(0.121, 0.1));
  CHECK(capped < 0.9 * clean);
  CHECK(capped > 1.1 * covered);
}
