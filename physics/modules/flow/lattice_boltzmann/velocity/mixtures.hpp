#pragma once

#include <menisca/detail/physics/laws/constraint.hpp>
#include <menisca/detail/physics/modules/flow/lattice_boltzmann/forcing.hpp>
#include <menisca/detail/physics/modules/flow/lattice_boltzmann/velocity/collision.hpp>

namespace menisca {

// A mixture model tells the velocity form what lies at a node: density(); capillary_force();
// mixture(), which may read the densities that were stored; and potential_pressure(), the part of
// the pressure that the force has absorbed. Lattice units, but for that pressure. fluidity_with()
// is the fluidity there, were the liquid to have another.

template <class Model>
MENISCA_POINTWISE Real kinematic_viscosity(const Model& model, Node node) {
  return 1 / (model.fluidity_at(node) * model.density(node));
}

template <class Lattice>
struct UniformMixture {
  static constexpr int dimensions = Lattice::dimensions;
  Real rho, fluidity;
  Buoyancy buoyancy;

  MENISCA_POINTWISE Real density(Node /*node*/) const { return rho; }
  MENISCA_POINTWISE Real potential_pressure(Node /*node*/) const { return 0; }
  MENISCA_POINTWISE Vector<Lattice::dimensions> capillary_force(Node /*node*/) const { return {}; }
  MENISCA_POINTWISE Mixture<Lattice::dimensions> mixture(Node /*node*/) const {
    return {rho, fluidity, {}, rho};
  }
  MENISCA_POINTWISE Real fluidity_at(Node /*node*/) const { return fluidity; }
  MENISCA_POINTWISE Real fluidity_with(Node /*node*/, Real of_liquid) const { return of_liquid; }
};

/// The fluidity passes from gas to liquid this many times faster than the density does. A harmonic
/// mean over the whole interface would carry the thinner fluid's viscosity deep into the thicker.
inline constexpr Real viscosity_steepness = 3;

/// Two fluids and their capillary force, (mu_phi - lambda h') grad phi - psi grad mu_psi. That
/// force takes the same fourth-order scalars as the transport, so it does the work that advection
/// asks for.
template <class Lattice, bool WithSurfactant>
struct BinaryMixture {
  static constexpr int dimensions = Lattice::dimensions;
  FieldView phi, fourth_order_phi, mu_phi, densities, fourth_order_psi, mu_psi;
  Real phi_b;
  Blend rho, fluidity;  ///< of phi, clamped to +-phi_b, and to +-phi_b over the steepness
  Buoyancy buoyancy;
  Constraint constraint;
  Real multiplier;
  Real per_speed_squared;  ///< (dt / dx)^2

  MENISCA_POINTWISE Real density(Node node) const { return rho(clamp(phi(node), -phi_b, phi_b)); }

  MENISCA_POINTWISE Real potential_pressure(Node node) const {
    return constraint.laplace_pressure(phi(node), multiplier);
  }

  template <class At>
  MENISCA_POINTWISE Vector<dimensions> capillary_force(const At& node) const {
    const Real imbalance =
        volume_of(node) * constraint.imbalance(phi(node), mu_phi(node), multiplier);
    const Vector<dimensions> clean =
        gradient<Lattice>(around<Lattice>(fourth_order_phi, node), per_speed_squared, imbalance);
    if (!WithSurfactant) return clean;
    return clean + gradient<Lattice>(around<Lattice>(mu_psi, node), -per_speed_squared,
                                     volume_of(node) * fourth_order_psi(node));
  }

  template <class At>
  MENISCA_POINTWISE Mixture<dimensions> mixture(const At& node) const {
    const auto rhos = around<Lattice>(densities, on_lattice(node));
    return {rhos[0], fluidity_at(node), gradient<Lattice>(rhos),
            rhos[0] + grid_laplacian<Lattice>(rhos, 0.25)};
  }

  MENISCA_POINTWISE Real fluidity_at(Node node) const {
    const Real edge = phi_b / viscosity_steepness;
    return fluidity(clamp(phi(node), -edge, edge));
  }

  MENISCA_POINTWISE Real fluidity_with(Node node, Real of_liquid) const {
    const Real edge = phi_b / viscosity_steepness;
    const Real liquid_share = 0.5F + clamp(phi(node), -edge, edge) * (0.5F / edge);
    return (1 - liquid_share) * fluidity(-edge) + liquid_share * of_liquid;
  }
};

/// Whether a model has two fluids, and no surfactant that pushes on them.
template <class Model>
inline constexpr bool is_clean_mixture = false;
template <class Lattice>
inline constexpr bool is_clean_mixture<BinaryMixture<Lattice, false>> = true;

/// No other model takes the short cut of InBulk, which then need not be compiled.
template <class Model>
using WithRestingBulk = std::enable_if_t<is_clean_mixture<Model>>;

/// A model at a node that is far from any interface.
template <class Model>
struct InBulk : Model {
  MENISCA_POINTWISE Vector<Model::dimensions> capillary_force(Node /*node*/) const { return {}; }
  MENISCA_POINTWISE Mixture<Model::dimensions> mixture(Node node) const {
    const Real own = this->density(node);
    return {own, this->fluidity_at(node), {}, own};
  }
};

}  // namespace menisca
