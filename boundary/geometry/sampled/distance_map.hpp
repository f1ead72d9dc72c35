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
  /// The place a step along an axis from another; at an end that is itself.
  int beside(int place, int axis, int step) const {
    const int next = place + step;
    return next >= 0 && next < counts[axis] ? next
           : wraps[axis]                    ? next - step * counts[axis]
                                            : place;
  }

  /// Beyond the lattice, it is that of the nearest point.
  double depth_at(const Point& point) const;

  /// The numbers of the points before and after one, along each axis.
  using Neighbours = Array<Array<std::size_t, 2>, 3>;

  /// Calls visit(number, neighbours) for all points, backwards along the axes whose bit is set.
  template <class Visit>
  void for_each(const Visit& visit, unsigned backwards = 0) const {
    const auto place = [&](int i, unsigned axis) {
      return (backwards >> axis & 1U) != 0 ? counts[static_cast<int>(axis)] - 1 - i : i;
    };
    for (int row = 0; row < counts[1] * counts[2]; ++row) {
      const int y = place(row % counts[1], 1);
      const int z = place(row / counts[1], 2);
      const std::size_t own = number_of({0, y, z});
      const Array<std::size_t, 4> rows{
          number_of({0, beside(y, 1, -1), z}), number_of({0, beside(y, 1, 1), z}),
          number_of({0, y, beside(z, 2, -1)}), number_of({0, y, beside(z, 2, 1)})};
      for (int i = 0; i < counts[0]; ++i) {
        const int x = place(i, 0);
        visit(own + x, Neighbours{{{own + beside(x, 0, -1), own + beside(x, 0, 1)},
                                   {rows[0] + x, rows[1] + x},
                                   {rows[2] + x, rows[3] + x}}});
      }
    }
  }

  /// Stands for a depth of which only the sign is known.
  static constexpr float unknown = 1e6F;
  /// Finds the depths that are unknown from the others, by Zhao's fast sweeping. Within the shape,
  /// where nothing needs more, they end at a few spacings.
  void spread();
};

}  // namespace menisca
