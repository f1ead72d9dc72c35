#include <algorithm>
#include <cmath>
#include <menisca/detail/boundary/geometry/sampled/distance_map.hpp>

namespace menisca {

namespace {

/// Solves |grad d| = 1 at a point, from the least distance beside it along each axis.
double upwind_distance(Point nearest) {
  const auto [low, high] = std::minmax(nearest[0], nearest[1]);
  nearest = {smaller(low, nearest[2]), clamp(nearest[2], low, high), larger(high, nearest[2])};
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
  const Cell high{beside(low[0], 0, 1), beside(low[1], 1, 1), beside(low[2], 2, 1)};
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
  constexpr float deepest = 6;
  std::vector<char> is_known(depths.size());
  for (std::size_t i = 0; i < depths.size(); ++i) {
    is_known[i] = static_cast<char>(std::abs(depths[i]) < unknown);
    depths[i] = std::min(depths[i], deepest);
  }
  const auto improve = [&](std::size_t number, const Neighbours& beside) {
    if (is_known[number] != 0) return;
    Point nearest{};
    for (int axis = 0; axis < 3; ++axis)
      nearest[axis] = smaller(std::abs(depths[beside[axis][0]]), std::abs(depths[beside[axis][1]]));
    float& own = depths[number];
    const auto share_within = [&](int axis) {
      return square(larger(std::abs(own) - nearest[axis], 0));
    };
    if (share_within(0) + share_within(1) + share_within(2) > 1.001)
      own = std::copysign(static_cast<float>(upwind_distance(nearest)), own);
  };
  for (unsigned backwards = 0; backwards < (counts[2] > 1 ? 8U : 4U); ++backwards)
    for_each(improve, backwards);
}

}  // namespace menisca
