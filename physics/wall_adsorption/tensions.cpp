#include <menisca/core/angles.hpp>
#include <menisca/physics/wall_adsorption/tensions.hpp>

namespace menisca {
namespace {

WallLaw plain_law(const FreeEnergy& energy, double sigma, const WallAdsorption& wall) {
  // Young's law gives the difference of the clean tensions, and the paper fixes their sum.
  const double sum = 16 * sigma / 15;
  const double difference = sigma * std::cos(to_radians(wall.theta));
  return {SolidTension::of((sum - difference) / 2, wall.beta_sl),
          SolidTension::of((sum + difference) / 2, wall.beta_sg),
          Constraint::nonlinear_volume(energy.phi_b), energy.kappa, energy.lambda_s};
}

Tensions tensions_on(const Cells& cells, const FreeEnergy& energy, const WallLaw& law) {
  const Profile interface = interface_profile(energy, cells);
  const Profile liquid = wall_profile(energy, law, Phase::liquid, cells);
  const Profile gas = wall_profile(energy, law, Phase::gas, cells);
  return {interface.tension, liquid.tension, gas.tension, interface.values.front().psi,
          std::max(liquid.wall.psi, gas.wall.psi)};
}

}  // namespace

double Tensions::young_angle() const {
  return to_degrees(std::acos(clamp((solid_gas - solid_liquid) / gas_liquid, -1, 1)));
}

WallLaw wall_law(const Setting& setting, Wall wall) {
  const Problem& problem = setting.problem;
  const WallAdsorption& adsorption = *problem.wetting[wall];
  WallLaw law = plain_law(setting.energy, problem.phase_field->sigma, adsorption);
  if (problem.numerics.wall_layer == WallLayer::half_cell || !adsorption.adsorbs()) return law;

  // A strong layer draws phi away from its bulk value, so that each shift leaks a little into the
  // other tension. A few rounds settle both.
  const Tensions converged = converged_tensions(setting, wall);
  const Cells cells = uniform_cells(setting.energy, setting.grid.spacing);
  for (int round = 0; round < 8; ++round) {
    const Tensions own = tensions_on(cells, setting.energy, law);
    law.liquid.shift += converged.solid_liquid - own.solid_liquid;
    law.gas.shift += converged.solid_gas - own.solid_gas;
  }
  return law;
}

Tensions converged_tensions(const Setting& setting, Wall wall, std::optional<double> psi_bulk) {
  const Problem& problem = setting.problem;
  std::optional<Surfactant> surfactant = problem.surfactant;
  if (surfactant && psi_bulk) surfactant->psi_bulk = *psi_bulk;
  const FreeEnergy energy = free_energy_of(*problem.phase_field, surfactant);
  return tensions_on(graded_cells(energy), energy,
                     plain_law(energy, problem.phase_field->sigma, *problem.wetting[wall]));
}

Tensions grid_tensions(const Setting& setting, Wall wall) {
  return tensions_on(uniform_cells(setting.energy, setting.grid.spacing), setting.energy,
                     wall_law(setting, wall));
}

}  // namespace menisca
