#include <map>
#include <menisca/detail/boundary/geometry/wall_nodes.hpp>
#include <tuple>

namespace menisca {

std::vector<WallNode> wall_nodes(const std::vector<Surface>& surfaces, int material,
                                 const Block& block) {
  struct Sums {
    double area = 0, excess_distance = 0, fluid_share = 1;
    bool is_sheltered = false;
  };
  std::map<std::tuple<Index, Index, Index>, Sums> gathered;  // in the order of memory
  for (const Surface& surface : surfaces) {
    for (const Face& face : surface.faces(block)) {
      if (face.material != material) continue;
      Sums& sums = gathered[{face.node.layer, face.node.row, face.node.x}];
      sums = {sums.area + face.area, sums.excess_distance + face.area * (face.distance - 0.5),
              face.fluid_share, sums.is_sheltered || face.is_sheltered};
    }
  }
  const Grid& grid = block.grid;
  std::vector<WallNode> nodes;
  for (const auto& [place, sums] : gathered) {
    const Node node{std::get<2>(place), std::get<1>(place), std::get<0>(place)};
    // In shares of a whole cell, so that a whole face gives exactly 1 / dx.
    const double share = sums.area / grid.face_area() / block.weight(node) / sums.fluid_share;
    nodes.push_back({node, sums.area, share / grid.spacing, 0.5 + sums.excess_distance / sums.area,
                     sums.is_sheltered});
  }
  return nodes;
}

LayeredList<FacePack> packed(const std::vector<WallNode>& nodes, const Block& block) {
  std::vector<FacePack> packs;
  for (const WallNode& wall : nodes) {
    if (packs.empty() || packs.back().count == pack_size ||
        packs.back().nodes[0].layer != wall.node.layer) {
      std::fill_n(packs.emplace_back().nodes.item, pack_size, wall.node);
      std::fill_n(packs.back().distance.item, pack_size, wall.distance);
    }
    FacePack& pack = packs.back();
    pack.nodes[pack.count] = wall.node;
    pack.distance[pack.count] = wall.distance;
    pack.is_sheltered[pack.count] = wall.is_sheltered;
    pack.area_per_volume[pack.count++] = wall.area_per_volume;
  }
  return {"wall nodes", std::move(packs), block.layers(),
          [](const FacePack& pack) { return pack.nodes[0].layer; }};
}

}  // namespace menisca
