#pragma once

#include <menisca/detail/core/fields/registry.hpp>
#include <menisca/detail/core/grid/site_algebra.hpp>
#include <menisca/detail/core/grid/site_loops.hpp>
#include <menisca/detail/core/schedule/step.hpp>
#include <menisca/detail/physics/contract/setting.hpp>
#include <menisca/detail/physics/modules/phase/sharp/advection.hpp>

namespace menisca {

namespace transfer_kernels {

/// Returns what the liquid gains. As at the sides, only the bodies are counted.
template <int Dimensions>
struct FindMade {
  Array<Crossing, 3> crossings;
  Array<Index, 3> stride;
  const Real* share;
  Real* made;
  Real background_share;

  MENISCA_POINTWISE Doubles<1> operator()(Site site) const {
    const Real outflow = outflow_of<Dimensions>(crossings, stride, site);
    const Real liquid = share[site.at] > 0.5F ? 1 : 0;
    made[site.at] = liquid * outflow;
    return {(liquid - background_share) * outflow};
  }
};

}  // namespace transfer_kernels

/// Keeps the promises of a VolumeTransfer.
template <int Dimensions>
class Transfer {
 public:
  Transfer(Registry& registry, const Layout& layout, const Margins& margins,
           const std::string& owner)
      : layout_(layout),
        margins_(margins),
        velocity_(registry.own(owner, VolumeTransfer::velocity, Role::local)),
        made_(registry.own(owner, VolumeTransfer::made, Role::local)),
        total_(registry.own(owner, VolumeTransfer::total)) {}

  const Field& velocity() const { return velocity_; }

  std::shared_ptr<Stage> clearing_stage() const {
    return solve_stage({velocity_.owner(), "clear the transfer", {writes(velocity_)}}, [this] {
      for (int axis = 0; axis < Dimensions; ++axis)
        for_each_site("clear", layout_.cells(1), SetSites<Real>{velocity_.data(axis), 0});
    });
  }

  void declare_taking(StageSpec& spec) const { spec.add({updates(velocity_), writes(made_)}); }
  /// Returns what the liquid gains by the transfer, and then adds the flow to its velocity.
  double take(const Array<Crossing, 3>& crossings, const Field& flow, const Real* share,
              Real background_share) {
    for (int axis = 0; axis < Dimensions; ++axis) margins_.fill(velocity_.data(axis), 1);
    const double made =
        for_each_site("made", layout_.cells(),
                      transfer_kernels::FindMade<Dimensions>{crossings, layout_.stride, share,
                                                             made_.data(), background_share})[0];
    for (int axis = 0; axis < Dimensions; ++axis)
      for_each_site("add the flow", layout_.faces(axis),
                    AddToSites{velocity_.data(axis), flow.data(axis), 1});
    total_ += made;
    return made;
  }

 private:
  const Layout& layout_;
  const Margins& margins_;
  Field &velocity_, &made_;
  double& total_;
};

}  // namespace menisca
