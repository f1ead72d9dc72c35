#include <limits>
#include <menisca/detail/boundary/geometry/zone.hpp>
#include <menisca/detail/core/parameters/bounds.hpp>

namespace menisca {

namespace {

/// From how far a point lies beyond each of some pairs of faces that meet at right angles.
double depth_within(const Point& beyond, int pairs) {
  double outside = 0;
  double nearest = beyond[0];
  for (int i = 0; i < pairs; ++i) {
    outside += square(std::max(beyond[i], 0.0));
    nearest = std::max(nearest, beyond[i]);
  }
  return nearest > 0 ? -std::sqrt(outside) : -nearest;
}

struct DepthOf {
  const Grid& grid;
  Point point;

  double operator()(const Ball& ball) const { return depth_in(ball, grid, point); }

  double operator()(const Cuboid& box) const {
    Point beyond = grid.separation(0.5 * (box.lower + box.upper), point);
    for (int axis = 0; axis < grid.dimensions; ++axis)
      beyond[axis] = std::abs(beyond[axis]) - (box.upper[axis] - box.lower[axis]) / 2;
    return depth_within(beyond, grid.dimensions);
  }

  // A tilted cylinder's nearest image need not be that of its centre.
  double operator()(const Cylinder& cylinder) const {
    const Point direction = 1 / norm(cylinder.axis) * cylinder.axis;
    const Point nearest = grid.separation(cylinder.centre, point);
    double depth = std::numeric_limits<double>::lowest();
    for (int image = 0; image < 27; ++image) {
      const Cell turns{image % 3 - 1, image / 3 % 3 - 1, image / 9 - 1};
      Point offset = nearest;
      bool exists = true;
      for (int axis = 0; axis < 3; ++axis) {
        exists = exists && (turns[axis] == 0 || (axis < grid.dimensions && grid.periodic[axis]));
        offset[axis] += turns[axis] * grid.length(axis);
      }
      if (!exists) continue;
      const double along = dot(offset, direction);
      const Point beyond{norm(offset - along * direction) - cylinder.radius,
                         std::abs(along) - cylinder.length.value_or(0) / 2, 0};
      depth = std::max(depth, depth_within(beyond, cylinder.length ? 2 : 1));
    }
    return depth;
  }

  double operator()(const SampledShape& shape) const {
    return shape.on(grid).depth_at(grid, point);
  }

  double operator()(const HalfSpace& half) const {
    return dot(half.point - point, half.normal) / norm(half.normal);
  }
};

}  // namespace

double depth_in(const Zone& zone, const Grid& grid, const Point& point) {
  return (zone.invert ? -1 : 1) * std::visit(DepthOf{grid, point}, zone.shape);
}

std::optional<Span> span_of(const Zone& zone, const Grid& grid) {
  if (zone.invert) return {};
  if (const auto* ball = std::get_if<Ball>(&zone.shape)) return span_of(*ball, grid);
  if (const auto* box = std::get_if<Cuboid>(&zone.shape))
    return Span{0.5 * (box->lower + box->upper), 0.5 * (box->upper - box->lower)};
  if (const auto* sampled = std::get_if<SampledShape>(&zone.shape)) return sampled->on(grid).span;
  const auto* cylinder = std::get_if<Cylinder>(&zone.shape);
  if (cylinder == nullptr) return {};
  Span span{cylinder->centre, {}};
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    const double slope = std::abs(direction_of(cylinder->axis)[axis]);
    span.reach[axis] = cylinder->radius + slope * cylinder->length.value_or(largest_magnitude) / 2;
  }
  return span;
}

Zone without_ends_at_sides(Zone zone, const Grid& grid) {
  const auto extend = [&](double& lower, double& upper, int axis) {
    const double length = grid.length(axis);
    const double round_off = 1e-9 * grid.spacing;
    const bool spans = upper - lower > length - round_off;
    const bool is_in_box = lower < length - round_off && upper > round_off;
    if (grid.periodic[axis] ? spans : is_in_box && lower < round_off) lower -= length;
    if (grid.periodic[axis] ? spans : is_in_box && upper > length - round_off) upper += length;
  };
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    if (auto* box = std::get_if<Cuboid>(&zone.shape))
      extend(box->lower[axis], box->upper[axis], axis);
    auto* cylinder = std::get_if<Cylinder>(&zone.shape);
    if (cylinder == nullptr || !cylinder->length ||
        std::abs(cylinder->axis[axis]) < norm(cylinder->axis))
      continue;
    double lower = cylinder->centre[axis] - *cylinder->length / 2;
    double upper = lower + *cylinder->length;
    extend(lower, upper, axis);
    cylinder->centre[axis] = (lower + upper) / 2;
    cylinder->length = upper - lower;
  }
  return zone;
}

bool contains(const Zone& zone, const Grid& grid, const Point& point) {
  const double round_off = 1e-9 * grid.spacing;
  return depth_in(zone, grid, point) > (zone.invert ? round_off : -round_off);
}

}  // namespace menisca
