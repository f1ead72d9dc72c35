#pragma once

#include <functional>
#include <menisca/detail/boundary/solids/solid.hpp>

namespace menisca {

/// All solids as one shape. A point looks only at those within a margin of it, so that many take no
/// longer than a few. Beyond the box, the shape is repeated or mirrored, as the ghost nodes are.
class SolidUnion {
 public:
  SolidUnion(const std::vector<Solid>& solids, const Grid& grid, double margin);

  const Grid& grid() const { return grid_; }

  /// The distance to the surface: positive inside, zero on it, and no less than minus the margin.
  double depth(const Point& point) const;
  /// The same for interpolation: where two solids abut, it does not fall to zero on their seam.
  double seamless_depth(const Point& point) const;
  bool holds(const Point& point) const { return depth(point) >= 0; }

  /// The index of the solid whose surface is nearest, or -1 beyond the margin.
  int nearest(const Point& point) const;
  /// Of that surface, into the fluid.
  Point normal(const Point& point) const;
  /// The share of the way from a point of the fluid at which the solid begins; 1 if it does not.
  double crossing(const Point& from, const Point& to) const;

 private:
  struct Deepest {
    int solid;
    double depth, second_depth;
  };
  Deepest deepest(Point point) const;

  std::vector<Zone> zones_;
  Grid grid_;
  double margin_;
  Bins bins_;
  std::vector<int> only_{0};  ///< what a single solid has in place of bins
};

/// Whether any node passes a test. may_pass(point, reach) must be true if a point within `reach` of
/// `point` could; it is asked for a node with a reach of zero.
bool any_node(const Grid& grid, const std::function<bool(const Point&, double)>& may_pass);

}  // namespace menisca
