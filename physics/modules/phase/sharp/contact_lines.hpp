#pragma once

#include <menisca/detail/core/fields/registry.hpp>
#include <menisca/detail/core/grid/site_algebra.hpp>
#include <menisca/detail/core/grid/site_loops.hpp>
#include <menisca/detail/physics/contract/setting.hpp>
#include <menisca/detail/physics/modules/phase/sharp/net_force.hpp>
#include <menisca/detail/physics/modules/phase/sharp/tension.hpp>

namespace menisca {

/// What walls that wet do to a sharp interface.
template <int Dimensions>
class ContactLines : private InScene {
 public:
  ContactLines(Registry& registry, const Setting& setting, const Layout& layout,
               const Margins& margins, Field& share)
      : InScene(setting),
        layout_(layout),
        margins_(margins),
        share_(share),
        whole_share_(registry.own(share.owner(), ScalarHandle{"whole_share", "1", staggered_margin},
                                  Role::local)),
        distance_(registry.own(share.owner(), SharpInterface::line.distance, Role::local)),
        normal_(registry.own(share.owner(), SharpInterface::line.normal, Role::local)),
        wetted_(registry.own(share.owner(), SharpInterface::wetted, Role::local)) {
    if (roles_.surfactant.tension)
      tension_ = &registry.read(share.owner(), LoweredTension::tension_share);
    if (const std::optional<AngleChanges>& changes = roles_.angle_changes) {
      friction_ = &registry.read(share.owner(), changes->friction);
      shift_ = &registry.read(share.owner(), changes->shift);
    }
  }

  void start() {
    const WallCells<Dimensions> found(scene_, roles_, share_.block(), layout_, margins_);
    cells_ = to_device("wall cells", found.cells);
    numbers_ = to_device("numbers of wall cells", found.numbers);
    const std::size_t count = found.cells.size();
    pieces_ = to_device("line pieces", std::vector<LinePiece<Dimensions>>(count));
    weights_ = {"weights of line pieces", layout_};
    planes_ = to_device("line planes", std::vector<Plane<Dimensions>>(count));
    is_near_line_ = to_device("cells near a line", std::vector<int>(count));
    per_cell_ = to_device("wall scratch", std::vector<Real>(count));
  }

  WallLayerView<Dimensions> view() const {
    return {numbers_.data() + layout_.first,
            cells_.data(),
            pieces_.data(),
            weights_.data(),
            is_near_line_.data(),
            layout_.stride};
  }
  /// The liquid's share of each whole cell, as if it went on into the walls.
  Field& whole_share() const { return whole_share_; }

  void declare_locating(StageSpec& spec) const { spec.add({writes(distance_), writes(normal_)}); }
  /// Tells the walls where the lines are. The share's ghosts must be filled.
  void locate() {
    stamp_ = stamp_ % 1'000'000'000 + 1;
    run("line pieces", FindPieces<Dimensions>{view(), share_.data(), stamp_});
    run("line distance", FindLineDistance<Dimensions>{view(), share_.data(), distance_.view(),
                                                      normal_.view(), stamp_});
  }

  void declare_imposing(StageSpec& spec) const {
    if (shift_ != nullptr) spec.add({reads(*friction_), reads(*shift_)});
  }
  /// Sets the whole shares, with the angles that the walls have given since.
  void impose_angles() {
    for (const Field* change : {friction_, shift_}) {
      if (change != nullptr) margins_.fill(change->data(), staggered_margin, mirrors_all_round());
    }

    run("turn pieces", TurnPieces<Dimensions>{view(), shares_in<Dimensions>(share_, layout_),
                                              data_of(friction_), data_of(shift_)});
    for_each_site("whole shares", layout_.cells().within(share_.window()),
                  CopySites{share_.data(), whole_share_.data()});

    run("continue into walls",
        ContinueIntoWalls<Dimensions>{planes(), share_.data(), whole_share_.data()});
    fill_whole_ghosts();
  }

  void fill_whole_ghosts() const {
    margins_.fill(whole_share_.data(), staggered_margin, mirrors_but_at_walls(scene_, {}),
                  share_.window().grown(line_reach));
  }

  /// `scratch` is an array in the layout.
  void clear_trail(Real* scratch) {
    run("leftovers", FindLeftovers<Dimensions>{planes(), share_.data(), scratch, per_cell_.data()});
    margins_.fill(scratch, 2, mirrors_all_round());
    run("hand over", HandOverLeftovers<Dimensions>{view(), scratch, per_cell_.data(), share_.data(),
                                                   whole_share_.data()});
  }

  /// The ghosts of both are filled, before and after.
  void even_out(Real* curvature, const Real* trust) const {
    run("lend curvature", LendCurvature<Dimensions>{view(), curvature, trust, per_cell_.data()});
    run("take curvature", TakeCurvature<Dimensions>{per_cell_.data(), trust, curvature});
    margins_.fill(curvature, 1, mirrors_all_round(), share_.window());
  }

  Holds<Dimensions> holds(Real background_share) const {
    return Holds<Dimensions>(sum_over("holds", FlatList<WallCell<Dimensions>>(cells_),
                                      SumHolds<Dimensions>{planes(), share_.data(), data_of(shift_),
                                                           data_of(tension_), background_share}));
  }

  Field& wetted() const { return wetted_; }
  /// Also puts right the observers' distance, if it is given.
  void find_wetted(const Field* distance = nullptr) const {
    run("wetted",
        FindWetted<Dimensions>{planes(), share_.data(), wetted_.view(), view_of(distance)});
  }

  void measure(Measurements& measurements) const {
    const auto sums =
        sum_over("walls", FlatList<WallCell<Dimensions>>(cells_),
                 SumOverWalls<Dimensions>{planes(), wetted_.view(), data_of(tension_)});
    const double energy = roles_.phase->sigma * scene_.grid.face_area();
    measurements["free_energy"] += energy * sums[Dimensions];
    for (int axis = scene_.grid.axisymmetric ? 1 : 0; scene_.solids && axis < Dimensions; ++axis)
      measurements[std::string("force_") + "xyz"[axis]] +=
          energy / scene_.grid.spacing * sums[axis];
  }

 private:
  static const Real* data_of(const Field* field) {
    return field != nullptr ? field->data() : nullptr;
  }
  template <class Kernel>
  void run(const char* label, const Kernel& kernel) const {
    launch(label, FlatList<WallCell<Dimensions>>(cells_), kernel);
  }
  LinePlanes<Dimensions> planes() const { return {view(), planes_.data(), stamp_}; }

  const Layout& layout_;
  const Margins& margins_;
  Field &share_, &whole_share_, &distance_, &normal_, &wetted_;
  Field *friction_ = nullptr, *shift_ = nullptr, *tension_ = nullptr;
  DeviceArray<WallCell<Dimensions>> cells_;
  DeviceArray<LinePiece<Dimensions>> pieces_;
  Padded<Real> weights_;
  DeviceArray<Plane<Dimensions>> planes_;
  DeviceArray<int> numbers_, is_near_line_;
  DeviceArray<Real> per_cell_;  ///< scratch

  int stamp_ = 0;  ///< marks the cells that are near a line now, so that none need be cleared
};

}  // namespace menisca
