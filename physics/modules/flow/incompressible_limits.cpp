#include <algorithm>
#include <menisca/detail/physics/modules/flow/incompressible_limits.hpp>

namespace menisca {

IncompressibleLimits::IncompressibleLimits(const Scene& scene, const Roles& roles)
    : spacing_(scene.grid.spacing) {
  const Fluids& fluids = *scene.fluids;
  const auto diffusivity_of = [](const Fluid& fluid) { return fluid.viscosity / fluid.density; };
  const double diffusivity =
      std::max(diffusivity_of(fluids.liquid), roles.phase ? diffusivity_of(fluids.gas) : 0);
  viscous_step_ = 0.9 * square(spacing_) / ((2 * scene.grid.dimensions + 3) * diffusivity);
  if (!roles.phase) {
    double width = HUGE_VAL;
    for (int axis = 0; axis < scene.grid.dimensions; ++axis) {
      if (scene.grid.cells[axis] > 4 || axis == 1) width = std::min(width, scene.grid.length(axis));
    }
    steady_.push_back({"viscosity's time across the box", 0.002 * square(width) / diffusivity});
    return;
  }
  const double creeping = fluids.creeping_time(roles.phase->sigma, spacing_);
  // The grid's shortest wave is slower than a true one. It turns unstable at 3 times Brackbill's
  // step in 2D, and at twice that step in 3D.
  const double slowing = 0.6 * (scene.grid.dimensions == 2 ? 3 : 2);
  const double capillary = fluids.damped_capillary_step(roles.phase->sigma, spacing_, slowing);
  steady_.push_back({"capillary waves", capillary, std::sqrt(2) * capillary});
  if (const double weight = norm(fluids.weight_contrast()); weight > 0) {
    // The longest wave is the last that viscosity holds back.
    const double free = std::sqrt(fluids.mean_density() * spacing_ / weight);
    steady_.push_back(
        {"gravity waves", std::max(free / 2, creeping * roles.phase->sigma /
                                                 (weight * spacing_ * scene.grid.length(1)))});
  }
}

StepLimits IncompressibleLimits::at(double speed, double settling) const {
  constexpr double cost_of_implicit_step = 3;
  constexpr double most_change = 0.02;  // for accuracy, as the implicit step is of first order
  StepLimits limits = steady_;
  if (speed > 0) limits.push_back({"the Courant number", most_courant * spacing_ / speed});
  if (settling < HUGE_VAL)
    limits.push_back(
        {"the flow's rate of change", std::max(most_change * settling, viscous_step_)});
  if (tightest_of(limits).safe < cost_of_implicit_step * viscous_step_)
    limits.push_back({"explicit viscosity", viscous_step_});
  return limits;
}

StepLimit IncompressibleLimits::tightest_at(double speed, double settling) const {
  return tightest_of(at(speed, settling));
}

}  // namespace menisca
