#pragma once

#include <menisca/physics/module.hpp>

namespace menisca {

/// Owns `psi` and `mu_psi`. Reads `phi` and `velocity`.
std::unique_ptr<Module> surfactant_module(Registry& registry, const Setting& setting);

}  // namespace menisca
