#include <menisca/boundary/faces.hpp>

namespace menisca {

namespace {

std::vector<Face> list_faces(Wall wall, const Block& block) {
  const int axis = axis_of(wall);
  Cell step = block.origin;
  step[axis] += is_high(wall) ? -1 : 1;
  const int beside_wall = is_high(wall) ? block.grid.cells[axis] - 1 : 0;

  std::vector<Face> faces;
  for_each_rim_cell(block, 0, [&](const Cell& cell) {
    if (cell[axis] == beside_wall) faces.push_back({block.node(cell), block.node(step)});
  });
  return faces;
}

}  // namespace

LayeredList<Face> faces_of(Wall wall, const Block& block) {
  return {name_of(wall), list_faces(wall, block), block.layers(),
          [](const Face& face) { return face.node.layer; }};
}

LayeredList<FacePack> face_packs_of(Wall wall, const Block& block) {
  std::vector<FacePack> packs;
  for (const Face& face : list_faces(wall, block)) {
    if (packs.empty() || packs.back().count == pack_size ||
        packs.back().nodes[0].layer != face.node.layer) {
      std::fill_n(packs.emplace_back().nodes.item, pack_size, face.node);
    }
    packs.back().nodes[packs.back().count++] = face.node;
  }
  return {name_of(wall), std::move(packs), block.layers(),
          [](const FacePack& pack) { return pack.nodes[0].layer; }};
}

}  // namespace menisca
