#pragma once

#include <functional>
#include <menisca/detail/boundary/geometry/box.hpp>
#include <menisca/detail/core/grid/layered_list.hpp>
#include <optional>

namespace menisca {

/// A piece of wall within one node's cell. A node can have several.
struct Face {
  Node node;          ///< the fluid node beside it
  Node inward;        ///< the step from the solid into the fluid
  Point normal = {};  ///< into the fluid
  double area = 0;
  int material = 0;
  double share = 1;  ///< of the node's face on that wall, which patches may split
  /// From the wall to the node, in cells. It is negative if the node lies within a solid.
  double distance = 0.5;
  double fluid_share = 1;  ///< the node's CutNode::volume
  /// Whether it lies in a corner or a narrow gap that a solid makes.
  bool is_sheltered = false;
  int solid = -1;  ///< the index of the solid that it is on, if any

  MENISCA_POINTWISE Node second_node() const {
    return {node.x + inward.x, node.row + inward.row, node.layer + inward.layer};
  }
};

/// A source of faces. Physics sees walls only through these, and so does not know their shape.
struct Surface {
  /// Those in one rank's block.
  std::function<std::vector<Face>(const Block&)> faces;
  std::function<double(const Point&)> distance;
  int material = 0;               ///< where no patch covers it
  std::optional<Wall> side = {};  ///< if it is a side of the box
  std::vector<int> patch_materials = {};
  /// That of the nearest point of the surface.
  std::function<int(const Point&)> material_under = [bare = material](const Point& /*point*/) {
    return bare;
  };

  std::vector<int> materials() const {
    std::vector<int> all = patch_materials;
    all.push_back(material);
    return all;
  }
};

Surface surface_of(Wall side, const Grid& grid, int material);

/// This rank's faces on a side of the box. No two share a node.
LayeredList<Face> faces_of(Wall side, const Block& block);

}  // namespace menisca
