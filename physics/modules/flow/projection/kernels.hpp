#pragma once

#include <menisca/detail/core/fields/field_view.hpp>
#include <menisca/detail/core/grid/reduction.hpp>
#include <menisca/detail/core/grid/site_algebra.hpp>
#include <menisca/detail/physics/contract/roles.hpp>
#include <menisca/detail/physics/modules/flow/projection/mixture.hpp>

namespace menisca {

namespace projection_kernels {

/// The faces of a cell.
template <int Dimensions>
struct CellFaces {
  Array<Real*, 3> velocity, change;
  Array<Index, 3> stride;
  RadialWeight weight;

  /// The area of a low (0) or high (1) face, over the cell's volume.
  MENISCA_POINTWISE Real area(Site site, int axis, int side) const {
    return Dimensions == 2 && axis == 0 ? 1 + (side - Real(0.5)) * weight.slope / weight(site) : 1;
  }

  /// With a part of its change.
  MENISCA_POINTWISE Real speed(Site site, int axis, int side, Real part) const {
    const Index at = site.at + side * stride[axis];
    return velocity[axis][at] + part * change[axis][at];
  }
};

/// What the projection is to remove: the outflow with a part of its change, and so much of what
/// the array holds.
template <int Dimensions>
struct FindDivergence {
  CellFaces<Dimensions> faces;
  Real* divergence;
  Real part, kept;

  MENISCA_POINTWISE void operator()(Site site) const {
    Real sum = kept * divergence[site.at];
    unroll<Dimensions>([&](int axis) {
      sum += faces.area(site, axis, 1) * faces.speed(site, axis, 1, part) -
             faces.area(site, axis, 0) * faces.speed(site, axis, 0, part);
    });
    divergence[site.at] = sum;
  }
};

struct ExpelSurplus {
  const Real* share;
  Openness fluid;
  Real* divergence;
  Real body_share, expulsion;

  MENISCA_POINTWISE void operator()(Site site) const {
    divergence[site.at] -=
        expulsion * SharpInterface::surplus(share[site.at], fluid(site.at), body_share);
  }
};

/// With implicit viscosity, the pressure would lag in a creeping flow. This is the rotational form
/// of Timmermans, Minev and van de Vosse (1996).
struct Relieve {
  const Real *share, *divergence;
  Real* pressure;
  Mixed viscosity;  ///< over the spacing

  MENISCA_POINTWISE void operator()(Site site) const {
    pressure[site.at] -= viscosity(share[site.at]) * divergence[site.at];
  }
};

/// Laplace's jump moves with the interface. With that guess, the projection needs fewer iterations.
template <int Dimensions>
struct MoveJump {
  const Real* share;
  Array<Real*, 3> flux, force;
  Array<Index, 3> stride;
  RadialWeight weight;
  Openness fluid;
  Real* pressure;
  Real spacing;

  MENISCA_POINTWISE bool begin(Site site) const {
    return magnitude(gain(site)) > SharpInterface::trace * weight(site);
  }

  MENISCA_POINTWISE void finish(Site site) const {
    // The jump that the forces on the cell's faces fit best.
    Vector<2> sums{0, 1e-2F};
    unroll<2 * Dimensions>([&](int side) {
      const Index face = site.at + side % 2 * stride[side / 2];
      const Real rise = share[face] - share[face - stride[side / 2]];
      sums = sums + rise * Vector<2>{force[side / 2][face], rise};
    });
    pressure[site.at] +=
        spacing * sums[0] / sums[1] * gain(site) / (weight(site) * larger(fluid(site.at), 0.1F));
  }

  MENISCA_POINTWISE Real gain(Site site) const {
    Real sum = empty_sum;
    unroll<Dimensions>(
        [&](int axis) { sum += flux[axis][site.at] - flux[axis][site.at + stride[axis]]; });
    return sum;
  }
};

struct Correct {
  const Real *impulse, *specific_volume;
  Real *velocity, *change;
  Index step;

  MENISCA_POINTWISE void operator()(Site site) const {
    velocity[site.at] += change[site.at] -=
        specific_volume[site.at] * (impulse[site.at] - impulse[site.at - step]);
  }
};

/// The speed at which a cell's faces together empty it, and the largest change of a velocity.
template <int Dimensions>
struct FindFastest {
  CellFaces<Dimensions> faces;
  Real box_speed;

  MENISCA_POINTWISE Maxima<2> operator()(Site site) const {
    Real speed = empty_sum;
    Real change = 0;
    unroll<Dimensions>([&](int axis) {
      const auto through = [&](int side) {
        return faces.area(site, axis, side) *
               magnitude(faces.velocity[axis][site.at + side * faces.stride[axis]] -
                         (axis == 1 ? box_speed : 0));
      };
      speed += larger(through(1), through(0));
      change = larger(change, magnitude(faces.change[axis][site.at]));
    });
    return {{{speed, change}}};
  }
};

/// The bodies' volume, and their moments of height and of velocity along y.
struct SumBodies {
  const Real *share, *velocity;
  Index up;
  RadialWeight weight;
  Real background_share, first_y;

  MENISCA_POINTWISE Doubles<3> operator()(Site site) const {
    const double volume = weight(site) * magnitude(share[site.at] - background_share);
    return {volume, volume * (first_y + site.y),
            volume * (velocity[site.at] + velocity[site.at + up]) / 2};
  }
};

template <int Dimensions>
struct Show {
  CellFaces<Dimensions> faces;
  const Real *share, *stored_pressure;
  FieldView velocity, pressure, density;
  Mixed mixed_density;
  Array<Openness, 3> aperture;
  Real part, gauge;

  MENISCA_POINTWISE void operator()(Site site) const {
    const Node node = site.node<Dimensions>();
    unroll<Dimensions>([&](int axis) {
      velocity(node, axis) =
          (faces.speed(site, axis, 0, part) + faces.speed(site, axis, 1, part)) /
          larger(aperture[axis](site.at) + aperture[axis](site.at + faces.stride[axis]), 1e-9F);
    });
    pressure(node) = gauge + stored_pressure[site.at];
    density(node) = mixed_density(share[site.at]);
  }
};

}  // namespace projection_kernels

}  // namespace menisca
