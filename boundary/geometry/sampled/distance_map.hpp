#pragma once

#include <menisca/detail/core/grid/bins.hpp>
#include <vector>

namespace menisca {

/// A shape's depth at the points of a lattice, x fastest, and linear between them.
struct DistanceMap {
  Point origin{};  ///< of the first point
  double spacing = 1;
  Cell counts{1, 1, 1};
  /// Whether the first point follows the last, along an axis that is periodic.
  Array<bool, 3> wraps{};
  std::vector<float> depths = {};  ///< in spacings

  std::size_t number_of(const Cell& point) const {
    return (static_cast<std::size_t>(point[2]) * counts[1] + point[1]) * counts[0] + point[0];
  }
  /// The point a step along an axis from another; at an end that is itself.
  Cell beside(Cell point, int axis, int step) const;

  /// Beyond the lattice, it is that of the nearest point.
  double depth_at(const Point& point) const;

  /// Calls visit(point, number) for all points.
  template <class Visit>
  void for_each(const Visit& visit) const {
    std::size_t number = 0;
    for (int z = 0; z < counts[2]; ++z) {
      for (int y = 0; y < counts[1]; ++y) {
        for (int x = 0; x < counts[0]; ++x) visit(Cell{x, y, z}, number++);
      }
    }
  }

  /// Stands for a depth of which only the sign is known.
  static constexpr float unknown = 1e6F;
  /// Finds the depths that are unknown from the others, by Zhao's fast sweeping.
  void spread();
};

}  // namespace menisca
