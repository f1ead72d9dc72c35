#pragma once

#include <menisca/detail/physics/modules/flow/projection/mixture.hpp>

namespace menisca {

/// Stands for an array whose values are all the same.
struct Uniform {
  Real value;

  MENISCA_POINTWISE Real operator[](Index /*at*/) const { return value; }
};

/// What the sides of the volume around a face exert on it, given conductance(turn, side).
template <int Dimensions, class T, class Conductance>
MENISCA_POINTWISE T sum_tractions(const Array<Index, Dimensions>& step,
                                  const Array<T*, Dimensions>& velocity, Index at,
                                  const Conductance& conductance) {
  T sum = empty_sum;
  unroll<Dimensions>([&](int turn) {
    unroll<2>([&](int side) {
      const Index beyond = at + side * step[turn];
      T strain = velocity[0][beyond] - velocity[0][beyond - step[turn]];
      if (turn > 0) strain += velocity[turn][beyond] - velocity[turn][beyond - step[0]];
      sum += (side == 0 ? -strain : strain) * conductance(turn, side);
    });
  });
  return sum;
}

/// The viscous force div(mu (grad u + grad u^T)) on the volume around a face, for a spacing of 1.
/// All is in the turn of the axes, of which the face's is the first.
template <int Dimensions, class Values = const Real*>
struct Stress {
  LocalAxes<Dimensions> axes;
  Array<Real*, Dimensions> velocity;
  Array<Values, Dimensions> edge_viscosity;  ///< between the first axis and each other
  Values cell_viscosity;

  /// That on the low (0) or the high (1) side of the volume, along an axis. It has the side's
  /// weight as a factor.
  MENISCA_POINTWISE Real conductance(Index at, Real weight, int turn, int side) const {
    const Index beyond = at + side * axes.step[turn];
    return axes.area(weight, turn, side) *
           (turn == 0 ? 2 * cell_viscosity[beyond - axes.step[0]] : edge_viscosity[turn][beyond]);
  }

  /// The drag of a ring that is stretched.
  MENISCA_POINTWISE Real hoop(Index at, Real per_weight) const {
    return Dimensions == 2 ? axes.widening[0] * per_weight *
                                 (cell_viscosity[at] + cell_viscosity[at - axes.step[0]])
                           : 0;
  }

  MENISCA_POINTWISE Real force(Index at, Real weight, Real per_weight) const {
    const Real sum = sum_tractions(axes.step, velocity, at, [&](int turn, int side) {
      return conductance(at, weight, turn, side);
    });
    return Dimensions == 2 ? sum - hoop(at, per_weight) * velocity[0][at] : sum;
  }

  /// How strongly the force opposes the face's own velocity.
  MENISCA_POINTWISE Real diagonal(Index at, Real weight) const {
    Real sum = hoop(at, 1 / weight);
    unroll<Dimensions>([&](int turn) {
      sum += conductance(at, weight, turn, 0) + conductance(at, weight, turn, 1);
    });
    return sum;
  }
};

}  // namespace menisca
