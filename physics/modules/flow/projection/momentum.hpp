#pragma once

#include <menisca/detail/physics/modules/flow/projection/stress.hpp>

namespace menisca {

// Momentum moves with the same flux of mass as the interface, or else a dense drop would pick up
// the gas's velocity.

/// What the flow brings to a face in half a step, by central differences.
template <int Dimensions>
struct FindDrift {
  LocalAxes<Dimensions> axes;
  Array<Real*, Dimensions> velocity;
  Vector<Dimensions> box_velocity;
  const Real* carried;
  Real* drift;
  Real courant;

  MENISCA_POINTWISE void operator()(Site site) const {
    Real sum = empty_sum;
    unroll<Dimensions>([&](int turn) {
      const Index step = axes.step[turn];
      const Real* const own = velocity[turn] + site.at;
      const Real speed =
          turn == 0 ? *own
                    : (own[0] + own[step] + own[-axes.step[0]] + own[step - axes.step[0]]) / 4;
      sum += (speed - box_velocity[turn]) * (carried[site.at + step] - carried[site.at - step]);
    });
    drift[site.at] = -courant / 4 * sum;
  }
};

/// The values are arrays, or Uniform in a single fluid.
template <int Dimensions, class Values>
struct Advection {
  static constexpr bool is_mixed = !std::is_same_v<Values, Uniform>;

  Array<Real*, Dimensions> liquid_flux;
  Vector<Dimensions> box_velocity;
  const Real* carried;  ///< the velocity within the open part of each face
  const Real* drift;
  Values specific_volume;
  /// The mass that a unit of velocity moves in this step, and what a unit of the liquid's flux
  /// adds.
  Real plain_mass, liquid_excess;

  /// The change of a face's velocity.
  MENISCA_POINTWISE Real operator()(const LocalAxes<Dimensions>& axes,
                                    const Array<Real*, Dimensions>& velocity, Index at, Real weight,
                                    Real per_weight) const {
    const Real* const own = carried;
    Real gain = empty_sum;
    Real entering = empty_sum;
    // Twice the masses, which spares their halving.
    unroll<Dimensions>([&](int turn) {
      unroll<2>([&](int side) {
        const Index step = axes.step[turn];
        const Index high = at + side * step;
        const Index low = high - step;
        const Index beside = high - axes.step[0];
        Real mass = axes.area(weight, turn, side) *
                    (velocity[turn][high] + velocity[turn][beside] - 2 * box_velocity[turn]);
        if constexpr (Dimensions == 2)
          mass += axes.widening[0] / 2 * (velocity[turn][high] - velocity[turn][beside]);
        if constexpr (is_mixed)
          mass = plain_mass * mass +
                 liquid_excess * (liquid_flux[turn][high] + liquid_flux[turn][beside]);
        const auto upwind = [&](Real if_rising, Real if_falling) {
          return mass > 0 ? if_rising : if_falling;
        };
        const Real up = upwind(own[low], own[high]);
        Real beyond_mean = upwind(drift[low], drift[high]) +
                           Real(1.0 / 3) * (upwind(own[high], own[low]) - up) +
                           Real(1.0 / 6) * (up - upwind(own[low - step], own[high + step]));
        const Real inflow = side == 0 ? mass : -mass;
        if constexpr (is_mixed) {
          // What leaves a volume may differ from its mean only as far as the mass that stays can
          // make up for.
          beyond_mean *= clamp(2 - magnitude(mass) * per_weight *
                                       upwind(specific_volume[low], specific_volume[high]),
                               0, 1);
          entering += larger(inflow, 0);
        }
        gain += inflow * (up - own[at] + beyond_mean);
      });
    });
    if constexpr (!is_mixed) return plain_mass * specific_volume[at] / 2 * per_weight * gain;
    // Where far more passes through than stays, the velocity would overshoot without bound.
    return gain * (specific_volume[at] / larger(2 * weight, entering * specific_volume[at] / 2));
  }
};

/// The change of the velocity from advection, viscosity, tension, weight and the last step's
/// pressure.
template <int Dimensions, class Values>
struct Accelerate {
  Stress<Dimensions, Values> stress;
  Advection<Dimensions, Values> advection;
  Values capillary_force;
  RadialWeight weight;
  const Real* pressure;
  Real* change;
  Real span;  ///< the time for which the forces act
  Real per_spacing, viscous_factor, gravity, body_force;

  MENISCA_POINTWISE void operator()(Site site) const {
    const Index at = site.at;
    const Real own = Dimensions == 2 ? weight(site) : 1;
    const Real per_weight = 1 / own;
    const Real force = capillary_force[at] + body_force -
                       per_spacing * (pressure[at] - pressure[at - stress.axes.step[0]]) +
                       viscous_factor * per_weight * stress.force(at, own, per_weight);
    change[at] = span * (gravity + advection.specific_volume[at] * force) +
                 advection(stress.axes, stress.velocity, at, own, per_weight);
  }
};

}  // namespace menisca
