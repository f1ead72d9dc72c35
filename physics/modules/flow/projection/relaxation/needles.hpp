#pragma once

#include <menisca/detail/physics/contract/setting.hpp>
#include <menisca/detail/physics/modules/flow/projection/relaxation/projector.hpp>

namespace menisca {
namespace needle_kernels {

/// A cell of a body's first shape. The deeper it lies, the more of the dose it gets.
struct Outlet {
  Site site;
  Real portion;
};

/// Returns the sum of the portions that are still in the body.
struct Feed {
  const Real* share;
  Openness fluid;
  RadialWeight weight;
  Real* source;
  Real body_share, dose;

  MENISCA_POINTWISE Doubles<1> operator()(const Outlet& outlet) const {
    const Index at = outlet.site.at;
    const Real portion =
        outlet.portion * fluid(at) * square(larger(1 - 2 * magnitude(share[at] - body_share), 0));
    source[at] += dose * portion;
    return {weight(outlet.site) * portion};
  }
};

/// In a closed box, the background makes room. Returns its volume.
struct MakeRoom {
  const Real* share;
  Openness fluid;
  RadialWeight weight;
  Real* source;
  Real background_share, rate;

  MENISCA_POINTWISE Doubles<1> operator()(Site site) const {
    const Real portion = magnitude(share[site.at] - background_share) < 0.01F ? fluid(site.at) : 0;
    source[site.at] -= rate * portion;
    return {weight(site) * portion};
  }
};

struct ShowDosed {
  const Real* share;
  RadialWeight weight;
  Real* source;
  Real delivered;

  MENISCA_POINTWISE void operator()(Site site) const {
    source[site.at] *= share[site.at] > 0.5F ? delivered * weight(site) : 0;
  }
};

}  // namespace needle_kernels

/// Gives the bodies their flow_rate, where they started.
template <int Dimensions>
class Needles : private InScene {
 public:
  static constexpr int work_fields = Dimensions;

  Needles(Registry& registry, const Setting& setting, const StaggeredSides& sides,
          Projector<Dimensions>& projector)
      : InScene(setting),
        layout_(sides.layout()),
        projector_(projector),
        share_(registry.read(projection_owner, SharpInterface::share)),
        transfer_(registry.read(projection_owner, VolumeTransfer::velocity)),
        source_(registry.own(projection_owner, VolumeTransfer::dosed, Role::local)),
        missed_(registry.own_number(projection_owner, "missed_dose")) {
    for (std::size_t i = 0; i < scene_.bodies.size(); ++i) {
      if (scene_.bodies[i].flow_rate != 0)
        needles_.push_back(
            {i, &registry.own_number(projection_owner, "dose_owed_" + std::to_string(i + 1))});
    }
  }

  void start() {
    flux_ = {"flux of the doses", layout_, work_fields};
    for (Needle& needle : needles_) {
      std::vector<needle_kernels::Outlet> outlets;
      layout_.cells().for_each([&](Site site) {
        const Point place = scene_.grid.position(moved(share_.block().origin, site.cell()));
        const double depth =
            depth_in(scene_.bodies[needle.body], scene_.grid, place) / scene_.grid.spacing;
        if (depth > 0) outlets.push_back({site, static_cast<Real>(square(depth))});
      });
      needle.outlets = to_device("needle", outlets);
    }
  }

  void declare(StageSpec& spec) const {
    spec.add({reads(share_), updates(transfer_), writes(source_)});
  }
  bool owe() const {
    return std::any_of(needles_.begin(), needles_.end(),
                       [](const Needle& needle) { return *needle.owed != 0; });
  }
  double missed() const { return missed_ * scene_.grid.cell_volume(); }

  /// The step in which the next doses would move the interface by so many cells, were the bodies
  /// still as they were stated.
  double step_to_move(double cells) const {
    double step = HUGE_VAL;
    for (const Needle& needle : needles_) {
      const double radius = ball_like(scene_.bodies[needle.body])
                                .value_or(Ball{{}, scene_.grid.length(0) / 4})
                                .radius;
      const double area =
          scene_.grid.space_dimensions() == 2 ? pi * radius : 2 * pi * square(radius);
      step = std::min(
          step, cells * scene_.grid.spacing * area /
                    std::abs(scene_.flow_rate_of(needle.body, clock_.time() + clock_.dt / 2)));
    }
    return step;
  }

  /// What one pass cannot take stays owed to the next.
  void deliver() {
    for (const Needle& needle : needles_) {
      if (clock_.hold == Hold::none)
        *needle.owed += clock_.dt *
                        scene_.flow_rate_of(needle.body, clock_.time() + clock_.dt / 2) /
                        scene_.grid.cell_volume();
    }
    for_each_site("no source", layout_.cells(), SetSites<Real>{source_.data(), 0});
    if (!owe()) return;
    spread_doses();
    for_each_site("sources", layout_.cells(), CopySites{source_.data(), projector_.work(), -1});
    for (int axis = 0; axis < Dimensions; ++axis)
      for_each_site("no flux", layout_.faces(axis), SetSites<Real>{flux_.data(axis), 0});
    projector_.project(flux_.along_axes(Dimensions), true, {is_single ? 1e-5 : 1e-9, 0, 500});

    constexpr double longest_move = 0.2;
    const double delivered =
        std::min(longest_move / projector_.courant_number(flux_.along_axes(Dimensions)), 1.0);
    for (int axis = 0; axis < Dimensions; ++axis)
      for_each_site("transfer", layout_.faces(axis),
                    AddToSites{transfer_.data(axis), flux_.data(axis),
                               static_cast<Real>(delivered * cell_speed())});
    for_each_site("dosed", layout_.cells(),
                  needle_kernels::ShowDosed{share_.data(), weight(), source_.data(),
                                            static_cast<Real>(delivered)});
    for (const Needle& needle : needles_) *needle.owed *= 1 - delivered;
  }

 private:
  struct Needle {
    std::size_t body;
    double* owed;  ///< in units of Grid::cell_volume
    DeviceArray<needle_kernels::Outlet> outlets = {};
  };

  RadialWeight weight() const { return RadialWeight::of_cells(share_.block()); }

  void spread_doses() {
    double total = 0;
    for (const Needle& needle : needles_) {
      const auto feed = [&](double dose) {
        return sum_over(
            "feed", FlatList<needle_kernels::Outlet>(needle.outlets),
            needle_kernels::Feed{share_.data(), projector_.fluid(), weight(), source_.data(),
                                 liquid_share_of(scene_.bodies[needle.body].phase),
                                 static_cast<Real>(dose)})[0];
      };
      const double portions = feed(0);
      if (portions < 1) missed_ += std::exchange(*needle.owed, 0);
      if (*needle.owed != 0) feed(*needle.owed / portions);
      total += *needle.owed;
    }
    if (has_open_side(scene_.sides)) return;
    const auto make_room = [&](double rate) {
      return for_each_site(
          "make room", layout_.cells(),
          needle_kernels::MakeRoom{share_.data(), projector_.fluid(), weight(), source_.data(),
                                   liquid_share_of(scene_.background), static_cast<Real>(rate)})[0];
    };
    const double room = make_room(0);
    if (!(room > 10 * total))
      throw DivergenceError("the doses have filled the box; use a larger one, or a pressure side");
    make_room(total / room);
  }

  const Layout& layout_;
  Projector<Dimensions>& projector_;
  Field &share_, &transfer_, &source_;
  double& missed_;
  std::vector<Needle> needles_;
  Padded<Real> flux_;
};

}  // namespace menisca
