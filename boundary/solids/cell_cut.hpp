#pragma once

#include <menisca/detail/boundary/geometry/box.hpp>
#include <menisca/detail/boundary/solids/union.hpp>

namespace menisca {

/// Which solid a point of the surface is on, and with which material.
struct Coating {
  int solid, material;
};
using CoatingAt = std::function<Coating(const Point&)>;

/// All of one Coating in one cell. The members are sums over its parts, each by its area.
struct WallPiece {
  Coating coating;
  double area = 0;  ///< in units of Grid::face_area
  Point normal{};
  double distance = 0;  ///< from the wall to the node, in cells

  void add_to(std::vector<WallPiece>& pieces) const;
};

/// What the solids leave of one cell. In axisymmetry, the shares are those of its ring.
struct CellCut {
  double fluid = 0;
  PerWall<double> apertures{};  ///< the open share of each face
  bool has_fluid_centre = false;
  std::vector<WallPiece> pieces = {};
};

/// The depth is taken as linear on a few dozen simplices, so that planes are exact.
CellCut cut_cell(const SolidUnion& solids, const Cell& cell, const CoatingAt& coating_at);

}  // namespace menisca
