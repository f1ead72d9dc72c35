#pragma once

#include <menisca/physics/module.hpp>

namespace menisca {

/// Owns `velocity`, `pressure` and `density`. Reads the scalars and their potentials, if any.
std::unique_ptr<Module> hydrodynamics_module(Registry& registry, const Setting& setting);

/// Owns `velocity`, which it holds uniform.
std::unique_ptr<Module> prescribed_velocity_module(Registry& registry, const Setting& setting);

}  // namespace menisca
