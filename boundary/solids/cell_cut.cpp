#include <menisca/detail/boundary/solids/cell_cut.hpp>
#include <menisca/detail/core/math/simplex.hpp>

namespace menisca {

namespace {

template <int Dimensions>
class CellCutter {
 public:
  CellCutter(const SolidUnion& solids, const Cell& cell, const CoatingAt& coating_at)
      : grid_(solids.grid()), centre_(grid_.position(cell)), coating_at_(coating_at) {
    for (int i = 0; i < samples; ++i) {
      const Cell corner{i % (parts + 1), i / (parts + 1) % (parts + 1),
                        i / ((parts + 1) * (parts + 1))};
      clearances_[i] = -solids.seamless_depth(centre_ + grid_.spacing * offset_of(corner));
    }
  }

  CellCut cut() {
    cut_.has_fluid_centre = clearances_[samples / 2] > 0;
    const auto in_fluid = std::count_if(clearances_.item, clearances_.item + samples,
                                        [](double clearance) { return clearance > 0; });
    if (in_fluid == 0) return cut_;
    if (in_fluid == samples) return {1, {{1, 1, 1, 1, 1, 1}}, true};
    for (int part = 0; part < (Dimensions == 2 ? parts * parts : parts * parts * parts); ++part)
      cut_part({part % parts, part / parts % parts, part / (parts * parts)});
    return cut_;
  }

 private:
  static constexpr int parts = Dimensions == 2 ? 4 : 2;  ///< along each axis
  static constexpr int samples = (parts + 1) * (parts + 1) * (Dimensions == 3 ? parts + 1 : 1);
  static constexpr int corners = Dimensions + 1;
  static constexpr double simplices_a_face = Dimensions == 2 ? parts : 2 * parts * parts;
  using Simplex = Array<Cell, corners>;

  /// From the node, in cells.
  static Point offset_of(const Cell& corner) {
    return 1.0 / parts * to_point(corner) - Point{0.5, 0.5, Dimensions == 3 ? 0.5 : 0};
  }

  double clearance(const Cell& corner) const {
    return clearances_[(corner[2] * (parts + 1) + corner[1]) * (parts + 1) + corner[0]];
  }

  double weight_at(double offset) const {
    return grid_.weight_at(centre_[0] / grid_.spacing + offset);
  }

  // Each simplex is a path from the part's outermost corner to its innermost, one axis at a time.
  // So the cell keeps its symmetries.
  void cut_part(const Cell& part) {
    bool has_fluid = false;
    for (int i = 0; i < 1 << Dimensions; ++i)
      has_fluid = has_fluid || clearance(moved(part, {i % 2, i / 2 % 2, i / 4})) > 0;
    if (!has_fluid) return;
    const double ring = weight_at((part[0] + 0.5) / parts - 0.5) / weight_at(0);
    Cell axes{0, 1, 2};
    do {
      Simplex simplex{};
      for (int axis = 0; axis < Dimensions; ++axis)
        simplex[0][axis] = part[axis] + (2 * part[axis] < parts ? 0 : 1);
      for (int i = 0; i < Dimensions; ++i) {
        simplex[i + 1] = simplex[i];
        simplex[i + 1][axes[i]] += 2 * part[axes[i]] < parts ? 1 : -1;
      }
      cut_simplex(simplex, axes, ring);
    } while (std::next_permutation(axes.item, axes.item + Dimensions));
  }

  void cut_simplex(const Simplex& simplex, const Cell& axes, double ring) {
    Doubles<corners> levels{};
    for (int i = 0; i < corners; ++i) levels[i] = clearance(simplex[i]);
    cut_.fluid += ring * positive_share(levels) / (simplices_a_face * Dimensions * parts);

    const int last = axes[Dimensions - 1];
    if (simplex[0][last] % parts == 0) {
      Doubles<Dimensions> on_face{};
      std::copy_n(levels.item, Dimensions, on_face.item);
      cut_.apertures[wall_at(last, simplex[0][last] > 0)] +=
          (last == 0 ? 1 : ring) * positive_share(on_face) / simplices_a_face;
    }

    Array<Point, 4> ends{};
    int count = 0;
    for (int a = 0; a < corners; ++a) {
      for (int b = 0; b < corners && levels[a] > 0; ++b) {
        if (levels[b] > 0) continue;
        const Point from = offset_of(simplex[a]);
        ends[count++] = from + zero_share(levels[a], levels[b]) * (offset_of(simplex[b]) - from);
      }
    }
    if (count == 0) return;
    Point slope{};
    for (int i = 0; i < Dimensions; ++i)
      slope[axes[i]] =
          (levels[i + 1] - levels[i]) * (simplex[i + 1][axes[i]] - simplex[i][axes[i]]);
    add_wall(ends, count, direction_of(slope));
  }

  void add_wall(const Array<Point, 4>& ends, int count, const Point& normal) {
    Point middle{};
    for (int i = 0; i < count; ++i) middle = middle + 1.0 / count * ends[i];
    const double size = count == 2   ? norm(ends[1] - ends[0])
                        : count == 3 ? norm(cross(ends[1] - ends[0], ends[2] - ends[0])) / 2
                                     : norm(cross(ends[3] - ends[0], ends[2] - ends[1])) / 2;
    const double area = size * weight_at(middle[0]);
    if (area < 1e-12) return;
    WallPiece{coating_at_(centre_ + grid_.spacing * middle), area, area * normal,
              -area * dot(middle, normal)}
        .add_to(cut_.pieces);
  }

  const Grid& grid_;
  Point centre_;
  const CoatingAt& coating_at_;
  Doubles<samples> clearances_{};
  CellCut cut_;
};

}  // namespace

void WallPiece::add_to(std::vector<WallPiece>& pieces) const {
  for (WallPiece& other : pieces) {
    if (other.coating.solid != coating.solid || other.coating.material != coating.material)
      continue;
    other = {coating, other.area + area, other.normal + normal, other.distance + distance};
    return;
  }
  pieces.push_back(*this);
}

CellCut cut_cell(const SolidUnion& solids, const Cell& cell, const CoatingAt& coating_at) {
  return solids.grid().dimensions == 2 ? CellCutter<2>(solids, cell, coating_at).cut()
                                       : CellCutter<3>(solids, cell, coating_at).cut();
}

}  // namespace menisca
