#pragma once

#include <menisca/detail/core/grid/site_loops.hpp>
#include <menisca/detail/physics/modules/flow/projection/cut_faces.hpp>
#include <menisca/detail/physics/modules/flow/projection/solid_kernels.hpp>
#include <menisca/detail/physics/modules/flow/projection/staggered_sides.hpp>

namespace menisca {

/// The fluids and the solids, as the faces, cells and edges of the staggered grid feel them.
template <int Dimensions>
class Medium {
 public:
  Medium(Registry& registry, const Scene& scene, const Roles& roles, const StaggeredSides& sides)
      : scene_(scene),
        has_interface_(roles.phase.has_value()),
        bears_film_(roles.surfactant.tension.has_value()),
        sides_(sides),
        layout_(sides.layout()),
        cuts_(registry, scene, layout_, sides.margins()),
        specific_volume_(registry.own(projection_owner,
                                      FaceHandle{"specific_volume", "m3 kg-1", staggered_margin},
                                      Role::local)),
        mobility_(scene.solids
                      ? registry.own(projection_owner,
                                     FaceHandle{"face_mobility", "m3 kg-1", staggered_margin},
                                     Role::local)
                      : specific_volume_) {}

  int work_fields() const {
    return (1 + edges) * (scene_.solids ? 2 : 1) + (scene_.solids ? 1 : 0);
  }

  void start() {
    cuts_.start();
    viscosities_ = {"viscosities", layout_, 1 + edges};
    if (scene_.solids) carried_ = {"carried velocity", layout_};
  }

  Mixed density() const { return mixed(std::mem_fn(&Fluid::density)); }
  Mixed viscosity(double factor = 1) const {
    return mixed([factor](const Fluid& fluid) { return factor * fluid.viscosity; });
  }
  Field& specific_volume() const { return specific_volume_; }
  /// The flux that a unit of impulse drives through a face. Without solids it is the specific
  /// volume.
  Field& mobility() const { return mobility_; }
  Openness fluid() const { return openness(cuts_.fluid()); }
  Array<Openness, 3> apertures() const {
    return {openness(cuts_.aperture(0)), openness(cuts_.aperture(1)),
            openness(cuts_.aperture(Dimensions - 1))};
  }

  Stress<Dimensions> stress_on(int axis, const Array<Real*, 3>& velocity) const {
    const LocalAxes<Dimensions> axes(layout_, scene_.grid, axis);
    Stress<Dimensions> stress{axes, axes.in_turn(velocity), {}, viscosities_.data(edges)};
    for (int turn = 1; turn < Dimensions; ++turn)
      stress.edge_viscosity[turn] =
          viscosities_.data(edge_between(axis, axes.axis[turn], Dimensions));
    return stress;
  }

  /// The same in the fluid that has this share.
  Stress<Dimensions, Uniform> even_stress_on(int axis, const Array<Real*, 3>& velocity,
                                             Real share) const {
    const LocalAxes<Dimensions> axes(layout_, scene_.grid, axis);
    Stress<Dimensions, Uniform> stress{axes, axes.in_turn(velocity), {}, {viscosity()(share)}};
    for (Uniform& edge : stress.edge_viscosity.item) edge = stress.cell_viscosity;
    return stress;
  }

  /// Beyond the window, all stays as it is.
  void mix(const Real* share, const CellBox& window = {}) const {
    Sites sites = layout_.cells(1);
    for (int axis = 0; axis < Dimensions; ++axis)
      sites.end[axis] += sides_.are_open()[axis][1] ? 1 : 0;
    sites = sites.within(window);
    const MixedViscosity rule(gas().viscosity, scene_.fluids->liquid.viscosity, bears_film_);
    for_each_site("mix", sites,
                  Mix<Dimensions>{share,
                                  specific_volume_.along_axes(),
                                  {viscosities_.data(0), viscosities_.data(edges / 2),
                                   viscosities_.data(edges - 1)},
                                  viscosities_.data(edges),
                                  layout_.stride,
                                  RadialWeight::of_faces(mobility_.block(), 0),
                                  density(),
                                  rule,
                                  Openness::of(cuts_.at_cells(), share)});
    for (int first = 0; first < edges; ++first) {
      const int second = (first + 1) % Dimensions;
      const int edge = edge_between(first, second, Dimensions);
      const auto mix_on = [&](const Sites& where, Real is_side) {
        for_each_site("mix at walls", where,
                      MixAtWalls{share, viscosities_.data(edge), layout_.stride[first],
                                 layout_.stride[second], rule, Openness::of(cuts_.fluid(), share),
                                 Openness::of(cuts_.at_edges(edge), share), is_side});
      };
      if (scene_.solids) mix_on(sites, 0);
      for (const int axis : {first, second}) {
        for (int end = 0; end < 2; ++end) {
          const int place = end * layout_.size[axis];
          if (sides_.margins().is_side(axis, end) &&
              scene_.sides[wall_at(axis, end == 1)].has_friction())
            mix_on(sites.with(axis, place, place + 1).within(window), 1);
        }
      }
    }
  }

  /// The velocity within the open part of each face. It lasts until the next call.
  const Real* carried(const Field& velocity, int axis) const {
    if (!scene_.solids) return velocity.data(axis);
    for_each_site(
        "carried", layout_.cells(3),
        cut_kernels::Rescale{velocity.data(axis), cuts_.aperture(axis), carried_.data(), true});
    return carried_.data();
  }

  /// Turns the velocities within the faces into their fluxes.
  void open_only(Field& velocity) const {
    for (int axis = 0; scene_.solids && axis < Dimensions; ++axis)
      for_each_site("open only", layout_.faces(axis),
                    cut_kernels::Rescale{velocity.data(axis), cuts_.aperture(axis),
                                         velocity.data(axis), false});
  }

  /// Does the same to an explicit change, and finds the mobility.
  void obstruct(Field& change, double explicit_step) const {
    for (int axis = 0; scene_.solids && axis < Dimensions; ++axis) {
      for_each_site(
          "obstruct", layout_.faces(axis),
          cut_kernels::Obstruct<Dimensions>{
              stress_on(axis, change.along_axes()), RadialWeight::of_faces(change.block(), axis),
              cuts_.aperture(axis), specific_volume_.data(axis), mobility_.data(axis),
              change.data(axis), static_cast<Real>(explicit_step / square(scene_.grid.spacing))});
    }
  }

  /// The arguments of measure_pore_flow(). `level` is added to the pressure.
  std::pair<Point, Point> force_and_discharge(const Field& velocity, const Field& pressure,
                                              double level) const {
    std::pair<Point, Point> sums;
    for (int axis = 0; axis < Dimensions; ++axis) {
      const auto [pushed, carried] =
          for_each_site(
              "pressure on solids", layout_.cells(),
              cut_kernels::SumCells{pressure.data(), velocity.data(axis), cuts_.aperture(axis),
                                    layout_.stride[axis], RadialWeight::of_cells(velocity.block()),
                                    static_cast<Real>(level)})
              .item;
      const double dragged = for_each_site(
          "drag on solids",
          layout_.cells().with(axis, sides_.free_faces(axis).begin[axis], layout_.size[axis]),
          cut_kernels::SumFaces<Dimensions>{stress_on(axis, velocity.along_axes()),
                                            RadialWeight::of_faces(velocity.block(), axis),
                                            cuts_.aperture(axis)})[0];
      sums.first[axis] = pushed + dragged / scene_.grid.spacing;
      sums.second[axis] = carried;
    }
    return sums;
  }

 private:
  static constexpr int edges = edges_in(Dimensions);

  const Fluid& gas() const { return has_interface_ ? scene_.fluids->gas : scene_.fluids->liquid; }

  /// `of` gives a property of a fluid.
  template <class Of>
  Mixed mixed(const Of& of) const {
    return Mixed::of(of(gas()), of(scene_.fluids->liquid));
  }
  Openness openness(const Real* values) const {
    return Openness::of(values, specific_volume_.data());
  }

  const Scene& scene_;
  bool has_interface_, bears_film_;
  const StaggeredSides& sides_;
  const Layout& layout_;
  CutFaces cuts_;
  Field &specific_volume_, &mobility_;
  Padded<Real> viscosities_;  ///< of the edges, and then of the cells
  Padded<Real> carried_;
};

}  // namespace menisca
