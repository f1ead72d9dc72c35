#pragma once

#include <functional>
#include <menisca/physics/setting.hpp>

namespace menisca {

/// The fields at time zero, as functions of position.
struct InitialState {
  std::function<double(const Point&)> phi, psi;
  std::function<Point(const Point&)> velocity = nullptr;  ///< by default at rest
};

/// The problem's bodies at rest. Interfaces and walls start with the surfactant that they hold in
/// equilibrium, so that adsorption does not drain the bulk below its stated concentration.
InitialState initial_state(const Setting& setting);

}  // namespace menisca
