#pragma once

#include <menisca/physics/setting.hpp>
#include <menisca/physics/wall_adsorption/profiles.hpp>

namespace menisca {

/// The law that a run uses on a wetting wall. With WallLayer::subgrid, its tensions are shifted
/// so that the run's own grid gives the converged ones.
WallLaw wall_law(const Setting& setting, Wall wall);

/// The three tensions of a large drop in equilibrium.
struct Tensions {
  double gas_liquid, solid_liquid, solid_gas;
  double psi_interface, psi_wall;  ///< the peak concentrations

  /// In degrees; 0 or 180 where one phase wets completely.
  double young_angle() const;
};

/// The grid-converged tensions, at the stated bulk concentration or at another.
Tensions converged_tensions(const Setting& setting, Wall wall, std::optional<double> psi_bulk = {});

/// The tensions that the run's own grid and wall law give.
Tensions grid_tensions(const Setting& setting, Wall wall);

}  // namespace menisca
