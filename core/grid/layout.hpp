#pragma once

#include <array>
#include <menisca/detail/core/grid/block.hpp>
#include <menisca/detail/core/math/array.hpp>
#include <menisca/detail/core/parallel/execution.hpp>

namespace menisca {

/// A cell of a Layout: its place in the array, and in the block.
struct Site {
  Index at;
  int x, y, z;
  /// The same as x. A loop that computed with an int would take two vectors of doubles at a time,
  /// and run out of registers.
  Real column = static_cast<Real>(x);

  MENISCA_POINTWISE Cell cell() const { return {x, y, z}; }

  MENISCA_POINTWISE int along(int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
  MENISCA_POINTWISE Real place(int axis) const {
    return axis == 0 ? column : static_cast<Real>(axis == 1 ? y : z);
  }
  template <int Dimensions>
  MENISCA_POINTWISE Node node() const {
    return Dimensions == 2 ? Node{x, 0, y} : Node{x, y, z};
  }
};

MENISCA_POINTWISE Site next_site(Site site, int axis, const Array<Index, 3>& stride, int steps) {
  const auto along = [&](int own) { return axis == own ? steps : 0; };
  return {site.at + steps * stride[axis], site.x + along(0), site.y + along(1), site.z + along(2),
          site.column + static_cast<Real>(along(0))};
}

/// A box of a block's cells, which may reach beyond the block. At first it holds all.
struct CellBox {
  static constexpr int far = 1 << 29;
  Cell begin{-far, -far, -far}, end{far, far, far};

  static CellBox shut() { return {{far, far, far}, {-far, -far, -far}}; }
  CellBox grown(int cells) const {
    return {moved(begin, {1, 1, 1}, -cells), moved(end, {1, 1, 1}, cells)};
  }
};

/// The sites from `begin` up to, but not including, `end`, numbered with x fastest.
struct Sites {
  using Item = Site;
  Cell begin, end;
  Array<Index, 3> stride;
  int threads;   ///< the most that a loop over them takes
  bool is_flat;  ///< whether that loop is one launch, as on a GPU

  MENISCA_POINTWISE int extent(int axis) const {
    return end[axis] > begin[axis] ? end[axis] - begin[axis] : 0;
  }
  Index count() const { return Index{extent(0)} * extent(1) * extent(2); }

  MENISCA_POINTWISE Site operator[](Index number) const {
    const auto narrow = static_cast<unsigned>(number);
    const unsigned line = narrow / extent(0);
    const int x = begin[0] + static_cast<int>(narrow % extent(0));
    const int y = begin[1] + static_cast<int>(line % extent(1));
    const int z = begin[2] + static_cast<int>(line / extent(1));
    return {x + y * stride[1] + z * stride[2], x, y, z};
  }

  /// On the host.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (Index number = 0; number < count(); ++number) visit((*this)[number]);
  }

  /// The same but for their range along one axis.
  Sites with(int axis, int from, int to) const {
    Sites sites = *this;
    sites.begin[axis] = from;
    sites.end[axis] = to;
    return sites;
  }
  Sites within(const CellBox& window) const;
  /// The others, as slabs of which some may be empty.
  std::array<Sites, 6> outside(const CellBox& window) const;
};

/// How a block's cells lie in one array, within a margin of ghosts. A neighbour along any axis is
/// then a fixed distance away, which suits wide stencils and whole-field solvers. An index counts
/// from the block's first cell.
struct Layout {
  int dimensions = 2;
  Cell size{};
  int margin = 0;
  Array<Index, 3> stride{};
  Index first = 0;   ///< from the start of the array to the first cell
  Index length = 0;  ///< of the array
  int threads = 1;
  bool is_flat = false;

  Layout() = default;
  Layout(int axes, const Cell& cells, int ghosts, const Execution& execution);

  MENISCA_POINTWISE Index at(const Cell& cell) const {
    return cell[0] + cell[1] * stride[1] + cell[2] * stride[2];
  }
  MENISCA_POINTWISE Site site(Index at) const {
    // Counted from the margin's corner, no index is negative.
    const int below = dimensions == 3 ? margin : 0;
    const auto rest = static_cast<unsigned>(at + margin * (1 + stride[1]) + below * stride[2]);
    const auto in_plane = rest % static_cast<unsigned>(stride[2]);
    const auto row = static_cast<unsigned>(stride[1]);
    return {at, static_cast<int>(in_plane % row) - margin,
            static_cast<int>(in_plane / row) - margin,
            static_cast<int>(rest / static_cast<unsigned>(stride[2])) - below};
  }

  /// With so many layers of ghosts.
  Sites cells(int ghosts = 0) const;
  /// A face belongs to the cell on its high side, so the last ones lie among the ghosts.
  Sites faces(int axis) const { return cells().with(axis, 0, size[axis] + 1); }
  /// One long row from the first cell to the last, with the ghosts and the padding between them.
  /// A kernel that needs only a site's index runs faster on it than on short rows.
  Sites span() const;
};

/// Grid::weight_at for the sites of a block, in a form that vectorises.
struct RadialWeight {
  Real first, slope;

  static RadialWeight of_cells(const Block& block) { return from(block, 0.5); }
  static RadialWeight of_faces(const Block& block, int axis) {
    return from(block, axis == 0 ? 0 : 0.5);
  }
  static RadialWeight from(const Block& block, double offset) {
    return {static_cast<Real>(block.grid.weight_at(block.origin[0] + offset)),
            static_cast<Real>(block.grid.axisymmetric ? 1 : 0)};
  }
  MENISCA_POINTWISE Real operator()(Site site) const { return first + slope * site.column; }
  /// Of a cell's low (0) or high (1) face, if these are the weights of cells.
  MENISCA_POINTWISE Real of_face(Site site, int axis, int side) const {
    return (*this)(site) + (axis == 0 ? (side - Real(0.5)) * slope : 0);
  }
};

/// An array of factors that is all ones where there is none. A masked load would take far longer.
template <class T>
struct OptionalFactors {
  const T* values;
  T factor;

  /// `stand_in` is any array of finite values.
  static OptionalFactors of(const T* values, const T* stand_in) {
    return {values != nullptr ? values : stand_in, values != nullptr ? T(1) : T(0)};
  }
  MENISCA_POINTWISE T operator()(Index at) const { return factor * values[at] + (1 - factor); }
};

/// The shares of cells or of faces that solids leave open.
using Openness = OptionalFactors<Real>;

/// A factor that is 1 but at two places along an axis.
struct AtSides {
  int axis;
  Vector<2> places, factors;

  MENISCA_POINTWISE Real operator()(Site site) const {
    const Real place = site.place(axis);
    return (place == places[0] ? factors[0] : 1) * (place == places[1] ? factors[1] : 1);
  }
};

/// The axes in turn, beginning with a chosen one, so that one kernel serves each of them.
template <int Dimensions>
struct LocalAxes {
  Array<int, Dimensions> axis;
  Array<Index, Dimensions> step;
  Vector<Dimensions> widening;  ///< how much the RadialWeight grows with that step

  LocalAxes(const Layout& layout, const Grid& grid, int first) {
    for (int turn = 0; turn < Dimensions; ++turn) {
      axis[turn] = (first + turn) % Dimensions;
      step[turn] = layout.stride[axis[turn]];
      widening[turn] = grid.axisymmetric && axis[turn] == 0 ? 1 : 0;
    }
  }

  /// The weight of the low (0) or the high (1) side of a volume.
  MENISCA_POINTWISE Real area(Real weight, int turn, int side) const {
    return Dimensions == 2 ? weight + widening[turn] * (side - Real(0.5)) : 1;
  }

  /// Something of each axis, in that order.
  template <class T>
  Array<T, Dimensions> in_turn(const Array<T, 3>& along_axes) const {
    Array<T, Dimensions> turned{};
    for (int turn = 0; turn < Dimensions; ++turn) turned[turn] = along_axes[axis[turn]];
    return turned;
  }
};

/// Calls body(std::integral_constant<int, 2 or 3>).
template <class Body>
decltype(auto) with_dimensions(int dimensions, const Body& body) {
  return dimensions == 2 ? body(std::integral_constant<int, 2>{})
                         : body(std::integral_constant<int, 3>{});
}

}  // namespace menisca
