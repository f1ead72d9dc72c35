#include <support/catch.hpp>
#include <support/fields.hpp>

using namespace menisca;

TEST_CASE("a Taylor-Green vortex decays at the viscous rate, to second order") {
  constexpr double viscosity = 0.01;
  const auto exact = [&](const Point& at, double time) {
    const Point angle = 2 * pi * at;
    return 0.01 * std::exp(-8 * pi * pi * viscosity * time) *
           Point{std::sin(angle[0]) * std::cos(angle[1]), -std::cos(angle[0]) * std::sin(angle[1]),
                 0};
  };
  const auto error_on = [&](int cells) {
    Problem problem;
    problem.domain.cells = cells;
    problem.flow = Hydrodynamics{{3, 3 * viscosity}};
    problem.numerics.dt = 8.0 / (cells * cells);
    Model model(problem);
    model.initialise({nullptr, nullptr, [&](const Point& at) { return exact(at, 0); }});
    advance_to(model, 2);
    const Snapshot speed = snapshot(model, "velocity");
    Vector<2> sums{};
    for (int i = 0; i < cells * cells; ++i) {
      const double wanted = exact(model.setting().grid.position({i % cells, i / cells, 0}), 2)[0];
      sums = sums + Vector<2>{square(speed.values[i] - wanted), square(wanted)};
    }
    return std::sqrt(sums[0] / sums[1]);
  };
  const double fine = error_on(64);
  CHECK(fine < 2e-3);
  CHECK_THAT(std::log2(error_on(32) / fine), WithinAbs(2, 0.1));
}

TEST_CASE("two layers of unlike fluids share a Poiseuille flow") {
  Problem problem;
  problem.domain = {{1.0 / 16, 1, 0}, 128};
  problem.sides[Wall::bottom] = problem.sides[Wall::top] = Side::no_slip();
  const Fluid liquid{10, 1};
  const Fluid gas{1, 0.25};
  constexpr double gravity = 0.01;
  problem.flow = Hydrodynamics{liquid, gas, {gravity, 0, 0}};
  problem.phase_field = PhaseField{0.001, 4.0 / 128, 1};
  problem.bodies = {{Layer{{}, 0.5}}};
  Model model(problem);
  model.initialise();
  advance_to(model, 10);

  // The stress falls by the weight passed, and the velocity is its integral over the viscosity.
  const double low = liquid.density * gravity;
  const double high = gas.density * gravity;
  const double middle_stress = (high / gas.viscosity - low / liquid.viscosity) / 4 /
                               (1 / gas.viscosity + 1 / liquid.viscosity);
  const auto exact = [&](double y) {
    return y < 0.5 ? y * (middle_stress + low * (1 - y) / 2) / liquid.viscosity
                   : (1 - y) * (high * y / 2 - middle_stress) / gas.viscosity;
  };
  const Snapshot speed = snapshot(model, "velocity");
  for (int y = 0; y < 128; y += 4) {
    CHECK_THAT(speed(0, y), WithinAbs(exact((y + 0.5) / 128), 0.02 * exact(0.5)));
  }
}
