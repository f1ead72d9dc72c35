#pragma once

#include <menisca/detail/core/error.hpp>
#include <menisca/detail/core/fields/registry.hpp>
#include <menisca/detail/core/grid/site_algebra.hpp>
#include <menisca/detail/core/grid/site_loops.hpp>
#include <menisca/detail/core/solvers/elliptic.hpp>
#include <menisca/detail/physics/modules/other/evaporation/surroundings.hpp>
#include <menisca/detail/physics/modules/other/evaporation/vapour_kernels.hpp>

namespace menisca {

/// The vapour's deficit in the Surroundings. Each solve starts from the last.
template <int Dimensions>
class Vapour {
 public:
  Vapour(Surroundings around, const Execution& execution)
      : around_(std::move(around)),
        registry_(Decomposition(around_.grid, 1), execution),
        layout_(Dimensions, around_.grid.cells, 1, execution),
        margins_(layout_, registry_.decomposition()),
        k_(registry_.own("vapour", FaceHandle{"conductance", "1", 1}, Role::local)),
        sink_(registry_.own("vapour", ScalarHandle{"sink", "1", 1}, Role::local)),
        lack_(registry_.own("vapour", ScalarHandle{"lack", "1", 1}, Role::local)),
        far_("to the far field", layout_),
        deficit_("deficit", layout_),
        solver_(registry_.decomposition(), execution, {}, true) {
    registry_.allocate();
    for (int axis = 0; axis < 3; ++axis) edges_[axis] = to_device("edges", around_.edges[axis]);
  }

  const Surroundings& around() const { return around_; }
  vapour_kernels::InBox deficit() const {
    return {deficit_.data() + layout_.at(around_.first), layout_};
  }

  void solve(const vapour_kernels::Shore<Dimensions>& shore) {
    using namespace vapour_kernels;
    Array<Array<bool, 2>, 3> is_open{};
    for (int axis = 0; axis < Dimensions; ++axis)
      is_open[axis] = {{around_.is_open[axis][0], around_.is_open[axis][1]}};
    launch("assemble", layout_.cells(),
           Assemble<Dimensions>{shore,
                                {edges_[0].data(), edges_[1].data(), edges_[2].data()},
                                around_.first,
                                layout_.size,
                                is_open,
                                leading<3>(around_.centre),
                                around_.has_far_field,
                                k_.along_axes(),
                                sink_.data(),
                                far_.data(),
                                layout_.stride});
    for (int axis = 0; axis < Dimensions; ++axis) margins_.fill(k_.data(axis), 1);
    const Conductances<Dimensions, Real> conductances{k_.along_axes(), sink_.data(), 1,
                                                      layout_.stride};
    for_each_site("saturate", layout_.cells(), Saturate<Dimensions>{conductances, deficit_.data()});
    margins_.fill(deficit_.data(), 1);

    // The first round starts from nothing, and so overrates the flux.
    constexpr double tolerance = is_single ? 1e-3 : 1e-4;
    for (int round = 0; round < 3; ++round) {
      const auto [squared, flux] =
          for_each_site(
              "lack", layout_.cells(),
              FindLack<Dimensions>{conductances, far_.data(), deficit_.data(), lack_.data()})
              .item;
      const double wanted = tolerance * std::abs(flux) / std::sqrt(squared);
      if (!(wanted < 1)) return;
      if (round == 0) solver_.set_operator(k_.view(), sink_.view());
      if (!solver_.solve(lack_.view(), lack_.view(), {clamp(wanted / 3, 1e-8, 1), 0, 1000})
               .has_converged)
        throw DivergenceError("the solve for the vapour has failed");
      for_each_site("correct", layout_.cells(), AddToSites{deficit_.data(), lack_.data(), 1});
      margins_.fill(deficit_.data(), 1);
    }
  }

 private:
  Surroundings around_;
  Registry registry_;
  Layout layout_;
  Margins margins_;
  Field &k_, &sink_, &lack_;
  Padded<Real> far_, deficit_;
  std::array<DeviceArray<Real>, 3> edges_;
  EllipticSolver solver_;
};

}  // namespace menisca
