#pragma once

#include <menisca/detail/physics/modules/phase/sharp/line_pieces.hpp>

namespace menisca {

// The split advection of Weymouth and Yue (2010). Along each axis in turn,
//   f += -div(flux) + c div(u dt),
// where the flux is what the upwind cell's plane cuts off, and c is 1 in the cells that were mostly
// liquid as the step began. A ring gives the share of its volume that crosses the face, so it
// cannot lose more than it has.

/// The volume that crosses the faces along one axis in a step, in cells times their weight.
struct Crossing {
  const Real* velocity;
  RadialWeight weight;
  Real box_speed, courant;

  MENISCA_POINTWISE Real operator()(Site site) const {
    return (velocity[site.at] - box_speed) * courant * weight(site);
  }
};

template <int Dimensions>
MENISCA_POINTWISE Real outflow_of(const Array<Crossing, 3>& crossings,
                                  const Array<Index, 3>& stride, Site site) {
  Real outflow = empty_sum;
  unroll<Dimensions>([&](int axis) {
    outflow += crossings[axis](next_site(site, axis, stride, 1)) - crossings[axis](site);
  });
  return outflow;
}

template <int Dimensions>
struct FindFlux {
  Shares<Dimensions> shares;  ///< of whole cells
  WallLayerView<Dimensions> walls;
  const Real* share;
  Crossing crossing;
  Real* flux;
  int axis;
  Real emptiest, fullest;  ///< beyond these, a cell gives just one phase

  MENISCA_POINTWISE bool begin(Site site) const {
    const Real volume = crossing(site);
    const Real before = share[site.at - shares.stride[axis]];
    const Real after = share[site.at];
    const Real given = volume > 0 ? before : after;
    flux[site.at] = given > 0.5F ? volume : 0;
    return given > emptiest && given < fullest && volume != 0;
  }

  MENISCA_POINTWISE void finish(Site site) const {
    const Real volume = crossing(site);
    const Site giver = next_site(site, axis, shares.stride, volume > 0 ? -1 : 0);
    const Real held = share[giver.at];
    const int number = walls.numbers != nullptr ? walls.numbers[giver.at] : 0;
    const Real fluid = number > 0 ? walls.cells[number].fluid : 1;
    if (fluid < 1 && !is_cut(walls.cells[number].effective(held))) return;
    const bool has_angle = fluid < 1 && walls.weights[giver.at] > 0;
    const Vector<Dimensions> normal =
        has_angle ? walls.pieces[number].plane.normal : shares.template shape<false>(giver).outward;
    const Real part = magnitude(volume / shares.radius(giver)) / fluid;
    Real leaving = held;
    if (dot(normal, normal) > 0 && part > 1e-20F) {
      leaving = fluid < 1 ? share_leaving(walls.cells[number], normal, held, volume, part)
                          : share_leaving(normal, held, volume, part);
      // A sliver may pass more than it holds, but not of its lesser phase.
      const Real least = 1 - (1 - held) / part;
      const Real most = held / part;
      leaving = held > 0.5F ? larger(smaller(leaving, most), least)
                            : smaller(larger(leaving, least), most);
    }
    flux[site.at] = leaving * volume;
  }

  /// The liquid's share of the part of a cell that lies before the face.
  MENISCA_POINTWISE Real share_leaving(Vector<Dimensions> normal, Real held, Real way,
                                       Real part) const {
    const bool is_dry_end = normal[axis] * way > 0;
    const Real level =
        PlaneCut(normal).level_of(held) - (is_dry_end ? magnitude(normal[axis]) * (1 - part) : 0);
    normal[axis] *= part;
    return PlaneCut(normal).share_below(level);
  }

  MENISCA_OUTLINED Real share_leaving(const WallCell<Dimensions>& cell,
                                      const Vector<Dimensions>& normal, Real held, Real way,
                                      Real part) const {
    const OpenCell<Dimensions>& open = cell.open;
    const Plane<Dimensions> plane = open.plane_with(normal, held);
    Real width = clamp(part, 1e-3F, 1);
    Vector<2> volumes{};
    // The second round makes the slab as wide as the wall requires.
    for (int round = 0; round < 2; ++round) {
      Array<Vector<Dimensions>, 2> slab{{open.corner(-1), open.corner(1)}};
      slab[way > 0 ? 0 : 1][axis] = way > 0 ? 0.5F - width : width - 0.5F;
      volumes = open.volumes(plane, slab[0], slab[1]);
      width = clamp(width * part * cell.fluid / larger(volumes[0], 1e-12F), 1e-3F, 1);
    }
    return volumes[0] > 0 ? volumes[1] / volumes[0] : held;
  }
};

struct PassLiquid {
  Crossing crossing;
  Real* flux;

  MENISCA_POINTWISE void operator()(Site site) const { flux[site.at] = crossing(site); }
};

/// Lets a side's own phase in. Returns the liquid and the whole volume that enter.
struct Admit {
  Crossing crossing;
  Real* flux;
  Real inward, share;

  MENISCA_POINTWISE Doubles<2> operator()(Site site) const {
    const Real volume = crossing(site);
    if (inward * volume > 0) flux[site.at] = share * volume;
    return {inward * flux[site.at], inward * volume};
  }
};

/// Decides c. It also takes back beforehand what the terms in c would add to the bodies, as the
/// flow's divergence is not quite 0. That keeps their volume to round-off; see
/// SharpInterface::surplus.
template <int Dimensions>
struct BeginSweeps {
  Array<Crossing, 3> crossings;
  Array<Index, 3> stride;
  RadialWeight weight;
  Openness fluid;
  Real *share, *was_liquid;
  Real background_share;

  MENISCA_POINTWISE void operator()(Site site) const {
    const Real outflow = outflow_of<Dimensions>(crossings, stride, site);
    const Real liquid = share[site.at] > 0.5F ? 1 : 0;
    was_liquid[site.at] = liquid;
    share[site.at] -=
        (liquid - background_share) * outflow / (weight(site) * larger(fluid(site.at), 1e-9F));
  }
};

struct SweepShares {
  Crossing crossing;
  const Real *flux, *was_liquid;
  Real *share, *whole_share;  ///< which are one where nothing wets
  Array<Index, 3> stride;
  RadialWeight weight;
  Openness fluid;
  int axis;

  MENISCA_POINTWISE void operator()(Site site) const {
    const auto gain = [&](Site face) {
      return flux[face.at] - was_liquid[site.at] * crossing(face);
    };
    const Real gained = (gain(site) - gain(next_site(site, axis, stride, 1))) / weight(site);
    const Real whole = whole_share[site.at] + gained;
    share[site.at] += gained / larger(fluid(site.at), 1e-9F);
    whole_share[site.at] = whole;
  }
};

}  // namespace menisca
