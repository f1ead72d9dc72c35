#pragma once

#include <menisca/boundary/sides.hpp>
#include <menisca/core/layered_list.hpp>

namespace menisca {

/// A cell face that lies on a solid.
struct Face {
  Node node;    ///< the fluid node beside it
  Node inward;  ///< the step from the solid into the fluid
  MENISCA_POINTWISE Node second_node() const {
    return {node.x + inward.x, node.row + inward.row, node.layer + inward.layer};
  }
};

/// This rank's faces on a wall. No two share a node.
LayeredList<Face> faces_of(Wall wall, const Block& block);

/// The nodes beside some faces of one layer, to be computed as one vector.
struct FacePack {
  Array<Node, pack_size> nodes;  ///< past `count`, the first one again
  int count;
};

LayeredList<FacePack> face_packs_of(Wall wall, const Block& block);

}  // namespace menisca
