#pragma once

#include <menisca/detail/physics/modules/phase/sharp/body_window.hpp>
#include <menisca/detail/physics/modules/phase/sharp/contact_lines.hpp>

namespace menisca {

/// The capillary force of a clean sharp interface.
template <int Dimensions>
class SurfaceTension : private InScene {
 public:
  using Lines = std::optional<ContactLines<Dimensions>>;

  SurfaceTension(Registry& registry, const Setting& setting, const Layout& layout,
                 const Margins& margins, const Field& share)
      : InScene(setting),
        layout_(layout),
        margins_(margins),
        share_(share),
        force_(registry.own(share.owner(), SharpInterface::force, Role::local)),
        curvature_(registry.own(share.owner(), ScalarHandle{"curvature", "1", staggered_margin},
                                Role::local)),
        trust_(registry.own(share.owner(),
                            ScalarHandle{"trust_in_curvature", "1", staggered_margin},
                            Role::local)) {}

  Field& force() const { return force_; }
  /// Two arrays that are free until the force is found.
  Real* spare(int number) const { return (number == 0 ? curvature_ : trust_).data(); }

  void find_force(const Shares<Dimensions>& shares, Lines& lines) const {
    sift_sites(
        "curvature", near_bodies(share_, layout_.cells(), 2),
        FindCurvature<Dimensions>{shares, lines ? lines->view() : WallLayerView<Dimensions>{},
                                  share_.data(), curvature_.data(), trust_.data()});
    for (const Field* field : {&curvature_, &trust_})
      margins_.fill(field->data(), 1, mirrors_all_round(), share_.window());
    if (lines) lines->even_out(curvature_.data(), trust_.data());
    for_each_site("capillary force", cells(),
                  CapillaryForce<Dimensions>{share_.data(), curvature_.data(), trust_.data(),
                                             force_.along_axes(), layout_.stride,
                                             static_cast<Real>(tension())});
  }

  /// See net_force.hpp.
  void cancel_net_force(const Openness& fluid, const Array<Openness, 3>& apertures,
                        Lines& lines) const {
    const auto sums = for_each_site("net force", cells(),
                                    SumForce<Dimensions>{share_.data(), force_.along_axes(),
                                                         RadialWeight::of_cells(share_.block()),
                                                         fluid, apertures, background_share()});
    if (!(sums[Dimensions] > 0)) return;
    Point net{};
    std::copy_n(sums.item, Dimensions, net.item);
    const Point push =
        -tension() / sums[Dimensions] * holds(fluid, lines).false_part(1 / tension() * net);
    for (int axis = 0; axis < Dimensions; ++axis) {
      if (push[axis] == 0) continue;
      for_each_site("cancel the net force", cells(),
                    PushBodies{share_.data(), force_.data(axis), layout_.stride[axis],
                               background_share(), static_cast<Real>(push[axis])});
    }
  }

 private:
  Sites cells() const { return near_bodies(share_, layout_.cells()); }
  Real background_share() const { return liquid_share_of(scene_.background); }
  /// Over the square of the spacing.
  double tension() const { return roles_.phase->sigma / square(scene_.grid.spacing); }

  Holds<Dimensions> holds(const Openness& fluid, Lines& lines) const {
    Holds<Dimensions> holds = lines ? lines->holds(background_share()) : Holds<Dimensions>();
    for (int axis = 0; axis < Dimensions; ++axis) {
      const auto is_touched = [&](int end) {
        return for_each_site("side", near_bodies(share_, margins_.side(axis, end, false)),
                             FindAnyBody{share_.data(), fluid, background_share()})[0] > 1e-3;
      };
      if (!scene_.grid.periodic[axis] &&
          ((axis == 0 && scene_.grid.axisymmetric) || is_touched(0) || is_touched(1)))
        holds.add_side(axis);
    }
    return holds;
  }

  const Layout& layout_;
  const Margins& margins_;
  const Field& share_;
  Field &force_, &curvature_, &trust_;
};

}  // namespace menisca
