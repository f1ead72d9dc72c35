#pragma once

#include <menisca/detail/core/fields/field_view.hpp>
#include <menisca/detail/core/grid/reduction.hpp>
#include <menisca/detail/core/solvers/conductances.hpp>

namespace menisca::vapour_kernels {

// The vapour is steady. Its deficit w is 0 on the interface and 1 far away, and solves Laplace's
// equation in the cells that are mostly gas. Each face between such a cell and one that is mostly
// liquid leads to the interface at its true distance, after Gibou, Fedkiw, Cheng and Kang (2002).

/// The box, as the vapour sees it.
template <int Dimensions>
struct Shore {
  const Real* share;
  Openness fluid;
  Array<Openness, 3> aperture;
  FieldView wetted;  ///< empty if nothing wets
  Array<Index, 3> stride;
  RadialWeight weight;
  Cell size;
  Array<bool, 3> periodic;  ///< for the vapour

  MENISCA_POINTWISE bool is_gas(Index at) const { return share[at] <= 0.5F && fluid(at) > 0; }
  MENISCA_POINTWISE bool is_on_side(Site site, int axis, int side) const {
    return !periodic[axis] && site.along(axis) == side * (size[axis] - 1);
  }

  /// The area of a gas cell's face, if liquid lies beyond it.
  MENISCA_POINTWISE Real area(Site site, int axis, int side) const {
    const Index beside = site.at + (2 * side - 1) * stride[axis];
    if (is_on_side(site, axis, side) || share[beside] <= 0.5F) return 0;
    return weight.of_face(site, axis, side) * aperture[axis](site.at + side * stride[axis]);
  }
  MENISCA_POINTWISE static Real nearness(Real own, Real beside) {
    return 1 / larger(1.5F - own - beside, 0.05F);
  }
  MENISCA_POINTWISE Real nearness(Site site, int axis, int side) const {
    return nearness(share[site.at], share[site.at + (2 * side - 1) * stride[axis]]);
  }

  /// The area of all those faces, and their conductance.
  MENISCA_POINTWISE Vector<2> faces(Site site) const {
    Vector<2> sums{};
    unroll<2 * Dimensions>([&](int face) {
      sums =
          sums + area(site, face / 2, face % 2) * Vector<2>{1, nearness(site, face / 2, face % 2)};
    });
    return sums;
  }

  /// The conductance to the tip of a flat wedge, which lies between a gas cell's centre and its
  /// wall.
  MENISCA_POINTWISE Real tip(Site site) const {
    if (wetted.data == nullptr) return 0;
    Vector<Dimensions> wall{};
    unroll<Dimensions>([&](int axis) {
      const auto open = [&](int side) {
        return is_on_side(site, axis, side) ? 0 : aperture[axis](site.at + side * stride[axis]);
      };
      wall[axis] = open(1) - open(0);
    });
    return weight(site) * wetted(site.node<Dimensions>()) * std::sqrt(dot(wall, wall)) *
           nearness(share[site.at], 1);
  }
};

/// Sets the operator on the Surroundings. Beyond the box there is gas, and the solids go on
/// straight.
template <int Dimensions>
struct Assemble {
  Shore<Dimensions> shore;
  Array<const Real*, 3> edges;
  Cell first, size;
  Array<Array<bool, 2>, 3> is_open;
  Vector<3> centre;
  bool has_far_field;
  Array<Real*, 3> k;
  Real *sink, *far;
  Array<Index, 3> stride;

  MENISCA_POINTWISE Real middle(int axis, int place) const {
    return (edges[axis][place] + edges[axis][place + 1]) / 2;
  }
  MENISCA_POINTWISE Real width(int axis, int place) const {
    return edges[axis][place + 1] - edges[axis][place];
  }

  MENISCA_POINTWISE void operator()(Site site) const {
    Site inner{0, 0, 0, 0};
    Vector<Dimensions> offset{};
    Real volume = 1;
    int axes_beyond = 0;
    unroll<Dimensions>([&](int axis) {
      const int place = site.along(axis) - first[axis];
      const int nearest = place < 0 ? 0 : place < shore.size[axis] ? place : shore.size[axis] - 1;
      axes_beyond += nearest != place ? 1 : 0;
      inner = next_site(inner, axis, shore.stride, nearest);
      offset[axis] = middle(axis, site.along(axis)) - centre[axis];
      volume *= width(axis, site.along(axis));
    });
    const bool is_inside = axes_beyond == 0;
    const bool is_gas = is_inside ? shore.is_gas(inner.at) : shore.fluid(inner.at) > 0;

    Real to_far = 0;
    unroll<Dimensions>([&](int axis) {
      const int own = site.along(axis);
      const int place = own - first[axis];
      const bool is_within = place >= 0 && place < shore.size[axis];
      const auto area = [&](int side) {
        const Real radius = axis == 0 ? edges[0][own + side] : middle(0, site.x);
        const int face = is_within ? side : place < 0 ? 0 : 1;
        return !is_gas ? 0
                       : volume / width(axis, own) * (shore.weight.slope > 0 ? radius : 1) *
                             shore.aperture[axis](inner.at + face * shore.stride[axis]);
      };
      const bool is_before_inside =
          axes_beyond == (is_within ? 0 : 1) &&
          (shore.periodic[axis] || (place > 0 && place <= shore.size[axis]));
      const bool is_before_gas =
          !is_before_inside || shore.is_gas(inner.at - (is_within ? shore.stride[axis] : 0));
      const Real gap = own > 0 ? middle(axis, own) - middle(axis, own - 1) : 1;
      k[axis][site.at] = is_before_gas && (own > 0 || shore.periodic[axis]) ? area(0) / gap : 0;
      unroll<2>([&](int side) {
        if (!is_open[axis][side] || own != side * (size[axis] - 1)) return;
        // Robin's condition, which an excess that falls as 1 / r meets.
        Vector<Dimensions> on_face = offset;
        on_face[axis] = edges[axis][own + side] - centre[axis];
        to_far +=
            area(side) / (width(axis, own) / 2 +
                          (has_far_field ? dot(on_face, on_face) / magnitude(on_face[axis]) : 0));
      });
    });
    far[site.at] = to_far;
    sink[site.at] = to_far + (is_gas && is_inside ? shore.faces(inner)[1] + shore.tip(inner) : 0);
  }
};

/// What the last deficit leaves unbalanced, negated. Returns the sums of its square and of the far
/// flux.
template <int Dimensions>
struct FindLack {
  Conductances<Dimensions, Real> conductances;
  const Real *far, *deficit;
  Real* lack;

  MENISCA_POINTWISE Doubles<2> operator()(Site site) const {
    const Real own = lack[site.at] = conductances.outflow(deficit, site.at) - far[site.at];
    return {square(own), far[site.at] * (1 - deficit[site.at])};
  }
};

/// A cell that the liquid has filled starts from saturation when it comes back.
template <int Dimensions>
struct Saturate {
  Conductances<Dimensions, Real> conductances;
  Real* deficit;

  MENISCA_POINTWISE void operator()(Site site) const {
    deficit[site.at] *= conductances.diagonal(site.at) > 0 ? 1 : 0;
  }
};

/// The deficit in the box.
struct InBox {
  const Real* first;
  Layout layout;

  MENISCA_POINTWISE Real operator()(Site site) const { return first[layout.at(site.cell())]; }
};

// The interface recedes through those faces. A tip has none, so the faces around it take its part.

template <int Dimensions, class Visit>
MENISCA_POINTWISE void for_each_near(Index at, const Array<Index, 3>& stride, const Visit& visit) {
  constexpr int reach = 2, deep = Dimensions == 3 ? reach : 0;
  for (int z = -deep; z <= deep; ++z) {
    for (int y = -reach; y <= reach; ++y) {
      for (int x = -reach; x <= reach; ++x) visit(at + x + y * stride[1] + z * stride[2]);
    }
  }
}

/// Returns the whole flux.
template <int Dimensions>
struct FindAreas {
  Shore<Dimensions> shore;
  InBox deficit;
  Real *area, *tip_flux;

  MENISCA_POINTWISE Doubles<1> operator()(Site site) const {
    const Real is_gas = shore.is_gas(site.at) ? 1 : 0;
    const Vector<2> faces = is_gas * shore.faces(site);
    area[site.at] = faces[0];
    tip_flux[site.at] = is_gas * shore.tip(site) * deficit(site);
    return {faces[1] * deficit(site) + tip_flux[site.at]};
  }
};

template <int Dimensions>
struct OfferTips {
  const Real* area;
  Real* tip_flux;  ///< which becomes that on a unit of the area around
  Array<Index, 3> stride;

  MENISCA_POINTWISE bool begin(Site site) const { return tip_flux[site.at] != 0; }
  MENISCA_POINTWISE void finish(Site site) const {
    Real around = 0;
    for_each_near<Dimensions>(site.at, stride, [&](Index at) { around += area[at]; });
    tip_flux[site.at] = around > 0 ? tip_flux[site.at] / around : 0;
  }
};

template <int Dimensions>
struct TakeTips {
  const Real* offer;
  Real* area;  ///< which becomes the speed that the tips add
  Array<Index, 3> stride;

  MENISCA_POINTWISE bool begin(Site site) const { return area[site.at] > 0; }
  MENISCA_POINTWISE void finish(Site site) const {
    Real sum = 0;
    for_each_near<Dimensions>(site.at, stride, [&](Index at) { sum += offer[at]; });
    area[site.at] = sum;
  }
};

/// Sets the speed into the liquid on each gas cell's faces. Returns the flux, and the largest
/// speed.
template <int Dimensions>
struct FindRetreat {
  Shore<Dimensions> shore;
  InBox deficit;
  const Real* added;
  Real* speed;  ///< on the faces along the axis
  int axis, side;

  MENISCA_POINTWISE SumsAndMaxima<1, 1> operator()(Site site) const {
    const Real area = shore.is_gas(site.at) ? shore.area(site, axis, side) : 0;
    const Real own =
        area > 0 ? shore.nearness(site, axis, side) * deficit(site) + added[site.at] : 0;
    speed[site.at] =
        (2 * side - 1) * shore.aperture[axis](site.at + side * shore.stride[axis]) * own;
    return {{area * own, own}};
  }
};

template <int Dimensions>
struct ShowHumidity {
  InBox deficit;
  FieldView humidity;
  Real dryness;

  MENISCA_POINTWISE void operator()(Site site) const {
    humidity(site.node<Dimensions>()) = 1 - dryness * deficit(site);
  }
};

struct FindLiquid {
  const Real* share;
  Openness fluid;

  MENISCA_POINTWISE Maxima<1> operator()(Site site) const {
    return {{{fluid(site.at) > 0 && share[site.at] > 0.5F ? Real{1} : Real{0}}}};
  }
};

}  // namespace menisca::vapour_kernels
