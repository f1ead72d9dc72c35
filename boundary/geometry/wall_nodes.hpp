#pragma once

#include <menisca/detail/boundary/geometry/faces.hpp>

namespace menisca {

/// All faces of one material at one node. Kernels that add to a node take these: were they to take
/// faces, two threads of a GPU could add to one node at once.
struct WallNode {
  Node node;
  double area;
  double area_per_volume;
  double distance = 0.5;  ///< as of a Face
  bool is_sheltered = false;
};

/// Some wall nodes of one layer, to be computed as one vector.
struct FacePack {
  Array<Node, pack_size> nodes;  ///< past `count`, the first one again
  int count;
  Doubles<pack_size> area_per_volume = {}, distance = {};
  Array<bool, pack_size> is_sheltered = {};
};

/// Gathers the faces of a material by node, from all surfaces.
std::vector<WallNode> wall_nodes(const std::vector<Surface>& surfaces, int material,
                                 const Block& block);

LayeredList<FacePack> packed(const std::vector<WallNode>& nodes, const Block& block);

}  // namespace menisca
