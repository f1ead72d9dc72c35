#include <algorithm>
#include <cmath>
#include <menisca/detail/boundary/geometry/sampled/distance_map.hpp>

namespace menisca {

namespace {

/// Solves |grad d| = 1 at a point, from the least distance beside it along each axis.
double upwind_distance(Point nearest) {
  std::sort(nearest.item, nearest.item + 3);
  double distance = nearest[0] + 1;
  double sum = nearest[0];
  double squares = square(nearest[0]);
  for (int count = 2; count <= 3 && distance > nearest[count - 1]; ++count) {
    sum += nearest[count - 1];
    squares += square(nearest[count - 1]);
    distance = (sum + std::sqrt(std::max(sum * sum - count * (squares - 1), 0.0))) / count;
  }
  return distance;
}

}  // namespace

Cell DistanceMap::beside(Cell point, int axis, int step) const {
  const int next = point[axis] + step;
  if (next >= 0 && next < counts[axis]) {
    point[axis] = next;
  } else if (wraps[axis]) {
    point[axis] = (next + counts[axis]) % counts[axis];
  }
  return point;
}

double DistanceMap::depth_at(const Point& point) const {
  Cell low{};
  Point share{};
  for (int axis = 0; axis < 3; ++axis) {
    double place = (point[axis] - origin[axis]) / spacing;
    if (wraps[axis]) place -= counts[axis] * std::floor(place / counts[axis]);
    place = clamp(place, 0, wraps[axis] ? counts[axis] : counts[axis] - 1);
    low[axis] = std::min(static_cast<int>(place), counts[axis] - 1);
    share[axis] = place - low[axis];
  }
  const Cell high{beside(low, 0, 1)[0], beside(low, 1, 1)[1], beside(low, 2, 1)[2]};
  const auto between = [](double a, double b, double part) { return a + part * (b - a); };
  const auto in_row = [&](int y, int z) {
    return between(depths[number_of({low[0], y, z})], depths[number_of({high[0], y, z})], share[0]);
  };
  const auto in_plane = [&](int z) {
    return between(in_row(low[1], z), in_row(high[1], z), share[1]);
  };
  return spacing * between(in_plane(low[2]), in_plane(high[2]), share[2]);
}

void DistanceMap::spread() {
  std::vector<bool> is_known(depths.size());
  for (std::size_t i = 0; i < depths.size(); ++i) is_known[i] = std::abs(depths[i]) < unknown;
  for (unsigned backwards = 0; backwards < (counts[2] > 1 ? 8U : 4U); ++backwards) {
    for_each([&](Cell point, std::size_t /*number*/) {
      for (unsigned axis = 0; axis < 3; ++axis) {
        const auto i = static_cast<int>(axis);
        if ((backwards >> axis & 1U) != 0) point[i] = counts[i] - 1 - point[i];
      }
      if (is_known[number_of(point)]) return;
      Point nearest{};
      for (int axis = 0; axis < 3; ++axis) {
        nearest[axis] = std::min(std::abs(depths[number_of(beside(point, axis, -1))]),
                                 std::abs(depths[number_of(beside(point, axis, 1))]));
      }
      float& own = depths[number_of(point)];
      if (std::min({nearest[0], nearest[1], nearest[2]}) + 0.57 >= std::abs(own)) return;
      own =
          std::copysign(std::min(std::abs(own), static_cast<float>(upwind_distance(nearest))), own);
    });
  }
}

}  // namespace menisca
