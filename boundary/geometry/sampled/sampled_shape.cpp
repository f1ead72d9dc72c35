#include <algorithm>
#include <cmath>
#include <menisca/detail/boundary/geometry/sampled/sampled_shape.hpp>

namespace menisca {

double PlacedShape::depth_at(const Grid& grid, const Point& point) const {
  // Along a periodic axis, the nearest image and the next may both reach the point.
  Array<Doubles<2>, 3> places{};
  Cell images{1, 1, 1};
  for (int axis = 0; axis < 3; ++axis) {
    places[axis][0] = point[axis];
    if (axis >= grid.dimensions || !grid.periodic[axis] || fills_box[axis]) continue;
    const double away = grid.separation(span.middle[axis], point[axis], axis);
    const double next = away - std::copysign(grid.length(axis), away);
    places[axis] = {span.middle[axis] + away, span.middle[axis] + next};
    if (std::abs(next) < span.reach[axis] + 6 * grid.spacing) images[axis] = 2;
  }
  double deepest = -DistanceMap::unknown * map.spacing;
  for (int image = 0; image < images[0] * images[1] * images[2]; ++image) {
    const Point own{places[0][image % images[0]], places[1][image / images[0] % images[1]],
                    places[2][image / (images[0] * images[1])]};
    double depth = map.depth_at(own);
    double outside = 0;
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      // An end at a side of the box, or beyond it, is no wall.
      const double side = std::copysign(1, own[axis] - span.middle[axis]);
      const double end = span.middle[axis] + side * span.reach[axis];
      const double room = side > 0 ? grid.length(axis) - end : end;
      if (fills_box[axis] || (!grid.periodic[axis] && room < 1e-3 * grid.spacing)) continue;
      const double beyond = side * (own[axis] - end);
      outside += square(std::max(beyond, 0.0));
      if (ends_with_span) depth = std::min(depth, -beyond);
    }
    deepest = std::max(deepest, outside > 0 ? std::min(depth, -std::sqrt(outside)) : depth);
  }
  // The map holds single precision, and so does an STL file.
  return std::abs(deepest) < 1e-4 * grid.spacing ? 0 : deepest;
}

const PlacedShape& ShapeSource::on(const Grid& grid, const SampledShape& shape) {
  Doubles<12> key{grid.spacing, 1.0 * grid.dimensions, shape.scale};
  for (int axis = 0; axis < 3; ++axis) {
    key[3 + axis] = grid.cells[axis];
    key[6 + axis] = grid.periodic[axis] ? 1 : 0;
    key[9 + axis] = shape.offset[axis];
  }
  if (!placed_ || !std::equal(key.item, key.item + key.size, placed_for_.item)) {
    placed_ = place(grid, shape);
    placed_for_ = key;
  }
  return *placed_;
}

}  // namespace menisca
