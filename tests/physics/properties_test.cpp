// Conservation and symmetry, from seeded random states.

#include <random>
#include <support/catch.hpp>
#include <support/fields.hpp>

using namespace menisca;

namespace {

class Dice {
 public:
  explicit Dice(int seed) : random_(seed) {}

  double between(double low, double high) {
    return std::uniform_real_distribution(low, high)(random_);
  }
  bool coin() { return between(0, 1) < 0.5; }

  /// Periodic along x.
  Problem problem() {
    Problem problem = small_drop(coin() && coin() ? 3 : 2);
    problem.flow->liquid = {between(1, 100), between(0.05, 0.5)};
    problem.phase_field->constraint = coin() ? ConstraintKind::linear : ConstraintKind::nonlinear;
    problem.numerics.transport = coin() ? Transport::mrt : Transport::fast;
    if (problem.numerics.transport == Transport::mrt) problem.numerics.eta = between(0.03, 0.1);
    problem.wetting[Wall::bottom] =
        WallAdsorption{between(40, 140), between(0, 0.5), between(0, 0.5)};
    if (coin()) problem.sides[Wall::top] = Side::free_slip();
    return problem;
  }

  InitialState state() {
    const auto velocity = [x = waves(0, 0.05), y = waves(0, 0.05)](const Point& at) {
      return Point{x(at), y(at), 0};
    };
    return {waves(between(-0.2, 0.2), 0.8), waves(0.1, 0.05), velocity};
  }

 private:
  std::function<double(const Point&)> waves(double mean, double amplitude) {
    std::vector<Vector<4>> modes(4);
    for (Vector<4>& mode : modes) {
      mode = {std::round(between(-2, 2)) * 2 * pi / 1.25, between(-9, 9), between(-9, 9),
              between(0, 7)};
    }
    return [=](const Point& at) {
      double sum = 0;
      for (const Vector<4>& mode : modes)
        sum += std::sin(dot(mode, Vector<4>{at[0], at[1], at[2], 1}));
      return mean + amplitude * sum / 4;
    };
  }

  std::mt19937 random_;
};

}  // namespace

TEST_CASE("both integrals are conserved from any state") {
  const int seed = GENERATE(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
  CAPTURE(seed);
  Dice dice(seed);
  Problem problem = dice.problem();
  if (dice.coin()) problem.sides[Wall::top] = Side::moving({dice.between(-0.2, 0.2), 0, 0});
  Model model(problem);
  model.initialise(dice.state());

  // Summed here, and not by the model's own gauges.
  const auto integrals = [&] {
    const bool is_linear = problem.phase_field->constraint == ConstraintKind::linear;
    Vector<2> sums{};
    for (const double phi : snapshot(model, "phi").values) {
      const double x = phi / model.setting().energy.phi_b;
      sums[0] += is_linear ? (1 + x) / 2 : (2 + 3 * x - x * x * x) / 4;
    }
    for (const double psi : snapshot(model, "psi").values) sums[1] += psi;
    return sums;
  };
  const Vector<2> before = integrals();
  const Snapshot start = snapshot(model, "phi");
  advance(model, 40);
  CHECK(largest_difference(snapshot(model, "phi").values, start.values) > 0.01);
  CHECK_THAT(integrals()[0], WithinRel(before[0], 1e-13));
  CHECK_THAT(integrals()[1], WithinRel(before[1], 1e-13));
}

TEST_CASE("a mirrored and shifted state evolves into the mirrored and shifted result") {
  const int seed = GENERATE(11, 12, 13, 14, 15, 16, 17, 18);
  CAPTURE(seed);
  Dice dice(seed);
  Problem problem = dice.problem();
  problem.numerics.scheme = dice.coin() ? Scheme::published : Scheme::conservative;
  Model model(problem);
  Model mirror(problem);
  const Grid& grid = model.setting().grid;
  const auto shift = static_cast<int>(dice.between(1, grid.cells[0]));
  const auto image = [&](Point at) { return Point{shift * grid.spacing - at[0], at[1], at[2]}; };

  const InitialState state = dice.state();
  model.initialise(state);
  mirror.initialise({[&](const Point& at) { return state.phi(image(at)); },
                     [&](const Point& at) { return state.psi(image(at)); },
                     [&](const Point& at) {
                       const Point velocity = state.velocity(image(at));
                       return Point{-velocity[0], velocity[1], 0};
                     }});
  advance(model, 25);
  advance(mirror, 25);

  for (const auto& [name, sign] :
       {std::pair{"phi", 1}, std::pair{"psi", 1}, std::pair{"velocity", -1}}) {
    const Snapshot plain = snapshot(model, name);
    std::vector<double> expected(plain.values.size());
    const int width = grid.cells[0];
    for (int i = 0; i < static_cast<int>(expected.size()); ++i) {
      expected[i] = sign * plain.values[i - i % width + (shift - 1 - i % width + width) % width];
    }
    CHECK(largest_difference(snapshot(mirror, name).values, expected) < 1e-11);
  }
}
