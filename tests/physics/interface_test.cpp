#include <support/catch.hpp>
#include <support/fields.hpp>

using namespace menisca;

TEST_CASE("the pressure jumps by the Laplace pressure, in either scheme") {
  Problem problem;
  problem.domain.cells = 100;
  problem.flow = Hydrodynamics{{10, 1}, {1, 0.1}};
  problem.phase_field = PhaseField{0.02, 0.1, 1};
  problem.numerics.scheme = GENERATE(Scheme::conservative, Scheme::published);
  problem.bodies = {{Ball{{0.5, 0.5, 0}, 0.3}}};
  Model model(problem);
  model.initialise();
  advance_to(model, 3);
  CHECK_THAT(model.measure().at("pressure_jump"), WithinRel(0.02 / 0.3, 0.02));
}

TEST_CASE("a flat interface relaxes to the tanh and Langmuir profiles") {
  constexpr double epsilon = 0.1;
  constexpr double pi_number = 1.35;
  Problem problem;
  problem.domain = {{0.02, 1, 0}, 100};
  problem.sides[Wall::bottom] = problem.sides[Wall::top] = Side::no_slip();
  problem.phase_field = PhaseField{0.01, epsilon, 1};
  problem.surfactant = Surfactant{0.001, 0.5, pi_number, 0.1, 0.0};
  problem.numerics.transport = GENERATE(Transport::fast, Transport::mrt);
  if (problem.numerics.transport == Transport::mrt) {
    problem.numerics.eta = 0.2;
    problem.numerics.m0 = 1e-3;
  }
  Model model(problem);
  model.initialise({[](const Point& at) { return clamp(8 * (at[1] - 0.5), -1, 1); },
                    [](const Point& /*at*/) { return 0.001; }});
  advance_to(model, 30);

  const Snapshot phi = snapshot(model, "phi");
  const Snapshot psi = snapshot(model, "psi");
  const auto odds = [](double share) { return share / (1 - share); };
  for (int y = 30; y < 70; ++y) {
    CHECK_THAT(phi(0, y), WithinAbs(std::tanh(2 * ((y + 0.5) / 100 - 0.5) / epsilon), 0.005));
    const double well = 1 - square(phi(0, y));
    const double enrichment = std::exp((well + well * well / 4) / pi_number);
    CHECK_THAT(odds(psi(0, y)) / odds(psi(0, 0)), WithinRel(enrichment, 0.005));
  }
}

TEST_CASE("with walls at rest, free plus kinetic energy falls") {
  Problem problem = small_drop();
  problem.domain.cells = 40;
  problem.phase_field->epsilon = 0.125;
  problem.wetting[Wall::bottom] = WallAdsorption{GENERATE(50.0, 130.0), 0.9, 0.01};
  problem.numerics.wall_layer = GENERATE(WallLayer::half_cell, WallLayer::subgrid);
  problem.numerics.dt.reset();
  Model model(problem);
  model.initialise();
  std::vector<double> energies;
  for (int sample = 0; sample < 100; ++sample) {
    const Measurements measured = model.measure();
    energies.push_back(measured.at("free_energy") + measured.at("kinetic_energy"));
    CHECK(std::abs(measured.at("surfactant_drift")) < 1e-12);
    advance(model, 40);
  }
  const double whole_drop = energies.front() - energies.back();
  REQUIRE(whole_drop > 0);
  for (std::size_t i = 1; i < energies.size(); ++i) {
    CHECK(energies[i] - energies[i - 1] < 1e-3 * whole_drop);
  }
}
