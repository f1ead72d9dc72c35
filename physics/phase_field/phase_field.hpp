#pragma once

#include <menisca/physics/module.hpp>

namespace menisca {

/// Owns `phi` and `mu_phi`. Reads `velocity`, and `psi` if there is surfactant.
std::unique_ptr<Module> phase_field_module(Registry& registry, const Setting& setting);

}  // namespace menisca
