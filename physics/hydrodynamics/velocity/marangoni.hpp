#pragma once

#include <menisca/detail/core/fields/cut_stencil.hpp>
#include <menisca/detail/core/schedule/level_band.hpp>
#include <menisca/detail/physics/hydrodynamics/velocity/mixtures.hpp>

namespace menisca {

/// How the tension's slope along the interface is spread across it. A force that acted in the
/// thinner fluid would drive a jet there, so each layer takes as much as its viscosity can pass on.
class MarangoniSpread {
 public:
  /// The half width is that of phi = tanh(d / l), in cells.
  MarangoniSpread(const Blend& fluidity, Real half_width)
      : fluidity_(fluidity),
        half_width_(half_width),
        least_fluidity_(smaller(fluidity_at(-1), fluidity_at(1))),
        thinner_phi_(fluidity_at(-1) > fluidity_at(1) ? -1 : 1) {
    constexpr int samples = 2000;
    for (int i = 0; i < samples; ++i) {
      const Real phi = (2.0 * i + 1) / samples - 1;
      const Real depth = 2 * half_width / (samples * (1 - square(phi)));
      total_borne_ += depth * borne(phi);
      total_stray_ += depth * stray(phi);
    }
  }

  /// The share of the force on a cell's depth. The force across a curved interface varies with the
  /// tension too, and on a drop would sweep the thinner fluid towards the surfactant. That part is
  /// moved to where the rest acts. `breadth` weighs a layer by its length along the force.
  MENISCA_POINTWISE Real operator()(Real phi, Real curvature, Real breadth) const {
    const Real bounded = clamp(curvature, -0.5F / half_width_, 0.5F / half_width_);
    return (breadth - bounded * total_stray_) * borne(phi) / total_borne_ + bounded * stray(phi);
  }

 private:
  MENISCA_POINTWISE Real fluidity_at(Real phi) const {
    return fluidity_(clamp(phi, -1 / viscosity_steepness, 1 / viscosity_steepness));
  }
  MENISCA_POINTWISE Real thickness(Real phi) const { return least_fluidity_ / fluidity_at(phi); }
  MENISCA_POINTWISE Real borne(Real phi) const { return square(1 - square(phi)) * thickness(phi); }
  MENISCA_POINTWISE Real stray(Real phi) const {
    return (phi - thinner_phi_) / 2 * (1 - thickness(phi));
  }

  Blend fluidity_;
  Real half_width_, least_fluidity_, thinner_phi_;
  Real total_borne_ = 0, total_stray_ = 0;
};

template <class Lattice>
struct AddMarangoniForce {
  static constexpr int dimensions = Lattice::dimensions;
  FieldView phi, distance, normal, mu_phi, tension_share, density, acceleration;
  LevelRange band;
  MarangoniSpread spread;
  Real tension;            ///< the clean one, over a cell's width
  Real per_speed_squared;  ///< (dt / dx)^2

  static constexpr bool sees_solids = true;
  template <class At>
  MENISCA_POINTWISE void operator()(const At& node) const {
    const auto shares = around<Lattice>(tension_share, on_lattice(node));
    const Vector<dimensions> n = vector_at<Lattice>(normal, node);
    const Vector<dimensions> slope = gradient<Lattice>(shares);
    const Vector<dimensions> along_interface = slope - dot(slope, n) * n;
    // A layer off the middle of a curved interface has another breadth. Unless that is offset, the
    // force would not balance the one across, and a drop would push itself.
    const Real breadth =
        1 - is_clear(node) * distance(node) * curvature_across(along_interface, n, node);
    const Real share = spread(clamp(phi(node), -1, 1), 2 * mu_phi(node) / (tension * shares[0]),
                              clamp(breadth, 0.5, 1.5));
    const Real factor = band.mask(phi(node)) * per_speed_squared * tension * share / density(node);
    unroll<dimensions>([&](int a) { acceleration(node, a) += factor * along_interface[a]; });
  }

  /// That of the interface, at right angles to a direction in it.
  MENISCA_POINTWISE Real curvature_across(const Vector<dimensions>& direction,
                                          const Vector<dimensions>& n, Node node) const {
    if constexpr (dimensions == 3) {
      const Vector<3> across = cross(direction, n);
      const Real squared = dot(across, across);
      const Real bend = over_links<Lattice>([&](int q) MENISCA_INNER_LAMBDA {
        return (square(along<Lattice>(q, across)) - cs2 * squared) *
               (distance(neighbour<Lattice>(node, q)) - distance(node));
      });
      return bend / larger(2 * cs2 * squared, 1e-30);
    } else {
      return n[0] * per_radius_at<Lattice>(distance, node);
    }
  }
};

}  // namespace menisca
