#pragma once

#include <menisca/detail/core/error.hpp>
#include <menisca/detail/core/grid/site_loops.hpp>
#include <menisca/detail/core/solvers/elliptic.hpp>
#include <menisca/detail/physics/modules/flow/open_shares.hpp>
#include <menisca/detail/physics/modules/flow/projection/kernels.hpp>
#include <menisca/detail/physics/modules/flow/projection/staggered_sides.hpp>

namespace menisca {
namespace projector_kernels {

struct Open {
  Openness aperture;
  Real* mobility;

  MENISCA_POINTWISE void operator()(Site site) const { mobility[site.at] = aperture(site.at); }
};

/// Lets a side's own phase in, and lets it out of the cells that it fills. A cut cell has a part of
/// the other phase's pressure, and would leak for ever. Returns the largest change.
struct Sieve {
  const Real *share, *pressure;
  Openness aperture;
  Real* mobility;
  Index to_face, outward;
  Real own_share;

  MENISCA_POINTWISE Maxima<1> operator()(Site site) const {
    const Real own = 1 - magnitude(share[site.at] - own_share);
    const Real open = own > 0.999F || pressure[site.at + outward] > pressure[site.at]
                          ? aperture(site.at + to_face)
                          : 0;
    const Real change = magnitude(open - mobility[site.at + to_face]);
    mobility[site.at + to_face] = open;
    return {{{change}}};
  }
};

struct Subtract {
  const Real *potential, *mobility;
  Real* flux;
  Index step;

  MENISCA_POINTWISE void operator()(Site site) const {
    flux[site.at] -= mobility[site.at] * (potential[site.at] - potential[site.at - step]);
  }
};

}  // namespace projector_kernels

/// Frees a flux on faces of its divergence, as if both phases were one fluid in a porous medium.
/// Lengths are in cells.
template <int Dimensions>
class Projector {
 public:
  Projector(Registry& registry, const Scene& scene, const StaggeredSides& sides)
      : registry_(registry),
        scene_(scene),
        sides_(sides),
        open_(registry, scene, projection_owner),
        mobility_(registry.own(projection_owner, FaceHandle{"mobility", "1", staggered_margin},
                               Role::local)),
        work_(registry.own(projection_owner, projection_work, Role::local)) {}

  void start() {
    open_.start(sides_.layout(), sides_.margins());
    for (int axis = 0; axis < Dimensions; ++axis)
      for_each_site("open", sides_.layout().faces(axis),
                    projector_kernels::Open{aperture(axis), mobility_.data(axis)});
    solver_.emplace(registry_.decomposition(), registry_.execution(), sides_.are_open());
    solver_->set_operator(mobility_.view());
  }

  Openness fluid() const { return Openness::of(open_.fluid(), work_.data()); }
  Openness aperture(int axis) const { return Openness::of(open_.aperture(axis), work_.data()); }
  const Field& mobility() const { return mobility_; }
  /// Before project(), the divergence that is wanted, negated. After it, the potential whose
  /// gradient was taken away.
  Real* work() const { return work_.data(); }

  /// Between the reservoirs of two phases, each side is a porous plate that lets only its own pass.
  /// The pressure's ghosts must be filled.
  void close_plates(const Real* share, const Real* pressure) {
    double change = 0;
    for (const Wall wall : all_walls) {
      if (!has_plates_ || !scene_.sides[wall].is_open()) continue;
      const int axis = axis_of(wall);
      const Index stride = sides_.layout().stride[axis];
      change +=
          for_each_site("plate", sides_.margins().side(axis, is_high(wall) ? 1 : 0, false),
                        projector_kernels::Sieve{
                            share, pressure, aperture(axis), mobility_.data(axis),
                            is_high(wall) ? stride : 0, -inward_sign(wall) * stride,
                            scene_.sides[wall].phase == Phase::liquid ? Real{1} : Real{0}})[0];
    }
    if (change > 0) solver_->set_operator(mobility_.view());
  }

  projection_kernels::CellFaces<Dimensions> faces_of(const Array<Real*, 3>& flux) const {
    return {flux, flux, sides_.layout().stride, RadialWeight::of_cells(work_.block())};
  }

  /// The flux is 0 on closed faces. It has one layer of ghosts afterwards.
  void project(const Array<Real*, 3>& flux, bool has_sources, const Tolerance& tolerance) {
    const Layout& layout = sides_.layout();
    for (int axis = 0; axis < Dimensions; ++axis) sides_.margins().fill(flux[axis], 1);
    for_each_site("divergence", layout.cells(),
                  projection_kernels::FindDivergence<Dimensions>{faces_of(flux), work(), 0,
                                                                 has_sources ? Real{1} : Real{0}});
    const SolveReport report = solver_->solve(work_.view(), work_.view(), tolerance);
    if (!report.has_converged && !(report.residual < 1e-3))
      throw DivergenceError(
          "the search for an equilibrium has failed, as the pressure cannot keep the volumes; a "
          "sealed pore may hold a needle, or be unable to make room for a dose");
    sides_.fill_impulse(work());
    for (int axis = 0; axis < Dimensions; ++axis) {
      for_each_site("subtract", sides_.free_faces(axis),
                    projector_kernels::Subtract{work(), mobility_.data(axis), flux[axis],
                                                layout.stride[axis]});
      sides_.margins().fill(flux[axis], 1);
    }
  }

  /// The most that a flux takes out of a cell.
  double courant_number(const Array<Real*, 3>& flux) const {
    return for_each_site("fastest", sides_.layout().cells(),
                         projection_kernels::FindFastest<Dimensions>{faces_of(flux), 0})[0];
  }

 private:
  const Registry& registry_;
  const Scene& scene_;
  const StaggeredSides& sides_;
  OpenShares open_;
  Field &mobility_, &work_;
  std::optional<EllipticSolver> solver_;
  bool has_plates_ = opens_to_both_phases(scene_.sides);
};

}  // namespace menisca
