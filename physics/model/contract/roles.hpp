#pragma once

#include <set>

namespace menisca {

/// The place that a module fills. A case has at most one module in each of the first three, and one
/// wall law for each material. Modules know of each other only what a role promises:
///
///   role        fields                                    in the Setting
///   flow        velocity; pressure and density if solved  foreseen_speed, sharpens_scalars
///   phase       phi, mu_phi                               interface, energy, constraint
///   surfactant  psi, mu_psi                               its part of energy, surfactant_mobility
///   wall law    adds to mu_phi and mu_psi
///
/// A scalar c of those roles also has the field c_stored, the field c_sharpened if the flow asks
/// for it, and the numbers c_multiplier, c_correction and c_amount. With open sides, it has
/// those of a ScalarBudget. Messages and measurements call
/// the surfactant's bulk concentration psi_bulk, and its gradient coefficient lambda_s.
///
/// A phase field that forces by curvature also has the fields `distance` and `normal`. With it, a
/// surfactant may publish a lowered_tension in place of all the above. It then scales mu_phi, and
/// has the fields tension_share and spreading_share of young_cosine(), and the number
/// resting_concentration. The flow adds the Marangoni force.
enum class ModuleRole { flow, phase, surfactant, none, wall_law };

using ModuleRoles = std::set<ModuleRole>;

inline const char* name_of(ModuleRole role) {
  constexpr const char* names[] = {"flow", "phase field", "surfactant", "none", "wall law"};
  return names[static_cast<int>(role)];
}

}  // namespace menisca
