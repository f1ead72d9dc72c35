#include <cmath>
#include <menisca/detail/core/grid/site_loops.hpp>
#include <menisca/detail/core/solvers/elliptic.hpp>
#include <menisca/detail/core/solvers/elliptic_kernels.hpp>

namespace menisca {
namespace {

elliptic_kernels::Measure measure_with(const Padded<float>& per_weight, const float* stand_in) {
  return {OptionalFactors<float>::of(per_weight.data(), stand_in)};
}

}  // namespace

EllipticSolver::EllipticSolver(const Decomposition& decomposition, const Execution& execution,
                               const AtEnds<bool>& is_open, bool has_sink)
    : multigrid_(decomposition, execution, is_open, has_sink),
      layout_(multigrid_.finest().layout),
      block_(decomposition.block(world::rank())),
      is_open_(is_open),
      is_floating_(!has_sink && is_open == AtEnds<bool>{}),
      solution_("solution", layout_),
      direction_("direction", layout_) {
  if (!block_.grid.axisymmetric) return;
  per_weight_ = {"inverse weights", layout_};
  for_each_site("invert weights", layout_.cells(),
                elliptic_kernels::InvertWeight{RadialWeight::of_cells(block_), per_weight_.data()});
}

template <int Dimensions>
auto EllipticSolver::exact_operator() const {
  const RadialWeight weight = RadialWeight::of_cells(block_);
  const Real sink = c_.data != nullptr ? 1 : 0;
  elliptic_kernels::TrueResidual<Dimensions> exact{
      {b_, weight},
      {},
      {sink > 0 ? c_ : k_, weight, {0, {}, {1, 1}}, sink},
      solution_.data(),
      layout_.stride};
  for (int axis = 0; axis < Dimensions; ++axis) {
    const bool faces_itself = block_.grid.periodic[axis] && block_.grid.cells[axis] == 1;
    const auto at = [&](int end) -> Real {
      // An open side lies half a cell away.
      return !multigrid_.finest().margins.is_side(axis, end) ? 1 : is_open_[axis][end] ? 2 : 0;
    };
    exact.k[axis] = {k_,
                     RadialWeight::of_faces(block_, axis),
                     {axis, {0, static_cast<Real>(layout_.size[axis])}, {at(0), at(1)}},
                     faces_itself ? Real{0} : Real{1}};
  }
  return exact;
}

void EllipticSolver::set_operator(const FieldView& k, const FieldView& c, const CellBox& changed) {
  const StoredConductances& narrow = multigrid_.finest().conductances;
  k_ = k;
  c_ = narrow.sink.data() != nullptr ? c : FieldView{};
  with_dimensions(layout_.dimensions, [&](auto dimensions) {
    constexpr int axes = decltype(dimensions)::value;
    using Narrow = elliptic_kernels::Narrow<axes>;
    const auto exact = exact_operator<axes>();
    for (int axis = 0; axis < axes; ++axis)
      for_each_site("set faces", layout_.faces(axis).within(changed),
                    Narrow{exact.k[axis], narrow.k.data(axis)});
    if (c_.data != nullptr)
      for_each_site("set sink", layout_.cells().within(changed),
                    Narrow{exact.c, narrow.sink.data()});
  });
  multigrid_.coarsen(changed);
}

template <class Kernel>
LinearSystem::Residual EllipticSolver::take_residual(const Kernel& residual, bool keeps_solution) {
  using namespace elliptic_kernels;
  const Multigrid::Level& finest = multigrid_.finest();
  for_each_site("set source", layout_.cells(),
                SetSource<Kernel>{residual, finest.inverse_diagonal.data(), finest.source.data(),
                                  RadialWeight::of_cells(block_), mean_, scale_});
  const Residual taken = unscaled(for_each_site(
      "clear", layout_.span(),
      Clear{solution_.data(), finest.source.data(), measure_with(per_weight_, finest.source.data()),
            keeps_solution ? 1.0 : 0.0}));
  squared_at_renewal_ = taken.squared;
  iterations_since_renewal_ = 0;
  return taken;
}

LinearSystem::Residual EllipticSolver::unscaled(const Doubles<3>& measured) {
  const auto [sum, squared, largest] = measured.item;
  round_off_ = is_floating_ && cells_ > 0 ? static_cast<float>(sum / cells_) : 0;
  squared_ = squared / square(scale_);
  return {squared_, largest / scale_};
}

SolveReport EllipticSolver::solve(const FieldView& b, const FieldView& q,
                                  const Tolerance& tolerance) {
  using namespace elliptic_kernels;
  const float* const inverse = multigrid_.finest().inverse_diagonal.data();
  b_ = b;
  return with_dimensions(layout_.dimensions, [&](auto dimensions) {
    constexpr int axes = decltype(dimensions)::value;
    const FirstResidual<axes> first = exact_operator<axes>().first;
    const auto [sum, total_weight, cells, size] =
        for_each_site("sum the source", layout_.cells(), SumResidual<axes>{first, inverse}).item;
    mean_ = is_floating_ && total_weight > 0 ? sum / total_weight : 0;
    scale_ = scale_towards_one(size);
    cells_ = cells;
    const Residual residual = take_residual(first, false);
    first_squared_ = residual.squared;
    const SolveReport report = conjugate_gradients(*this, residual, tolerance);
    Doubles<2> level{};
    if (is_floating_)
      level = for_each_site("level", layout_.span(), Level{inverse, solution_.data()});
    for_each_site(
        "deliver", layout_.cells(),
        Deliver<axes>{solution_.data(), inverse, q, level[1] > 0 ? level[0] / level[1] : 0});
    return report;
  });
}

double EllipticSolver::precondition() {
  // Single precision keeps track of five digits, or fewer over many iterations. After ten, double
  // precision has no more either.
  const double tracked = iterations_since_renewal_ >= 10 ? 1e-3 : 1e-5;
  if (squared_ < square(tracked) * squared_at_renewal_ &&
      squared_at_renewal_ > square(1e-10) * first_squared_) {
    scale_ = scale_towards_one(std::sqrt(squared_));
    multigrid_.finest().margins.fill(solution_.data(), 1);
    with_dimensions(layout_.dimensions, [&](auto dimensions) {
      take_residual(exact_operator<decltype(dimensions)::value>(), true);
    });
  }
  return multigrid_.cycle() / square(scale_);
}

double EllipticSolver::search(double kept) {
  const Multigrid::Level& finest = multigrid_.finest();
  // A renewed residual is no longer square to the last direction, and the method would lose its
  // way.
  const bool begins_anew = iterations_since_renewal_++ == 0;
  for_each_site("turn", layout_.span(),
                elliptic_kernels::Turn{finest.solution.data(), direction_.data(),
                                       begins_anew ? 0 : static_cast<float>(kept)});
  finest.margins.fill(direction_.data(), 1);
  return with_dimensions(layout_.dimensions, [&](auto dimensions) {
    constexpr int axes = decltype(dimensions)::value;
    return for_each_site("apply", layout_.span(),
                         elliptic_kernels::Apply<axes>{
                             finest.conductances.view<axes>(), direction_.data(),
                             finest.inverse_diagonal.data(), finest.spare.data()})[0] /
           square(scale_);
  });
}

LinearSystem::Residual EllipticSolver::advance(double length) {
  const Multigrid::Level& finest = multigrid_.finest();
  const auto narrow = static_cast<float>(length);
  const float* const inverse = finest.inverse_diagonal.data();
  return unscaled(for_each_site(
      "advance", layout_.span(),
      elliptic_kernels::Advance{solution_.data(), finest.source.data(), direction_.data(),
                                finest.spare.data(), inverse, measure_with(per_weight_, inverse),
                                narrow, round_off_, narrow / scale_}));
}

}  // namespace menisca
