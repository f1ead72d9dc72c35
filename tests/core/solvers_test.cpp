// The elliptic solver, against solutions that are chosen first.

#include <menisca/detail/core/fields/registry.hpp>
#include <menisca/detail/core/fields/transfer.hpp>
#include <menisca/detail/core/grid/site_loops.hpp>
#include <menisca/detail/core/parallel/world.hpp>
#include <menisca/detail/core/solvers/elliptic.hpp>
#include <support/catch.hpp>
#include <support/fields.hpp>

using namespace menisca;

namespace {

using Profile = std::function<double(const Point&)>;

/// div(k grad q) - c q = b on a grid of spacing 1.
struct Elliptic {
  Grid grid;
  Profile k;
  AtEnds<bool> is_open{};
  double c = 0;
  Execution execution = {};

  /// The left side at a cell, written out plainly.
  double applied(const Profile& q, const Point& at) const {
    double sum = -c * q(at);
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      for (const int end : {0, 1}) {
        Point face = at;
        Point next = at;
        face[axis] += end - 0.5;
        next[axis] += 2 * end - 1;
        const bool is_side = face[axis] == end * grid.cells[axis];
        double difference = q(next) - q(at);
        if (is_side && grid.periodic[axis]) {
          face[axis] = 0;
          next[axis] -= (2 * end - 1) * grid.cells[axis];
          difference = q(next) - q(at);
        } else if (is_side) {
          difference = is_open[axis][end] ? -2 * q(at) : 0;
        }
        sum += k(face) * difference * grid.weight_at(face[0]) / grid.weight_at(at[0]);
      }
    }
    return sum;
  }

  struct Solved {
    SolveReport report;
    std::vector<double> q, wanted;
  };

  /// Solves for the source that a profile has.
  Solved solve(const Profile& wanted, const Tolerance& tolerance) const {
    Registry registry(Decomposition(grid, world::size()), execution);
    Field& faces = registry.own("test", FaceHandle{"k"});
    Field& sink = registry.own("test", ScalarHandle{"c"});
    Field& field = registry.own("test", ScalarHandle{"q"});
    registry.allocate();
    const Block& block = registry.block();
    const Layout layout(grid.dimensions, block.size, 1, {});
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      const Sites sites = layout.faces(axis);
      std::vector<double> values(sites.count());
      for (Index i = 0; i < sites.count(); ++i) {
        Point face = grid.position(moved(block.origin, {sites[i].x, sites[i].y, sites[i].z}));
        face[axis] -= 0.5;
        if (grid.periodic[axis] && face[axis] == grid.cells[axis]) face[axis] = 0;
        values[i] = k(face);
      }
      const auto given = to_device("k", values);
      for_each_site("set k", sites,
                    SetFace{faces.view(), given.data(), sites, axis, grid.dimensions});
    }
    assign(sink, 0, [&](const Point&) { return c; });
    assign(field, 0, [&](const Point& at) { return applied(wanted, at); });

    EllipticSolver solver(registry.decomposition(), execution, is_open, c > 0);
    solver.set_operator(faces.view(), sink.view());
    Solved solved{solver.solve(field.view(), field.view(), tolerance)};
    download(field, 0, [&](Piece& piece) {
      piece.for_each([&](const Cell& cell, double value) {
        solved.q.push_back(value);
        solved.wanted.push_back(wanted(grid.position(cell)));
      });
    });
    return solved;
  }

  struct SetFace {
    FieldView k;
    const double* values;
    Sites sites;
    int axis, dimensions;

    MENISCA_POINTWISE void operator()(Site site) const {
      k(dimensions == 2 ? site.node<2>() : site.node<3>(), axis) =
          values[site.x + sites.extent(0) * (site.y + sites.extent(1) * site.z)];
    }
  };
};

/// The inverse density of a drop that is 1000 times as dense as what is around it, or of a bubble.
Profile round_body(const Grid& grid, bool is_drop) {
  return [=](const Point& at) {
    const Point centre{grid.axisymmetric ? 0 : 0.43 * grid.cells[0], 0.52 * grid.cells[1],
                       grid.dimensions == 3 ? 0.47 * grid.cells[2] : 0};
    const double inside = std::clamp(0.27 * grid.cells[1] - norm(at - centre) + 0.5, 0.0, 1.0);
    return 1 / (1 + 999 * (is_drop ? inside : 1 - inside));
  };
}

/// Long waves, and some as short as a cell.
double rough_profile(const Point& at) {
  return std::sin(0.05 * at[0] + 1) * std::cos(0.07 * at[1]) * std::cos(0.04 * at[2]) +
         0.01 * std::sin(1.7 * at[0] * at[1] + at[2]);
}

Grid closed_grid(const Cell& cells) { return {cells[2] > 1 ? 3 : 2, cells, {false, false, false}}; }

}  // namespace

TEST_CASE("the elliptic solver finds a chosen solution, with any sides and any number of cells") {
  const Cell cells = GENERATE(Cell{23, 17, 1}, Cell{1, 31, 1}, Cell{2, 3, 1}, Cell{13, 7, 11});
  for (int sides = 0; sides < 6; ++sides) {
    CAPTURE(cells[0], sides);
    Elliptic problem{closed_grid(cells)};
    problem.grid.periodic = {sides == 1 || sides == 2, sides == 2, sides == 2};
    problem.grid.axisymmetric = sides >= 4 && cells[2] == 1;
    problem.is_open[1][1] = sides == 1 || sides == 4;
    problem.is_open[0][1] = sides == 4;
    problem.c = sides == 3 ? 0.01 : 0;
    problem.k = round_body(problem.grid, sides % 2 == 0);
    auto [report, q, wanted] = problem.solve(rough_profile, {1e-12});
    CHECK(report.has_converged);
    if (sides == 0 || sides == 2 || sides == 5) {
      const double level = q[0] - wanted[0];
      for (double& value : wanted) value += level;
    }
    CHECK(largest_difference(q, wanted) < 1e-8);
  }
}

TEST_CASE("cells that no face leads to take no part in a solve") {
  Elliptic problem{closed_grid({37, 29, 1})};
  problem.is_open[0][0] = true;
  const auto is_in_block = [](const Point& at) {
    return std::abs(at[0] - 18) <= 6 && std::abs(at[1] - 14) <= 9;
  };
  problem.k = [&](const Point& at) { return is_in_block(at) ? 0 : 0.6 + 0.4 * std::sin(at[0]); };
  const auto [report, q, wanted] = problem.solve(
      [&](const Point& at) { return is_in_block(at) ? 0 : rough_profile(at); }, {1e-12});
  CHECK(report.has_converged);
  CHECK(largest_difference(q, wanted) < 1e-9);
}

TEST_CASE("a solve gains twelve digits in any units, also where a wall seals a part off") {
  const double unit = GENERATE(1e-9, 1.0, 1e9);
  Elliptic problem{closed_grid({96, 80, 1})};
  const auto drop = round_body(problem.grid, true);
  problem.k = [&](const Point& at) { return at[0] == 30 ? 0 : unit * drop(at); };
  const auto [report, q, wanted] = problem.solve(rough_profile, {1e-12});
  CHECK(report.has_converged);
  // Each part has a level of its own.
  double error = 0;
  for (std::size_t i = 0; i < q.size(); ++i) {
    const std::size_t first = i % 96 < 30 ? 0 : 30;
    error = std::max(error, std::abs(q[i] - q[first] - wanted[i] + wanted[first]));
  }
  CHECK(error < 1e-8);
}

TEST_CASE("a solve gains twelve digits around a rigid drop, on any grid") {
  for (int cells = 24; cells <= 72; cells += 8) {
    CAPTURE(cells);
    Elliptic problem{closed_grid({cells, 2 * cells, 1})};
    problem.grid.axisymmetric = true;
    const auto drop = round_body(problem.grid, true);
    problem.k = [&](const Point& at) { return drop(at) < 0.002 ? 1e-7 : drop(at); };
    const SolveReport report = problem.solve(rough_profile, {1e-12}).report;
    CHECK(report.has_converged);
    CHECK(report.iterations < 40);
  }
}

TEST_CASE("a solve gives the same bits on any number of threads, and says if it fell short") {
  Elliptic problem{closed_grid({131, 101, 1})};
  problem.k = round_body(problem.grid, true);
  problem.execution.threads = 3;
  const auto shared = problem.solve(rough_profile, {1e-9});
  problem.execution.threads = 1;
  CHECK(problem.solve(rough_profile, {1e-9}).q == shared.q);
  problem.execution.loops = Loops::flat;
  CHECK(largest_difference(problem.solve(rough_profile, {1e-9}).q, shared.q) < 1e-7);

  const SolveReport cut_short = problem.solve(rough_profile, {1e-9, 0, 2}).report;
  CHECK_FALSE(cut_short.has_converged);
  CHECK(cut_short.iterations == 2);
  CHECK(cut_short.residual > 1e-9);
}

TEST_CASE("the multigrid gains six digits in 15 iterations at a density ratio of 1000") {
  const Cell cells =
      GENERATE(Cell{256, 256, 1}, Cell{97, 61, 1}, Cell{75, 75, 75}, Cell{128, 128, 128});
  if ((is_guarded || (launches_flat && !has_device)) && cells[2] > 1)
    return;  // the sanitizers would take minutes
  for (const bool is_drop : {true, false}) {
    Elliptic problem{closed_grid(cells)};
    problem.k = round_body(problem.grid, is_drop);
    const SolveReport report = problem.solve(rough_profile, {1e-6}).report;
    CAPTURE(cells[0], is_drop);
    CHECK(report.has_converged);
    CHECK(report.iterations <= 15);
  }
}
