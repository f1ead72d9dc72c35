#include <menisca/core/error.hpp>
#include <menisca/core/registry.hpp>
#include <menisca/core/slabs.hpp>
#include <menisca/core/sweep.hpp>
#include <menisca/core/transfer.hpp>
#include <support/catch.hpp>

using namespace menisca;

namespace scheduler_test {

/// Takes the value from `reach` layers up.
struct Shift {
  FieldView from, to;
  int reach;

  MENISCA_POINTWISE Vector<1> operator()(Node node) const {
    return {to(node) = from({node.x, node.row, node.layer + reach})};
  }
};

struct Fields {
  Registry registry{Decomposition(Grid{2, {5, 31, 1}}, 1)};
  Field& state = registry.own("mine", {"state", "1", Role::state});
  Field& first = registry.own("mine", {"first", "1", Role::shared});
  Field& second = registry.own("mine", {"second", "1", Role::shared});
  Field& theirs = registry.own("theirs", {"theirs", "1", Role::local});
  double sum = 0;

  std::shared_ptr<Stage> copy(Use from, Use to) {
    const int reach = from.kind == Use::Kind::read_around ? 1 : 0;
    return node_stage({"mine", "copy", {from, to}, [this](const double* sums) { sum = *sums; }},
                      [=] {
                        return Shift{from.field->view(), to.field->view(), reach};
                      });
  }
  void plan(const Stages& stages) const { const Sweep sweep(registry, stages, Results::discarded); }
};

}  // namespace scheduler_test

TEST_CASE_METHOD(scheduler_test::Fields, "the registry names both sides of a fault") {
  CHECK_THROWS_WITH(registry.own("other", {"first", "1"}), mentions("mine") && mentions("other"));
  CHECK_NOTHROW(registry.check());
  registry.read("reader", "absent");
  CHECK_THROWS_WITH(registry.check(), mentions("reader") && mentions("absent"));
}

TEST_CASE_METHOD(scheduler_test::Fields, "the scheduler rejects an unsound order") {
  const auto load = copy(reads(state), writes(first));
  const auto spread = copy(reads_around(first), writes(second));
  CHECK_NOTHROW(plan({load, spread}));
  CHECK_THROWS_WITH(plan({spread, load}), mentions("before"));
  CHECK_THROWS_WITH(plan({load, spread, copy(reads(state), updates(first))}), mentions("stale"));
  CHECK_THROWS_WITH(plan({copy(reads(state), writes(theirs))}), mentions("'theirs' owns"));
  CHECK_THROWS_WITH(plan({copy(reads_around(state), writes(first))}), mentions("no halo"));
}

TEST_CASE_METHOD(scheduler_test::Fields, "a sweep carries halos and sums, in either pattern") {
  Execution execution;
  execution.loops = GENERATE(Loops::automatic, Loops::flat);
  Sweep sweep(registry,
              {copy(reads(state), writes(first)), copy(reads_around(first), writes(second)),
               copy(reads_around(second), writes(state))},
              Results::discarded, execution);
  registry.allocate();
  assign(state, 0, [](const Point& point) { return point[1] - 0.5; });
  for (int round = 0; round < 3; ++round) REQUIRE(sweep.run().is_finite);

  CHECK(sum == 5 * 30 * 31 / 2.0);
  download(state, 0, [](Piece& piece) {
    piece.for_each([](const Cell& cell, double value) { CHECK(value == (cell[1] + 6) % 31); });
  });
}

TEST_CASE("slabs move towards equal times, and always cover the layers") {
  Slabs slabs(100, 3);
  const auto seconds_of = [](const Slab& slab) {  // the first layer costs twenty more
    return 0.01 * (slab.end - slab.begin + (slab.begin == 0 ? 20 : 0));
  };
  for (int round = 0; round < 20; ++round) {
    std::size_t number = 0;
    for (const Slab& slab : slabs) slabs.add_time(number++, seconds_of(slab));
    slabs.rebalance();
  }
  int edge = 0;
  for (const Slab& slab : slabs) {
    CHECK(slab.begin == std::exchange(edge, slab.end));
    CHECK_THAT(seconds_of(slab), WithinAbs(0.4, 0.031));
  }
  CHECK(edge == 100);
}
