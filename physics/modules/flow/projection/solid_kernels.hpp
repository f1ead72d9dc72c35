#pragma once

#include <menisca/detail/physics/modules/flow/projection/kernels.hpp>
#include <menisca/detail/physics/modules/flow/projection/stress.hpp>

namespace menisca {

// What the projection adds among solids; see CutFaces.

namespace cut_kernels {

/// From the flux through a face to the velocity within its open part, or back.
struct Rescale {
  const Real *from, *aperture;
  Real* to;
  bool divides;

  MENISCA_POINTWISE void operator()(Site site) const {
    const Real open = aperture[site.at];
    to[site.at] = from[site.at] * (divides ? 1 / larger(open, 1e-3F) : open);
  }
};

/// Only the open part of a face is accelerated. A sliver beside a wall would need a far shorter
/// explicit step, so it responds no faster than is stable. That leaves a steady flow as it is.
template <int Dimensions>
struct Obstruct {
  Stress<Dimensions> stress;
  RadialWeight weight;
  const Real *aperture, *specific_volume;
  Real *mobility, *change;
  Real explicit_step;  ///< over the square of the spacing

  MENISCA_POINTWISE void operator()(Site site) const {
    const Real own = larger(weight(site), 0.5F);
    const Real stiffness =
        explicit_step * specific_volume[site.at] * stress.diagonal(site.at, own) / own;
    const Real response = smaller(aperture[site.at], 1 / larger(stiffness, 1));
    mobility[site.at] = response * specific_volume[site.at];
    change[site.at] *= response;
  }
};

/// The viscous force that the closed part of a face takes.
template <int Dimensions>
struct SumFaces {
  Stress<Dimensions> stress;
  RadialWeight weight;
  const Real* aperture;

  MENISCA_POINTWISE Doubles<1> operator()(Site site) const {
    return {(1 - aperture[site.at]) *
            stress.force(site.at, weight(site), 1 / larger(weight(site), 0.5F))};
  }
};

/// The pressure's force on the walls in a cell, and the flux through it.
struct SumCells {
  const Real *pressure, *velocity, *aperture;
  Index step;
  RadialWeight weight;
  Real level;

  MENISCA_POINTWISE Doubles<2> operator()(Site site) const {
    const Index at = site.at;
    return {weight(site) * (pressure[at] + level) * (aperture[at] - aperture[at + step]),
            weight(site) * (velocity[at] + velocity[at + step]) / 2};
  }
};

}  // namespace cut_kernels

}  // namespace menisca
