#pragma once

#include <menisca/detail/core/solvers/conjugate_gradients.hpp>
#include <menisca/detail/physics/modules/flow/projection/medium.hpp>
#include <menisca/detail/physics/modules/flow/projection/viscous_multigrid.hpp>

namespace menisca {

/// Turns an explicit change of the velocity into that of a backward Euler step, by conjugate
/// gradients with the diagonal, or with a multigrid if the step is stiff. They need only a few
/// digits, and are in single precision.
template <int Dimensions>
class ImplicitViscosity final : private LinearSystem {
  enum Part { inertia, inverse, solution, residual, product, direction, conductances };
  static constexpr int arrays = (conductances + Dimensions) * Dimensions;

 public:
  static constexpr int fields(bool is_stiff) {
    return (arrays + (is_stiff ? Dimensions * Multigrid::floats_a_cell(Dimensions, true) : 0)) /
           (is_single ? 1 : 2);
  }

  ImplicitViscosity(const Registry& registry, const StaggeredSides& sides,
                    const Medium<Dimensions>& medium, Field& change)
      : registry_(registry),
        sides_(sides),
        medium_(medium),
        change_(change),
        layout_(Dimensions, sides.layout().size, 2, registry.execution()),
        margins_(layout_, registry.decomposition()),
        arrays_("implicit viscosity", layout_, arrays),
        span_(layout_.span()) {
    for (int axis = 0; axis < Dimensions; ++axis) {
      const LocalAxes<Dimensions> axes(layout_, change.block().grid, axis);
      viscous_kernels::ViscousRows<Dimensions>& rows = rows_[axis];
      rows = {axes.step,
              {},
              data(inertia, axis),
              data(inverse, axis),
              data(solution, axis),
              nullptr,
              data(product, axis),
              {}};
      for (int turn = 0; turn < Dimensions; ++turn) {
        rows.conductance[turn] = data(conductances + turn, axis);
        rows.direction[turn] = data(direction, axes.axis[turn]);
        for (int end = 0; end < 2; ++end) {
          if (turn > 0 && sides.are_open()[axes.axis[turn]][end])
            mirrors_[axis][axes.axis[turn]][end] = Mirror{};
        }
      }
    }
    // The faces on an open side lie beyond the last cells.
    if (sides.are_open()[Dimensions - 1][1])
      span_.end[0] += static_cast<int>(layout_.stride[Dimensions - 1]);
  }

  /// `factor` is the span over the square of the spacing.
  [[nodiscard]] SolveReport solve(double factor, bool is_stiff, const Tolerance& tolerance) {
    is_stiff_ = is_stiff;
    while (is_stiff && multigrids_.size() < Dimensions)
      multigrids_.emplace_back(registry_.decomposition(), registry_.execution(), sides_.are_open(),
                               layout_.margin);
    double largest = 0;
    for (int axis = 0; axis < Dimensions; ++axis)
      largest += for_each_site("largest change", sides_.free_faces(axis),
                               viscous_kernels::FindLargest{change_.data(axis)})[0];
    const double scale = scale_towards_one(largest);
    for (int axis = 0; axis < Dimensions; ++axis) set_rows(axis, factor, scale);
    const SolveReport report = conjugate_gradients(*this, advance(0), tolerance);
    for (int axis = 0; axis < Dimensions; ++axis)
      for_each_site(
          "deliver", sides_.free_faces(axis),
          viscous_kernels::DeliverChange{data(solution, axis), layout_, change_.data(axis),
                                         static_cast<Real>(1 / scale)});
    return report;
  }

 private:
  float* data(int part, int axis) const { return arrays_.data(part * Dimensions + axis); }

  /// The rows are divided by a density, to fit a float in any units.
  void set_rows(int axis, double factor, double scale) {
    using namespace viscous_kernels;
    rows_[axis].residual = is_stiff_ ? multigrids_[axis].residual() : data(residual, axis);
    const Stress<Dimensions> stress = medium_.stress_on(axis, change_.along_axes());
    const RadialWeight weight = RadialWeight::of_faces(change_.block(), axis);
    const Real density = medium_.density()(0.5);
    const auto own_factor = static_cast<Real>(factor / density);
    const Margins::Mirrors mirrors = sides_.mirrors_of(axis, false);
    Sites sides_of_volumes = sides_.free_faces(axis);
    AtSides part{};
    Array<AtSides, Dimensions> grip{};
    for (int turn = 0; turn < Dimensions; ++turn) {
      const int along = stress.axes.axis[turn];
      const auto size = static_cast<Real>(layout_.size[along]);
      ++sides_of_volumes.end[along];
      grip[turn] = {along, {0, turn == 0 ? size + 1 : size}, {1, 1}};
      if (turn == 0) part = {along, {0, size}, {1, 1}};
      for (int end = 0; end < 2; ++end) {
        if (!margins_.is_side(along, end)) continue;
        // The ghosts are 0, so the conductance to each takes in what its mirror would do.
        if (turn > 0) grip[turn].factors[end] = static_cast<Real>(1 - mirrors[along][end]->factor);
        if (!sides_.are_open()[along][end]) continue;
        grip[turn].factors[end] = 0;
        if (turn == 0) part.factors[end] = 0.5;
      }
    }
    for_each_site(
        "conductances", sides_of_volumes,
        SetConductances<Dimensions>{stress, weight, rows_[axis], layout_, part, grip, own_factor});
    for_each_site(
        "begin", sides_.free_faces(axis),
        Begin<Dimensions>{stress, weight, rows_[axis], layout_, part, medium_.mobility().data(axis),
                          change_.data(axis), own_factor, density, static_cast<Real>(scale)});
    if (is_stiff_) multigrids_[axis].set_operator(rows_[axis], stress.axes.axis);
  }

  double precondition() override {
    if (!is_stiff_) return squared_;
    double sum = 0;
    for (int axis = 0; axis < Dimensions; ++axis) {
      sum += multigrids_[axis].cycle();
      if (sides_.are_open()[axis][1]) sum += advance_on(margins_.side(axis, 1, true), axis, 0);
    }
    return sum;
  }

  double search(double kept) override {
    for (int axis = 0; axis < Dimensions; ++axis) {
      const viscous_kernels::TurnDirection turn{data(inverse, axis), rows_[axis].residual,
                                                data(direction, axis), static_cast<float>(kept)};
      if (is_stiff_) {
        for_each_site("turn", span_, multigrids_[axis].instead_of(turn));
      } else {
        for_each_site("turn", span_, turn);
      }
      margins_.fill(data(direction, axis), 1, mirrors_[axis]);
    }
    double curvature = 0;
    for (int axis = 0; axis < Dimensions; ++axis)
      curvature +=
          for_each_site("apply", span_, viscous_kernels::ApplyStress<Dimensions>{rows_[axis]})[0];
    return curvature;
  }

  /// Returns the part of `squared_` that lies on the sites.
  double advance_on(const Sites& sites, int axis, double length) const {
    return for_each_site(
        "advance", sites,
        viscous_kernels::AdvanceChange{data(inverse, axis), data(direction, axis),
                                       data(product, axis), data(solution, axis),
                                       rows_[axis].residual, static_cast<float>(length)})[0];
  }

  Residual advance(double length) override {
    squared_ = 0;
    for (int axis = 0; axis < Dimensions; ++axis) squared_ += advance_on(span_, axis, length);
    return {squared_, std::sqrt(squared_)};
  }

  const Registry& registry_;
  const StaggeredSides& sides_;
  const Medium<Dimensions>& medium_;
  Field& change_;
  Layout layout_;
  Margins margins_;
  Padded<float> arrays_;
  Sites span_;
  std::array<viscous_kernels::ViscousRows<Dimensions>, Dimensions> rows_{};
  std::array<Margins::Mirrors, Dimensions> mirrors_{};    ///< only those on open sides
  std::vector<ViscousMultigrid<Dimensions>> multigrids_;  ///< made for the first stiff step
  bool is_stiff_ = false;
  double squared_ = 0;  ///< the residual's, weighted by the inverse diagonal
};

}  // namespace menisca
