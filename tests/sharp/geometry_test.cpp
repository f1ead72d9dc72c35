// The sharp interface, against geometry and symmetry.

#include <menisca/detail/core/math/simplex.hpp>
#include <menisca/detail/core/operators/open_cell.hpp>
#include <menisca/detail/core/operators/plane_cut.hpp>
#include <random>
#include <support/catch.hpp>
#include <support/fields.hpp>

using namespace menisca;

namespace sharp_test {

/// A dense drop that is thrown in a small box, with random sides.
Problem random_drop(int seed) {
  std::mt19937 random(seed);
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  Problem drop;
  const int dimensions = seed % 3 == 2 ? 3 : 2;
  drop.domain = {{1, 1, 1}, dimensions == 2 ? 19 : 11, dimensions};
  const auto any_vector = [&](double low, double high) {
    return Point{between(low, high), between(low, high), dimensions == 3 ? between(low, high) : 0};
  };
  const std::array sides{Side{}, Side::no_slip(), Side::free_slip(), Side::at_pressure(0)};
  for (int axis = 0; axis < dimensions; ++axis) {
    const bool is_periodic = random() % 3 == 0;
    for (const bool is_high : {false, true})
      drop.sides[wall_at(axis, is_high)] = sides[is_periodic ? 0 : 1 + random() % 3];
  }
  drop.flow =
      Hydrodynamics{{1, seed % 2 == 0 ? 0.003 : 2}, {between(0.001, 0.1), 1e-4}, any_vector(-1, 1)};
  drop.phase_field = PhaseField{0.3};
  drop.sections["phase_field"]["model"] = std::string("sharp");
  drop.bodies = {{Ball{any_vector(0.45, 0.55), 0.27}, Phase::liquid, any_vector(-0.5, 0.5)}};
  if (seed % 4 == 3) std::swap(drop.background, drop.bodies[0].phase);
  if (seed >= 12) {
    drop.solids = {{{Ball{any_vector(0.25, 0.35), 0.2}}, seed % 2 == 0 ? 1e-6 : 0}};
    drop.sections["solid.1"]["theta"] = between(40, 140);
  }
  drop.numerics.dt = 0.004;
  return drop;
}

std::unique_ptr<Model> after_steps(const Problem& problem, const Execution& execution = {}) {
  auto model = std::make_unique<Model>(problem, execution);
  model->initialise();
  advance(*model, 12);
  return model;
}

}  // namespace sharp_test

TEST_CASE("two planes cut a cell into parts that add up, and a share gives its plane back") {
  std::mt19937 random(7);
  std::uniform_real_distribution<double> uniform(-1, 1);
  const auto any_plane = [&] {
    return Plane<3>{direction_of({uniform(random), uniform(random), uniform(random)}),
                    0.4 * uniform(random)};
  };
  for (int round = 0; round < 200; ++round) {
    const Plane<3> wall = any_plane();
    const Plane<3> plane = any_plane();
    const auto volumes = [&](const Plane<3>& open) {
      return OpenCell<3>{open}.volumes(plane, OpenCell<3>::corner(-1), OpenCell<3>::corner(1));
    };
    CHECK_THAT(volumes(wall)[0], WithinAbs(OpenCell<3>{}.share_behind(wall), 1e-12));
    CHECK_THAT(volumes(wall)[1] + volumes({-1 * wall.normal, -wall.level})[1],
               WithinAbs(OpenCell<3>{}.share_behind(plane), 1e-12));
    const double share = 0.5 + 0.499 * uniform(random);
    const OpenCell<3> cell{wall};
    CHECK_THAT(cell.share_behind(cell.plane_with(plane.normal, share)), WithinAbs(share, 1e-4));
  }
  // The inner half of a ring from radius 1 to 2.
  CHECK_THAT((OpenCell<2>{{{}, 1}, 1 / 1.5}.share_behind({{1, 0}, 0})), WithinAbs(1.25 / 3, 1e-12));
}

TEST_CASE("a plane cuts off of a cube what it does of the cube's six tetrahedra") {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> uniform;
  for (int round = 0; round < 600; ++round) {
    Vector<3> slopes{uniform(random), uniform(random), uniform(random)};
    slopes[round % 3] *= round % 5 == 0 ? 0 : round % 5 == 1 ? 1e-9 : 1;
    const PlaneCut plane(slopes);
    const double level = plane.span() * uniform(random);
    double share = 0;
    for (int first = 0; first < 3; ++first) {
      for (const int turn : {1, 2})
        share += positive_share(Doubles<4>{level, level - slopes[first],
                                           level - slopes[first] - slopes[(first + turn) % 3],
                                           level - plane.span()}) /
                 6;
    }
    REQUIRE_THAT(plane.share_below(level), WithinAbs(share, 1e-13));
    REQUIRE_THAT(plane.share_below(plane.level_of(share)), WithinAbs(share, 1e-13));
  }
}

TEST_CASE("a random sharp drop keeps its volume, its mirror image, its units and its bits") {
  const int seed = GENERATE(0, 1, 2, 3, 4, 5, 6, 7, 12, 13, 14, 15);
  CAPTURE(seed);
  const Problem drop = sharp_test::random_drop(seed);
  const auto model = sharp_test::after_steps(drop);
  const Measurements plain = model->measure();
  CHECK(std::abs(plain.at("area_drift")) < 1e-12);
  CHECK(plain.at("max_speed") > 0.01);

  CHECK(largest_difference(*model, *sharp_test::after_steps(drop, {Loops::automatic, 1})) == 0);
  CHECK(largest_difference(*model, *sharp_test::after_steps(drop, {Loops::flat})) < 1e-8);

  // The solves end at a tolerance, and the multigrid has no symmetry on an odd grid.
  Problem mirrored = drop;
  std::swap(mirrored.sides[Wall::left], mirrored.sides[Wall::right]);
  mirrored.flow->gravity[0] *= -1;
  (*mirrored.bodies[0].velocity)[0] *= -1;
  double& centre = std::get<Ball>(mirrored.bodies[0].shape).centre[0];
  centre = 1 - centre;
  for (Solid& solid : mirrored.solids) {
    double& place = std::get<Ball>(solid.zone.shape).centre[0];
    place = 1 - place;
  }
  const Measurements image = sharp_test::after_steps(mirrored)->measure();
  CHECK_THAT(1 - image.at("centroid_x"), WithinAbs(plain.at("centroid_x"), 1e-6));
  CHECK_THAT(-image.at("velocity_x"), WithinAbs(plain.at("velocity_x"), 1e-4));
  CHECK_THAT(image.at("deformation"), WithinAbs(plain.at("deformation"), 1e-5));

  constexpr double length = 1e-3;
  constexpr double time = 0.02;
  constexpr double density = 1000;
  Problem scaled = drop;
  scaled.domain.size = length * drop.domain.size;
  for (Fluid* fluid : {&scaled.flow->liquid, &scaled.flow->gas})
    *fluid = {density * fluid->density, density * square(length) / time * fluid->viscosity};
  scaled.flow->gravity = length / square(time) * drop.flow->gravity;
  scaled.phase_field->sigma *= density * length * square(length / time);
  const Ball& ball = std::get<Ball>(drop.bodies[0].shape);
  for (Solid& solid : scaled.solids) {
    Ball& grain = std::get<Ball>(solid.zone.shape);
    grain = {length * grain.centre, length * grain.radius};
    solid.slip_length *= length;
  }
  scaled.bodies[0] = {Ball{length * ball.centre, length * ball.radius}, drop.bodies[0].phase,
                      length / time * *drop.bodies[0].velocity};
  *scaled.numerics.dt *= time;
  const Measurements real = sharp_test::after_steps(scaled)->measure();
  CHECK_THAT(real.at("centroid_y") / length, WithinAbs(plain.at("centroid_y"), 1e-7));
  CHECK_THAT(real.at("max_speed") * time / length, WithinRel(plain.at("max_speed"), 1e-4));
}

TEST_CASE("extents and Taylor's deformation are those of an ellipsoid, under either interface") {
  for (const char* name : {"nonlocal", "sharp"}) {
    for (const bool is_round : {false, true}) {
      Problem drop;
      drop.domain = {{1, 1}, 64, 2, is_round};
      drop.sides[Wall::left] = drop.sides[Wall::right] = Side::free_slip();
      drop.flow = Hydrodynamics{};
      drop.phase_field = PhaseField{};
      drop.sections["phase_field"]["model"] = std::string(name);
      drop.bodies = {{Ellipse{{is_round ? 0 : 0.51, 0.03}, {0.2, 0.3}}}};
      Model model(drop);
      model.initialise();
      const Measurements found = model.measure();
      CAPTURE(name, is_round);
      CHECK_THAT(found.at("extent_x"), WithinRel(0.4, 0.003));
      CHECK_THAT(found.at("extent_y"), WithinRel(0.6, 0.003));
      CHECK_THAT(found.at("deformation"), WithinRel(0.2, 0.01));
    }
  }
}

TEST_CASE("a sharp drop has the same bits on one thread and on several") {
  Problem drop = sharp_test::random_drop(0);
  drop.domain.cells = 128;
  drop.numerics.dt.reset();
  const auto shares_on = [&](int threads) {
    Model model(drop, {Loops::automatic, threads});
    model.initialise();
    advance(model, 4);
    return snapshot(model, "liquid_share").values;
  };
  CHECK(shares_on(1) == shares_on(3));
}

TEST_CASE("the window about the bodies changes nothing, also across a seam and through an outlet") {
  const int kind = GENERATE(0, 1, 2, 3);
  CAPTURE(kind);
  const bool is_3d = kind == 3;
  Problem drop = sharp_test::random_drop(0);
  drop.domain = {{3, 2, is_3d ? 0.5 : 2}, 32, is_3d ? 3 : 2};
  drop.sides = {};
  drop.sides[Wall::bottom] = Side::no_slip();
  drop.sides[Wall::top] = Side::free_slip();
  drop.flow = Hydrodynamics{{1, kind == 1 ? 2 : 0.003}, {0.01, 1e-4}, {0, -1, 0}};
  drop.bodies = {{Ball{{2.4, 1.2, is_3d ? 0.25 : 0}, 0.2}, Phase::liquid, Point{4, 0, 0}}};
  if (kind == 1) std::swap(drop.background, drop.bodies[0].phase);
  if (kind == 2) drop.sides[Wall::left] = drop.sides[Wall::right] = Side::at_pressure(0);
  // A patch that lies far from the drop opens the window to the whole box.
  Problem whole = drop;
  whole.patches = {{{Ball{{1, 0, 0}, 0.2}}}};
  const auto run = [&](const Problem& problem) {
    auto model = std::make_unique<Model>(problem);
    model->initialise();
    advance(*model, is_3d ? 25 : 60);
    return model;
  };
  const auto narrow = run(drop);
  const auto wide = run(whole);
  const auto window_of = [](Model& model) {
    return model.registry()[SharpInterface::share].window();
  };
  CHECK(window_of(*narrow).begin[1] > 4);
  CHECK(window_of(*wide).begin[1] < 0);
  const auto check_same = [&] {
    for (const char* name : {"liquid_share", "face_velocity"})
      CHECK(largest_difference(snapshot(*narrow, name).values, snapshot(*wide, name).values) <
            1e-5);
  };
  check_same();

  // A program moves the body to a place that lay beyond the window.
  for (Model* model : {narrow.get(), wide.get()}) {
    assign(model->registry()[SharpInterface::share], 0, [&](const Point& point) {
      const double body =
          clamp(0.5 + 16 * (0.2 - norm(point - Point{1, 1.6, is_3d ? 0.25 : 0})), 0, 1);
      return kind == 1 ? 1 - body : body;
    });
    advance(*model, 4);
  }
  check_same();
  CHECK(window_of(*narrow).begin[1] > 16);
}
