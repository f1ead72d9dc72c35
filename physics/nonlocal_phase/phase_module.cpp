#include <menisca/detail/physics/nonlocal_phase/phase_module.hpp>
#include <menisca/detail/physics/transport/phase_declaration.hpp>

namespace menisca {

namespace phase_kernels {

/// The sharpened field sees the neighbours, and the potential sees walls and users' terms.
struct Unrest {
  FieldView sharpened, potential, unrest;
  Real phi_b, per_potential, least;

  MENISCA_POINTWISE void operator()(Node node) const {
    unrest(node) = least + std::abs(std::abs(sharpened(node)) - phi_b) * (1 / phi_b) +
                   per_potential * std::abs(potential(node));
  }
};

}  // namespace phase_kernels

namespace {

/// A linear constraint and the paper's surfactant both move phi in the bulk. An open side may bring
/// in a front that is too steep to be seen coming. Among solids, the search costs more than it
/// saves.
bool has_resting_bulk(const Setting& setting) {
  return !has_device && setting.sharpens_scalars && setting.method.transport == Transport::fast &&
         setting.constraint.is_curved() && !setting.has(ModuleRole::surfactant) &&
         !has_open_side(setting.sides) && !setting.solids;
}

ScalarSpec phi_spec(const Setting& setting) {
  const double mobility = setting.interface->mobility;
  // Lattice Boltzmann flow is slightly compressible, which must not feed the phase field. So phi is
  // carried as u . grad phi, the exact counterpart of its force, or else as a flux of phi + phi_b,
  // which is zero in the gas.
  const bool is_advective = setting.sharpens_scalars;
  const double offset =
      setting.method.shifts_advected_phase && !is_advective ? setting.energy.phi_b : 0;
  return {phi_owner,
          "phi",
          setting.constraint,
          mobility,
          mobility * setting.energy.kappa,
          offset,
          !setting.method.forces_by_imbalance,
          is_advective,
          is_advective,
          [&setting](const Side& side) { return entering_phi(side, setting); }};
}

}  // namespace

PhaseScalar::PhaseScalar(Registry& registry, const Setting& setting)
    : ConservedScalar(registry, setting, phi_spec(setting)),
      psi_(setting.has(ModuleRole::surfactant) ? &registry.read(phi_owner, "psi") : nullptr),
      steps_(registry.read_number(phi_owner, "steps")) {
  if (has_resting_bulk(setting))
    stirred_.emplace(registry.own(phi_owner, as_scratch({"phi_unrest", "1"})), stirred);
}

Stages PhaseScalar::stages(Substep substep) {
  Stages stages = ConservedScalar::stages(substep);
  if (substep == Substep::sources && stirred_)
    stages.insert(stages.end(),
                  {unrest_stage(), band_stage(phi_owner, "find the bulk", *stirred_)});
  return stages;
}

std::shared_ptr<Stage> PhaseScalar::unrest_stage() {
  Field& unrest = stirred_->level();
  return node_stage({phi_owner, "unrest", {reads(*sharpened_), reads(potential_), writes(unrest)}},
                    [this, &unrest] {
                      // A first state may have steep fronts too, until diffusion has given them
                      // tails.
                      constexpr double settling_steps = 8;
                      const double phi_b = setting_.energy.phi_b;
                      const double well_stiffness =
                          12 * setting_.interface->sigma / setting_.interface->epsilon / phi_b;
                      return phase_kernels::Unrest{
                          sharpened_->view(), potential_.view(),
                          unrest.view(),      phi_b,
                          1 / well_stiffness, steps_ < settling_steps ? 1.0 : 0.0};
                    });
}

void PhaseScalar::adapt(const Setting& before) {
  ConservedScalar::adapt(before);
  const bool keeps_same_integral =
      before.constraint.linear == setting_.constraint.linear &&
      before.method.corrects_integrals == setting_.method.corrects_integrals;
  const double stretch = setting_.energy.phi_b / before.energy.phi_b;
  if (!keeps_same_integral) transform([&](double phi) { return stretch * phi; });
}

StageSpec PhaseScalar::potential_spec() const {
  StageSpec spec{phi_owner, "potential", {reads_around(value_), writes(potential_)}};
  if (psi_ != nullptr) spec.uses.push_back(reads(*psi_));
  if (sharpened_ != nullptr) spec.uses.push_back(writes(*sharpened_));
  return spec;
}

}  // namespace menisca
