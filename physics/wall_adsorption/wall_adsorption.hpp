#pragma once

#include <menisca/physics/module.hpp>
#include <menisca/physics/wall_adsorption/wall_law.hpp>

namespace menisca {

/// One wetting wall. Adds the derivatives of its energy to `mu_phi` and `mu_psi` at the nodes
/// beside it. With mirrored ghosts, the potentials are then exactly the energy's gradient.
std::unique_ptr<Module> wall_adsorption_module(Registry& registry, const Setting& setting,
                                               Wall wall);

/// A wall law, applied to the fields.
struct WallAtNode {
  FieldView phi, psi;  ///< psi is empty without surfactant
  WallLaw law;
  double spacing;

  MENISCA_POINTWISE double psi_at(Node node) const { return psi.data != nullptr ? psi(node) : 0; }
  MENISCA_POINTWISE HalfCell operator()(Node node) const {
    return law.half_cell(phi(node), psi_at(node), spacing);
  }
};

}  // namespace menisca
