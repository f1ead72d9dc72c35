#pragma once

#include <menisca/detail/core/grid/layout.hpp>
#include <menisca/detail/core/operators/plane_cut.hpp>
#include <menisca/detail/physics/contract/roles.hpp>

namespace menisca {

// The interface's direction and curvature, from the liquid's shares. Lengths are in cells.

MENISCA_POINTWISE bool is_full(Real share) { return share >= 1 - SharpInterface::trace; }
MENISCA_POINTWISE bool is_empty(Real share) { return share <= SharpInterface::trace; }
MENISCA_POINTWISE bool is_cut(Real share) { return !is_full(share) && !is_empty(share); }

/// Or zero.
template <int Dimensions>
MENISCA_POINTWISE Vector<Dimensions> unit(const Vector<Dimensions>& direction) {
  const Real squared = dot(direction, direction);
  return squared > 1e-30F ? 1 / std::sqrt(squared) * direction : Vector<Dimensions>{};
}

/// How far a cell's centre lies within the liquid, given a unit normal.
template <int Dimensions>
MENISCA_POINTWISE Real depth_of_centre(const Vector<Dimensions>& normal, Real share) {
  const PlaneCut plane(normal);
  return plane.level_of(share) - plane.span() / 2;
}

template <int Dimensions>
struct LocalShape {
  Vector<Dimensions> outward{};  ///< towards the gas; a unit vector, or 0 if there is no direction
  Real curvature = 0;            ///< positive for a drop
  bool has_heights = false;
};

template <int Dimensions>
struct Shares {
  using Direction = Vector<Dimensions>;

  const Real* values;
  Array<Index, 3> stride;
  RadialWeight radius;

  MENISCA_POINTWISE bool is_round() const { return Dimensions == 2 && radius.slope > 0; }

  /// Calls visit(at, offset) for a cell and all that touch it.
  template <class Visit>
  MENISCA_POINTWISE void around(Index at, const Visit& visit) const {
    for (int z = 2 - Dimensions; z <= Dimensions - 2; ++z) {
      for (int y = -1; y <= 1; ++y) {
        for (int x = -1; x <= 1; ++x)
          visit(at + x + y * stride[1] + z * stride[2], leading<Dimensions>(to_point({x, y, z})));
      }
    }
  }

  MENISCA_POINTWISE Direction rough_normal(Index at) const { return unit(fall_around(at)); }

  /// The outward direction by Youngs' stencil, at any length.
  MENISCA_POINTWISE Direction fall_around(Index at) const {
    Direction fall{};
    around(at, [&](Index beside, const Direction& offset) {
      const Real distance = dot(offset, offset);
      fall = fall + (values[at] - values[beside]) *
                        (distance < 2   ? 4
                         : distance < 3 ? 2
                                        : 1) *
                        offset;
    });
    return fall;
  }

  /// From the heights along each axis that lies near the normal. A hard switch from one axis to the
  /// next would make a resting drop flutter there for ever, so they are blended. Without heights,
  /// only the rough normal is known.
  template <bool WithCurvature>
  MENISCA_POINTWISE LocalShape<Dimensions> shape(Site site) const {
    // An axis counts once the square of the normal along it has this share of the largest.
    constexpr Real least = !WithCurvature ? 0.8 : Dimensions == 2 ? 3.0 / 7 : 0.6;
    const Direction rough = fall_around(site.at);
    const int first = steepest(rough);
    LocalShape<Dimensions> sum;
    Real total = 0;
    for (int turn = 0; turn < Dimensions; ++turn) {
      const int axis = (first + turn) % Dimensions;
      if (!(square(rough[axis]) > square(rough[first]) / 5)) continue;
      const LocalShape<Dimensions> own = along<WithCurvature>(site, axis, rough[axis] > 0 ? 1 : -1);
      if (!own.has_heights) continue;
      Direction across = own.outward;
      across[axis] = 0;
      const bool is_enough = square(across[steepest(across)]) < least * square(own.outward[axis]);
      if (is_enough && !sum.has_heights) return own;
      const Real weight = larger(
          square(own.outward[axis]) - least * square(own.outward[steepest(own.outward)]), 1e-6F);

      sum = {sum.outward + weight * own.outward, sum.curvature + weight * own.curvature, true};
      total += weight;
      if (is_enough) break;
    }
    if (!sum.has_heights) return {unit(rough)};
    return {unit(sum.outward), sum.curvature / total, true};
  }

  MENISCA_POINTWISE static int steepest(const Direction& direction) {
    int axis = 0;
    for (int other = 1; other < Dimensions; ++other)
      axis = magnitude(direction[other]) > magnitude(direction[axis]) ? other : axis;
    return axis;
  }

  /// How far from a cell's centre the interface crosses its column, towards the gas. The column
  /// must lead from a full cell to an empty one within `reach`, and pass no other interface. Along
  /// a radius the cells are rings, and the axis ends the column.
  MENISCA_POINTWISE bool find_height(Site site, int axis, int towards_gas, int reach,
                                     Real& height) const {
    const Index step = towards_gas * stride[axis];
    const bool is_radial = is_round() && axis == 0;
    const Real centre = is_radial ? radius(site) : 1;
    const Real widening = is_radial ? towards_gas : 0;
    const auto share = [&](int k) -> Real {
      return centre + widening * k > 0 ? values[site.at + k * step] : k < 0 ? 1 : 0;
    };

    int wet = 0;
    for (bool has_met = false; !is_full(share(wet)); --wet) {
      if (wet == -reach || (has_met && is_empty(share(wet)))) return false;
      has_met = !is_empty(share(wet));
    }
    while (wet < reach && is_full(share(wet + 1))) ++wet;
    Real liquid = 0;
    for (int k = wet + 1;; ++k) {
      if (k > reach || is_full(share(k))) return false;
      if (is_empty(share(k))) break;
      liquid += share(k) * (centre + widening * k);
    }
    height =
        is_radial
            ? widening *
                  (std::sqrt(larger(
                       square(centre + widening * (wet + Real(0.5))) + 2 * widening * liquid, 0)) -
                   centre)
            : wet + Real(0.5) + liquid;
    return true;
  }

  /// The curvature is the divergence of the unit normal, which is found between the columns.
  template <bool WithCurvature>
  MENISCA_POINTWISE LocalShape<Dimensions> along(Site site, int axis, int towards_gas) const {
    // Normals are wanted in the first ghosts too.
    constexpr int reach = staggered_margin - (WithCurvature ? 0 : 1);
    constexpr int columns = Dimensions == 2 ? 3 : 9;
    constexpr int middle = columns / 2;
    const Array<int, 2> across{(axis + 1) % Dimensions, (axis + 2) % Dimensions};
    Vector<columns> heights{};
    const auto place = [](int first, int second) { return middle + first + 3 * second; };
    const auto find = [&](int first, int second) {
      Site column = site;
      column.at += first * stride[across[0]] + second * stride[across[1]];
      return find_height(column, axis, towards_gas, reach, heights[place(first, second)]);
    };
    for (int i = 0; i < 2 * Dimensions - 1; ++i) {
      if (!find(i < 3 ? i - 1 : 0, i < 3 ? 0 : 2 * i - 7)) return {};
    }
    if constexpr (Dimensions == 3 && WithCurvature) {
      // The columns at the uphill and the downhill corner would graze a drop, or miss it. So they
      // are worked out from the twist of the two corners that lie level.
      const auto at = [&](int first, int second) -> Real& { return heights[place(first, second)]; };
      const auto untwisted = [&](int first, int second) {
        return at(first, 0) + at(0, second) - at(0, 0);
      };
      const int turn = (at(1, 0) > at(-1, 0)) == (at(0, 1) > at(0, -1)) ? 1 : -1;
      Real twist = 0;
      for (int side = -1; side <= 1; side += 2) {
        if (!find(side, -side * turn)) return {};
        twist += (untwisted(side, -side * turn) - at(side, -side * turn)) / 2;
      }
      for (int side = -1; side <= 1; side += 2)
        at(side, side * turn) = untwisted(side, side * turn) + twist;
    }

    LocalShape<Dimensions> shape{{}, 0, true};
    unroll<Dimensions - 1>([&](int turn) {
      const int next = turn == 0 ? 1 : 3;
      const auto slope_aside = [&](int i) -> Real {
        return Dimensions == 2 ? 0 : (heights[i + 4 - next] - heights[i - 4 + next]) / 2;
      };
      for (int side = -1; side <= 1; side += 2) {
        const int beside = middle + side * next;
        const Real rise = heights[beside] - heights[middle];
        const Real aside =
            WithCurvature ? (slope_aside(middle) + slope_aside(beside)) / 2 : slope_aside(middle);
        const Real sine = rise / std::sqrt(1 + square(rise) + square(aside));
        shape.outward[across[turn]] -= side * sine / 2;
        shape.curvature -= sine * (is_round() && axis == 1 ? 1 + side / (2 * radius(site)) : 1);
      }
    });
    shape.outward[axis] = towards_gas * std::sqrt(larger(1 - dot(shape.outward, shape.outward), 0));
    if (is_round() && axis == 0)
      shape.curvature +=
          hoop_curvature(shape.outward, radius(site) + towards_gas * heights[middle]);
    return shape;
  }

  /// That around the axis, at a distance from it.
  MENISCA_POINTWISE static Real hoop_curvature(const Direction& outward, Real distance) {
    return outward[0] / larger(distance, 0.25F);
  }
};

template <int Dimensions>
Shares<Dimensions> shares_in(const Field& share, const Layout& layout) {
  return {share.data(), layout.stride, RadialWeight::of_cells(share.block())};
}

}  // namespace menisca
