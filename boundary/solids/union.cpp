#include <menisca/detail/boundary/solids/union.hpp>

namespace menisca {

namespace {

Point brought_into_box(Point point, const Grid& grid) {
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    const double length = grid.length(axis);
    double& x = point[axis];
    if (x >= 0 && x <= length) continue;
    x = grid.periodic[axis] ? x - length * std::floor(x / length)
                            : clamp(x < 0 ? -x : 2 * length - x, 0, length);
  }
  return point;
}

}  // namespace

SolidUnion::SolidUnion(const std::vector<Solid>& solids, const Grid& grid, double margin)
    : grid_(grid), margin_(margin), bins_(grid, margin) {
  const Point half_box = grid.spacing / 2 * to_point(grid.cells);
  for (const Solid& solid : solids) {
    zones_.push_back(without_ends_at_sides(solid.zone, grid));
    const Span span = span_of(zones_.back(), grid).value_or(Span{half_box, half_box});
    bins_.add(static_cast<int>(zones_.size()) - 1,
              {span.middle, span.reach + Point{margin, margin, margin}});
  }
}

SolidUnion::Deepest SolidUnion::deepest(Point point) const {
  point = brought_into_box(point, grid_);
  const double round_off = 1e-9 * grid_.spacing;
  Deepest found{-1, -margin_, -margin_};
  for (const int i : zones_.size() == 1 ? only_ : bins_.at(point)) {
    const double depth = depth_in(zones_[i], grid_, point);
    found.second_depth = std::max(found.second_depth, std::min(depth, found.depth));
    if (depth > found.depth - round_off) found.solid = i;
    found.depth = std::max(depth, found.depth);
  }
  // A wall that is meant to lie on the grid does so.
  if (std::abs(found.depth) < round_off) found.depth = 0;
  return found;
}

double SolidUnion::depth(const Point& point) const { return deepest(point).depth; }

int SolidUnion::nearest(const Point& point) const { return deepest(point).solid; }

// Distances are right in the fluid, so the depth is extrapolated from there.
double SolidUnion::seamless_depth(const Point& point) const {
  const Deepest own = deepest(point);
  const double step = grid_.spacing / 2;
  if (own.depth < 0 || own.depth > step || own.second_depth < -step) return own.depth;
  double least = step;
  for (int side = 0; side < 2 * grid_.dimensions; ++side) {
    Point probe = point;
    probe[side / 2] += side % 2 == 0 ? step : -step;
    const double outside = -depth(probe);
    if (outside <= 0) continue;
    const double share = crossing(probe, point);
    least = std::min(least, outside * (1 - share) / share);
  }
  return std::max(least, own.depth);
}

Point SolidUnion::normal(const Point& point) const {
  Point slope{};
  for (int axis = 0; axis < grid_.dimensions; ++axis) {
    Point step{};
    step[axis] = grid_.spacing / 4;
    slope[axis] = depth(point - step) - depth(point + step);
  }
  return direction_of(slope);
}

// Regula falsi, which is exact on a plane, takes turns with bisection, which finds a step.
double SolidUnion::crossing(const Point& from, const Point& to) const {
  Doubles<2> shares{0, 1};
  Doubles<2> depths{depth(from), depth(to)};
  if (depths[1] < 0) return 1;
  double share = 1;
  for (int round = 0; round < 20; ++round) {
    const bool bisects = round > 1 && round % 2 == 0;
    share =
        shares[0] + (shares[1] - shares[0]) * (bisects ? 0.5 : depths[0] / (depths[0] - depths[1]));
    const Point point = from + share * (to - from);
    const double here = depth(point);
    constexpr double tolerance = 2e-3;
    // On a seam the depth is zero, too.
    if (std::abs(here) < tolerance * grid_.spacing &&
        (here < 0 || !holds(point + 10 * tolerance * (from - to))))
      break;
    shares[here < 0 ? 0 : 1] = share;
    depths[here < 0 ? 0 : 1] = here;
  }
  return std::max(share, 1e-6);
}

bool any_node(const Grid& grid, const std::function<bool(const Point&, double)>& may_pass) {
  struct Part {
    Cell first, last;
  };
  for (std::vector<Part> pending{{{}, moved(grid.cells, {1, 1, 1}, -1)}}; !pending.empty();) {
    Part part = pending.back();
    pending.pop_back();
    const Point half = grid.spacing / 2 * to_point(moved(part.last, part.first, -1));
    // A distance that was sampled may be a little too steep.
    if (!may_pass(grid.position(part.first) + half, 1.5 * norm(half))) continue;
    if (norm(half) == 0) return true;
    const auto axis = static_cast<int>(std::max_element(half.item, half.item + 3) - half.item);
    pending.push_back(part);
    pending.back().last[axis] = (part.first[axis] + part.last[axis]) / 2;
    part.first[axis] = pending.back().last[axis] + 1;
    pending.push_back(part);
  }
  return false;
}

}  // namespace menisca
