#pragma once

#include <menisca/physics/setting.hpp>
#include <string>

namespace menisca {

/// One cause that bounds the time step.
struct StepLimit {
  std::string cause;
  double safe;      ///< what an automatic step keeps to
  double unstable;  ///< a stated step beyond this is refused
};

std::vector<StepLimit> step_limits(const Setting& setting);

/// The stated step if it is stable, else an InputError; without one, a round, safe step.
double choose_time_step(const Setting& setting);

/// The size of the first body, or else the box's height.
double characteristic_length(const Problem& problem);

/// The speed that walls, gravity or tension can be expected to drive.
double characteristic_speed(const Problem& problem);

}  // namespace menisca
