#pragma once

#include <menisca/detail/physics/contract/roles.hpp>
#include <menisca/detail/physics/contract/scene.hpp>
#include <menisca/detail/physics/contract/step_limit.hpp>

namespace menisca {

/// What bounds the step of an incompressible flow. The lattice Boltzmann flow asks too, to tell
/// whether that would be sooner done.
class IncompressibleLimits {
 public:
  static constexpr double most_courant = 0.5;

  IncompressibleLimits(const Scene& scene, const Roles& roles);

  /// At a speed that is summed over the axes. `settling` is the time in which the velocity changes
  /// by its own size.
  StepLimits at(double speed, double settling = HUGE_VAL) const;
  StepLimit tightest_at(double speed, double settling = HUGE_VAL) const;
  bool needs_implicit_viscosity(double step) const { return step > viscous_step_ * (1 + 1e-9); }
  /// Whether a multigrid then solves for it sooner than the diagonal does.
  bool is_stiff(double step) const { return step > 600 * viscous_step_; }

 private:
  StepLimits steady_;
  double spacing_, viscous_step_;
};

}  // namespace menisca
