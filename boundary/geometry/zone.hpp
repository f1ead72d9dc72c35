#pragma once

#include <menisca/detail/boundary/geometry/sampled/sampled_shape.hpp>
#include <menisca/detail/boundary/geometry/shapes.hpp>
#include <string>
#include <variant>
#include <vector>

namespace menisca {

/// A rectangle or a cuboid along the axes.
struct Cuboid {
  Point lower{}, upper{};
};

/// In 2D it is seen from the side, as a rectangle at any tilt.
struct Cylinder {
  Point centre{}, axis{};
  double radius = 0;
  std::optional<double> length = {};  ///< without one, it has no ends
};

struct HalfSpace {
  Point point{}, normal{};  ///< the normal points out of it
};

/// A part of space. A shape that reaches past a periodic side comes back in on the other.
struct Zone {
  std::variant<Ball, Cuboid, Cylinder, HalfSpace, SampledShape> shape;
  bool invert = false;  ///< all that is outside the shape
};

/// In the order of Zone::shape, and then of SampledShape::Kind.
inline const std::vector<std::string> zone_shape_names{"ball",       "box", "cylinder",
                                                       "half-space", "stl", "image"};

/// The distance to the zone's surface: positive inside it.
double depth_in(const Zone& zone, const Grid& grid, const Point& point);

/// A box that holds the zone, unless that has no end.
std::optional<Span> span_of(const Zone& zone, const Grid& grid);

/// The same part of the box, but a shape that ends on a side, or spans a periodic axis, goes on
/// beyond. So its depth knows no surface there.
Zone without_ends_at_sides(Zone zone, const Grid& grid);

/// A shape includes its own surface, so one that ends on a wall covers that wall.
bool contains(const Zone& zone, const Grid& grid, const Point& point);

}  // namespace menisca
