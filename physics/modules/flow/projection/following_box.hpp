#pragma once

#include <menisca/detail/core/fields/registry.hpp>
#include <menisca/detail/core/grid/site_loops.hpp>
#include <menisca/detail/physics/contract/setting.hpp>
#include <menisca/detail/physics/modules/flow/projection/kernels.hpp>

namespace menisca {

/// The box's motion along y, by which it keeps the bodies at their first height.
class FollowingBox : private InScene {
 public:
  FollowingBox(Registry& registry, const Setting& setting, const char* owner)
      : InScene(setting),
        speed_(registry.own(owner, StaggeredFlow::box_speed)),
        y_(registry.own(owner, StaggeredFlow::box_y)),
        anchor_(registry.own_number(owner, "box_anchor")) {}

  Real speed() const { return static_cast<Real>(speed_); }
  double y() const { return y_; }

  void advance() { y_ += speed_ * clock_.dt; }

  void follow(const Layout& layout, const Field& share, const Field& faces, Real background_share) {
    const auto [volume, height, speed] =
        for_each_site(
            "bodies", layout.cells().within(share.window()),
            projection_kernels::SumBodies{share.data(), faces.data(1), layout.stride[1],
                                          RadialWeight::of_cells(faces.block()), background_share,
                                          faces.block().origin[1] + Real(0.5)})
            .item;
    if (!(volume > 0)) return;
    if (anchor_ == 0) anchor_ = height / volume;
    // Their mean velocity is not quite that of their centroid, so the box also makes up for its
    // lag, over many steps.
    constexpr double steps_to_catch_up = 50;
    const double lag =
        scene_.grid.periodic[1] ? 0 : (height / volume - anchor_) * scene_.grid.spacing;
    speed_ = speed / volume + lag / (steps_to_catch_up * clock_.pace());
  }

 private:
  double &speed_, &y_, &anchor_;
};

}  // namespace menisca
