#pragma once

#include <memory>
#include <menisca/physics/initial_state.hpp>

namespace menisca {

class Module;
class Registry;

// The travelling, decaying waves of the paper's section 4.1.

InitialState manufactured_start(const Setting& setting);

/// Adds the sources that make the waves exact, and measures `error_phi` and `error_psi`.
std::unique_ptr<Module> manufactured_module(Registry& registry, const Setting& setting);

}  // namespace menisca
