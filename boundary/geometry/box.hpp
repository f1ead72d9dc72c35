#pragma once

#include <array>
#include <menisca/detail/core/grid/grid.hpp>

namespace menisca {

/// The low and the high end of x, of y and of z.
enum class Wall { left, right, bottom, top, back, front };

inline constexpr std::array all_walls{Wall::left, Wall::right, Wall::bottom,
                                      Wall::top,  Wall::back,  Wall::front};

MENISCA_POINTWISE constexpr int axis_of(Wall wall) { return static_cast<int>(wall) / 2; }
MENISCA_POINTWISE constexpr bool is_high(Wall wall) { return static_cast<int>(wall) % 2 == 1; }
constexpr Wall wall_at(int axis, bool high) { return static_cast<Wall>(2 * axis + (high ? 1 : 0)); }

inline const char* name_of(Wall wall) {
  constexpr std::array names{"left", "right", "bottom", "top", "back", "front"};
  return names[static_cast<int>(wall)];
}

/// How far a point lies from a wall. Walls stand half a cell outside the last node.
MENISCA_POINTWISE double distance_from(Wall wall, const Grid& grid, const Point& point) {
  const int axis = axis_of(wall);
  return is_high(wall) ? grid.length(axis) - point[axis] : point[axis];
}

inline Point middle_of(Wall wall, const Grid& grid) {
  Point middle{};
  for (int axis = 0; axis < grid.dimensions; ++axis) middle[axis] = grid.length(axis) / 2;
  if (grid.axisymmetric) middle[0] = 0;
  middle[axis_of(wall)] = is_high(wall) ? grid.length(axis_of(wall)) : 0;
  return middle;
}

/// +1 or -1: the way into the box along a wall's axis.
MENISCA_POINTWISE constexpr int inward_sign(Wall wall) { return is_high(wall) ? -1 : 1; }

/// The step from a cell to the next towards a side.
inline Cell step_towards(Wall side) {
  Cell step{};
  step[axis_of(side)] = -inward_sign(side);
  return step;
}

template <class T>
struct PerWall {
  std::array<T, all_walls.size()> values{};
  T& operator[](Wall wall) { return values[static_cast<int>(wall)]; }
  const T& operator[](Wall wall) const { return values[static_cast<int>(wall)]; }
};

}  // namespace menisca
