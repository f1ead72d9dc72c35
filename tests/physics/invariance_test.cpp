// What must not change a result.

#include <menisca/detail/apps/case/case_file.hpp>
#include <menisca/detail/core/parallel/runtime.hpp>
#include <support/catch.hpp>
#include <support/fields.hpp>
#include <support/scratch.hpp>

using namespace menisca;

namespace {

double difference_after(int steps, const Problem& a, const Problem& b, const Execution& on_a = {},
                        const Execution& on_b = {}) {
  Model first(a, on_a);
  Model second(b, on_b);
  for (Model* model : {&first, &second}) {
    model->initialise();
    advance(*model, steps);
  }
  REQUIRE(first.measure().at("max_speed") > 1e-4);
  return largest_difference(first, second);
}

Problem stirred_drop(int dimensions) {
  Problem drop = small_drop(dimensions);
  drop.sides[Wall::top] = Side::moving({0.1, 0, 0});
  drop.flow->gravity = {0.01, -0.02, 0};
  const auto [scheme, form] = GENERATE(std::pair{Scheme::conservative, FlowForm::velocity},
                                       std::pair{Scheme::conservative, FlowForm::momentum},
                                       std::pair{Scheme::published, FlowForm::momentum});
  drop.numerics.scheme = scheme;
  drop.flow->form = form;
  drop.flow->balance_weight = true;
  drop.bodies.front().velocity = Point{0.05, 0.02, 0};
  drop.phase_field->constraint = GENERATE(ConstraintKind::nonlinear, ConstraintKind::linear);
  return drop;
}

}  // namespace

TEST_CASE("the general transport at unit rates is the fast one") {
  const Problem fast = stirred_drop(GENERATE(2, 3));
  Problem general = fast;
  general.numerics.transport = Transport::mrt;
  CHECK(difference_after(15, fast, general) < 1e-12);
}

TEST_CASE("the GPU's loop pattern agrees with the CPU's") {
  Problem drop = stirred_drop(GENERATE(2, 3));
  drop.numerics.transport = GENERATE(Transport::fast, Transport::mrt);
  CHECK(difference_after(7, drop, drop, {}, {Loops::flat}) < 1e-12);
}

TEST_CASE("the number of threads changes no bit") {
  Problem drop = stirred_drop(2);
  drop.domain.cells = 60;
  drop.numerics.dt = 0.002;
  const int threads = GENERATE(2, 3);
  // With fewer threads than slabs, the slabs would take turns, and no race could show.
  if (!has_device) REQUIRE(host_threads() >= threads);
  CHECK(difference_after(21, drop, drop, {Loops::automatic, 1}, {Loops::automatic, threads}) <=
        (has_device ? 1e-12 : 0));
}

TEST_CASE("channels, round tubes, patches, solids and soap hold in any loop, on any threads") {
  const std::string name = GENERATE("open-tube", "open-duct-3d", "open-surfactant",
                                    "patterned-wall", "solids", "solids-3d", "soap", "soap-3d");
  CAPTURE(name);
  const Problem open = read_case(source_file("tests/data/" + name + ".toml"));
  CHECK(difference_after(9, open, open, {}, {Loops::flat}) < 1e-12);
  CHECK(difference_after(9, open, open, {Loops::automatic, 1}, {Loops::automatic, 3}) <=
        (has_device ? 1e-12 : 0));
}

TEST_CASE("the short kernels of the bulk change nothing but round-off") {
  Problem drop = small_drop(2);
  drop.surfactant.reset();
  drop.wetting[Wall::bottom] = WallAdsorption{70};
  drop.domain.size = {4, 2, 0};
  drop.domain.cells = 80;
  drop.phase_field = PhaseField{0.01, 0.1, 2};
  drop.flow = Hydrodynamics{{1, 0.01}, {GENERATE(0.5, 0.001), 1e-4}, {0, -0.02, 0}};
  drop.numerics.dt.reset();
  drop.bodies = {{Ball{{1, 0.3, 0}, 0.4}, Phase::liquid, Point{0.1, 0, 0}}};
  CHECK(difference_after(120, drop, drop, {}, {Loops::flat}) < 1e-9);
  CHECK(difference_after(20, drop, drop, {Loops::automatic, 1}, {Loops::automatic, 3}) <=
        (has_device ? 1e-12 : 0));

  // A node that the transport skips has no history.
  Model model(drop);
  model.initialise();
  advance(model, 30);
  CHECK(std::abs(model.measure().at("phase_drift")) < 1e-13);
  if (has_device) return;
  double skipped = 0;
  download(model.registry()["phi_history"], 0, [&](const Piece& piece) {
    for (const double change : piece.values) skipped += change == 0 ? 1 : 0;
  });
  CHECK(skipped > 0.3 * model.setting().grid.nodes());
}

TEST_CASE("a scratch field holds a few layers, and cannot be read outside a pass") {
  Problem drop = small_drop(2);
  drop.domain.size[1] *= 20;
  drop.domain.cells *= 20;
  Model model(drop, {Loops::automatic, 1});
  model.initialise();
  advance(model, 2);
  Field& populations = model.registry()["populations"];
  if (!has_device) CHECK(populations.bytes() < model.registry()["phi"].bytes());
  CHECK_THROWS_AS(download(populations, 0, [](Piece& /*piece*/) {}), AssemblyError);
}

TEST_CASE("a second start gives what a new model gives, whatever went before") {
  Problem drop = stirred_drop(2);
  drop.numerics.transport = GENERATE(Transport::fast, Transport::mrt);
  Model used(drop);
  used.initialise();
  advance(used, 7);
  for (Field* field : used.registry().fields()) {
    if (field->is_kept()) copy(*field, *field, NAN);
  }
  Model fresh(drop);
  for (Model* model : {&used, &fresh}) {
    model->initialise();
    advance(*model, 10);
  }
  CHECK(largest_difference(used, fresh) <= (has_device ? 1e-12 : 0));
}

TEST_CASE("a drop behaves alike on each wall") {
  const int dimensions = GENERATE(2, 3);
  const auto run_on = [&](Wall wall) {
    Problem drop = small_drop(dimensions);
    drop.domain.size = {1, 1, dimensions == 3 ? 1.0 : 0};
    const int axis = axis_of(wall);
    drop.sides = {};
    drop.sides[wall_at(axis, false)] = drop.sides[wall_at(axis, true)] = Side::no_slip();
    std::swap(drop.wetting[Wall::bottom], drop.wetting[wall]);
    Point centre = 0.5 * drop.domain.size;
    centre[axis] = is_high(wall) ? 1 : 0;
    drop.bodies = {{Ball{centre, 0.35}}};
    Model model(drop);
    model.initialise();
    advance(model, 20);
    return model.measure();
  };
  const Measurements floor = run_on(Wall::bottom);
  for (const Wall wall : all_walls) {
    if (axis_of(wall) >= dimensions) continue;
    const Measurements turned = run_on(wall);
    for (const char* name :
         {"contact_angle", "height", "free_energy", "kinetic_energy", "psi_wall_max"}) {
      CAPTURE(name_of(wall), name);
      CHECK_THAT(turned.at(name), WithinRel(floor.at(name), 1e-9));
    }
  }
}

// The two lattices damp sound differently. All else is the same arithmetic.
TEST_CASE("a run that is uniform along z is the two-dimensional run") {
  Problem flat = small_drop();
  flat.bodies = {{Ellipse{{0.41, 0.1, 0}, {0.4, 0.3, 0}}}};
  using Form = std::optional<FlowForm>;
  const auto [form, bound] =
      GENERATE(std::pair{Form{}, 1e-12}, std::pair{Form{FlowForm::momentum}, 1e-4},
               std::pair{Form{FlowForm::velocity}, 1e-3});
  if (form) {
    flat.flow->form = form;
    flat.sides[Wall::top] = Side::moving({0.1, 0, 0});
  } else {
    flat.flow.reset();
    flat.prescribed_velocity = {0.1, 0, 0};
  }
  Problem deep = flat;
  deep.domain.dimensions = 3;
  deep.domain.size[2] = 0.05;
  Model plane(flat);
  Model slab(deep);
  for (Model* model : {&plane, &slab}) {
    model->initialise();
    advance(*model, 1000);
  }
  for (const auto& [name, component] : {std::pair{"phi", 0}, std::pair{"psi", 0},
                                        std::pair{"velocity", 0}, std::pair{"velocity", 1}}) {
    CAPTURE(name, component);
    const double difference = largest_difference(snapshot(slab, name, component).values,
                                                 snapshot(plane, name, component).values);
    CHECK(difference < bound);
  }
}
