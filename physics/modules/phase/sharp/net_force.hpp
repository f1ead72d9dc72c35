#pragma once

#include <menisca/detail/core/math/linear_solve.hpp>
#include <menisca/detail/physics/modules/phase/sharp/line_planes.hpp>

namespace menisca {

// Along a direction in which the bodies could move without a wall noticing, tension has no net
// force but for the drag on their contact lines. What the grid leaves beyond that would drive them
// along.

/// Returns the net force along each axis, and the bodies' volume.
template <int Dimensions>
struct SumForce {
  const Real* share;
  Array<Real*, 3> force;
  RadialWeight weight;
  Openness fluid;
  Array<Openness, 3> aperture;
  Real background_share;

  MENISCA_POINTWISE Vector<Dimensions + 1> operator()(Site site) const {
    Vector<Dimensions + 1> sums{};
    unroll<Dimensions>([&](int axis) {
      sums[axis] = weight(site) * aperture[axis](site.at) * force[axis][site.at];
    });
    sums[Dimensions] = weight(site) * fluid(site.at) * magnitude(share[site.at] - background_share);
    return sums;
  }
};

/// Sums over the walls that the bodies touch.
template <int Dimensions>
struct SumHolds {
  enum Term {
    area,
    length,
    cosine,
    cosine_squared,
    range,
    drag,
    normals = drag + Dimensions,
    terms = normals + Dimensions * Dimensions
  };

  LinePlanes<Dimensions> line;
  const Real *share, *shift, *tension;  ///< the last two may be null
  Real background_share;

  MENISCA_POINTWISE Doubles<terms> operator()(const WallCell<Dimensions>& cell) const {
    Doubles<terms> sums{};
    if (cell.depth > 0 || cell.area == 0) return sums;
    if (is_cut(cell.effective(share[cell.site.at])) ||
        (share[cell.site.at] > 0.5F) != (background_share > 0.5F))
      sums[area] = cell.area;
    for (int i = 0; i < Dimensions * Dimensions; ++i)
      sums[normals + i] =
          sums[area] * cell.wall_normal[i / Dimensions] * cell.wall_normal[i % Dimensions];
    if (!line.has_plane(cell)) return sums;
    const Vector<Dimensions> across = cell.area * line.closeness(cell) *
                                      square_to(cell.wall_normal, line.planes[cell.number].normal);
    sums[length] = std::sqrt(dot(across, across));
    sums[cosine] = sums[length] * cell.cosine;
    sums[cosine_squared] = sums[cosine] * cell.cosine;
    sums[range] = sums[length] * cell.range;
    if (shift == nullptr) return sums;
    const Real lowered = tension != nullptr ? tension[cell.site.at] : 1;
    const Real pull = lowered * shift[cell.site.at] + (lowered - 1) * cell.cosine;
    for (int axis = 0; axis < Dimensions; ++axis) sums[drag + axis] = pull * across[axis];
    return sums;
  }
};

/// What holds the bodies: the sum of m m over the walls' normals m.
template <int Dimensions>
class Holds {
 public:
  using Sums = SumHolds<Dimensions>;

  Holds() = default;
  explicit Holds(const Doubles<Sums::terms>& sums) {
    // A patch or hysteresis can hold a line, too.
    is_pinned_ = sums[Sums::range] > 0 ||
                 sums[Sums::cosine_squared] * sums[Sums::length] - square(sums[Sums::cosine]) >
                     square(1e-3 * sums[Sums::length]);
    for (int i = 0; sums[Sums::area] > 0 && i < Dimensions * Dimensions; ++i)
      normals_[i] = sums[Sums::normals + i] / sums[Sums::area];
    for (int axis = 0; axis < Dimensions; ++axis) drag_[axis] = sums[Sums::drag + axis];
  }

  void add_side(int axis) { normals_[diagonal(axis)] += 1; }

  /// The part of a net force that is false. Both are over sigma, in cells.
  Point false_part(const Point& force) const {
    Point part{};
    if (is_pinned_) return part;
    constexpr double ridge = 1e-5;
    std::vector<double> matrix = normals_;
    std::vector<double> right_side(Dimensions);
    for (int axis = 0; axis < Dimensions; ++axis) {
      matrix[diagonal(axis)] += ridge;
      right_side[axis] = ridge * (force[axis] - drag_[axis]);
    }
    if (const auto free = solve_normal_equations(matrix, right_side))
      std::copy_n(free->begin(), Dimensions, part.item);
    // A side leaves nothing at all.
    for (int axis = 0; axis < Dimensions; ++axis)
      part[axis] *= normals_[diagonal(axis)] < 1 - ridge ? 1 : 0;
    return part;
  }

 private:
  static std::size_t diagonal(std::size_t axis) { return axis * (Dimensions + 1); }

  std::vector<double> normals_ = std::vector<double>(std::size_t{Dimensions} * Dimensions);
  Point drag_{};
  bool is_pinned_ = false;
};

struct FindAnyBody {
  const Real* share;
  Openness fluid;
  Real background_share;

  MENISCA_POINTWISE Maxima<1> operator()(Site site) const {
    return {{{fluid(site.at) * magnitude(share[site.at] - background_share)}}};
  }
};

/// Spreads a force over the bodies' volume.
struct PushBodies {
  const Real* share;
  Real* force;
  Index step;
  Real background_share, push;

  MENISCA_POINTWISE void operator()(Site site) const {
    const Real body = magnitude((share[site.at] + share[site.at - step]) / 2 - background_share);
    force[site.at] += body > SharpInterface::trace ? push * body : 0;
  }
};

}  // namespace menisca
