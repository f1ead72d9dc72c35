#pragma once

#include <menisca/detail/boundary/conditions/phase.hpp>
#include <menisca/detail/core/math/angles.hpp>
#include <menisca/detail/core/math/array.hpp>

namespace menisca {

struct Fluid {
  double density = 1;
  double viscosity = 0.01;  ///< dynamic
};

/// Turns gravity about z, so that what points down comes to point along +x.
inline Point tilted(const Point& gravity, double degrees) {
  const double sine = std::sin(to_radians(degrees));
  const double cosine = std::cos(to_radians(degrees));
  // Round-off must not leave a part along an axis that a quarter turn has cleared.
  const auto exact = [](double value) { return std::abs(value) < 1e-15 ? 0 : value; };
  return {exact(cosine) * gravity[0] - exact(sine) * gravity[1],
          exact(sine) * gravity[0] + exact(cosine) * gravity[1], gravity[2]};
}

/// The two fluids, and what pulls on them. Without an interface, the liquid fills the box.
struct Fluids {
  Fluid liquid, gas;
  Point gravity{};
  Point body_force{};  ///< on a unit of volume
  /// Along periodic axes, a uniform pressure gradient carries the mixture's mean weight.
  bool balance_weight = false;

  const Fluid& of(Phase phase) const { return phase == Phase::liquid ? liquid : gas; }
  double mean_density() const { return (liquid.density + gas.density) / 2; }
  double atwood_number() const {
    return (liquid.density - gas.density) / (liquid.density + gas.density);
  }
  /// The weight of a unit of liquid, less that of a unit of gas.
  Point weight_contrast() const { return (liquid.density - gas.density) * gravity; }

  /// The step that resolves the shortest capillary wave, after Brackbill, Kothe and Zemach.
  double capillary_step(double sigma, double spacing) const {
    return std::sqrt((liquid.density + gas.density) * spacing * spacing * spacing /
                     (4 * pi * sigma));
  }
  /// Viscosity slows that wave, after Galusinski and Vigneaux (2008). A grid may slow it too, by a
  /// factor.
  double damped_capillary_step(double sigma, double spacing, double slowing = 1) const {
    const double creeping = creeping_time(sigma, spacing);
    return (creeping + std::hypot(creeping, 2 * slowing * capillary_step(sigma, spacing))) / 2;
  }
  double creeping_time(double sigma, double spacing) const {
    return (liquid.viscosity + gas.viscosity) * spacing / (2 * sigma);
  }
};

}  // namespace menisca
