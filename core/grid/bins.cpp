#include <cmath>
#include <menisca/detail/core/grid/bins.hpp>

namespace menisca {

Bins::Bins(const Grid& grid, double width) : grid_(grid) {
  for (int axis = 0; axis < grid.dimensions; ++axis)
    counts_[axis] = clamp(std::floor(grid.length(axis) / width), 1, grid.cells[axis]);
  items_.resize(static_cast<std::size_t>(counts_[0] * counts_[1] * counts_[2]));
}

double Bins::place_along(int axis, double coordinate) const {
  const double place = std::floor(coordinate / grid_.length(axis) * counts_[axis]);
  return grid_.periodic[axis] ? place : clamp(place, 0, counts_[axis] - 1);
}

std::size_t Bins::number_of(const Point& place) const {
  double number = 0;
  for (int axis = grid_.dimensions - 1; axis >= 0; --axis) {
    const double count = counts_[axis];
    number = number * count + place[axis] - count * std::floor(place[axis] / count);
  }
  return static_cast<std::size_t>(number);
}

void Bins::add(int item, const Span& span) {
  Point first{};
  Cell covered{1, 1, 1};
  for (int axis = 0; axis < grid_.dimensions; ++axis) {
    first[axis] = place_along(axis, span.middle[axis] - span.reach[axis]);
    const double last = place_along(axis, span.middle[axis] + span.reach[axis]);
    covered[axis] = static_cast<int>(smaller(last - first[axis] + 1, counts_[axis]));
    if (covered[axis] == counts_[axis]) first[axis] = 0;
  }
  for (int z = 0; z < covered[2]; ++z) {
    for (int y = 0; y < covered[1]; ++y) {
      for (int x = 0; x < covered[0]; ++x)
        items_[number_of(first + Point{1.0 * x, 1.0 * y, 1.0 * z})].push_back(item);
    }
  }
}

const std::vector<int>& Bins::at(const Point& point) const {
  Point place{};
  for (int axis = 0; axis < grid_.dimensions; ++axis) place[axis] = place_along(axis, point[axis]);
  return items_[number_of(place)];
}

}  // namespace menisca
