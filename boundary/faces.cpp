#include <menisca/boundary/faces.hpp>

namespace menisca {

LayeredList<Face> faces_of(Wall wall, const Block& block) {
  const int axis = axis_of(wall);
  Cell step = block.origin;
  step[axis] += is_high(wall) ? -1 : 1;
  const int beside_wall = is_high(wall) ? block.grid.cells[axis] - 1 : 0;

  std::vector<Face> faces;
  for_each_rim_cell(block, 0, [&](const Cell& cell) {
    if (cell[axis] == beside_wall) faces.push_back({block.node(cell), block.node(step)});
  });
  return {name_of(wall), std::move(faces), block.layers(),
          [](const Face& face) { return face.node.layer; }};
}

}  // namespace menisca
