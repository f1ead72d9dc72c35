#pragma once

#include <menisca/detail/core/grid/grid.hpp>
#include <menisca/detail/core/grid/node.hpp>

namespace menisca {

/// The nodes from `begin` up to, but not including, `end`.
struct Region {
  Node begin, end;

  Index count() const {
    const auto span = [](Index from, Index to) { return to > from ? to - from : 0; };
    return span(begin.x, end.x) * span(begin.row, end.row) * span(begin.layer, end.layer);
  }

  MENISCA_POINTWISE bool holds(Node node) const {
    return node.x >= begin.x && node.x < end.x && node.row >= begin.row && node.row < end.row &&
           node.layer >= begin.layer && node.layer < end.layer;
  }

  /// The rows of all layers, counted from 0.
  MENISCA_POINTWISE Index row_of(Node node) const {
    return (node.layer - begin.layer) * (end.row - begin.row) + node.row - begin.row;
  }
};

/// The part of the grid that one rank holds, and how its nodes lie in memory.
struct Block {
  Grid grid;
  Cell origin{};
  Cell size{};
  Index row_stride = 0;    ///< from a node to the same one in the next row
  Index plane_stride = 0;  ///< from a component to the next, within a layer

  Block() = default;
  Block(const Grid& whole, const Cell& first, const Cell& extent);

  MENISCA_POINTWISE int layer_axis() const { return grid.dimensions - 1; }
  MENISCA_POINTWISE int layers() const { return size[layer_axis()]; }
  MENISCA_POINTWISE int rows() const { return grid.dimensions == 3 ? size[1] : 1; }
  Region interior() const { return {{0, 0, 0}, {size[0], rows(), layers()}}; }

  MENISCA_POINTWISE Cell cell(Node node) const {
    const auto x = static_cast<int>(node.x) + origin[0];
    const auto layer = static_cast<int>(node.layer) + origin[layer_axis()];
    if (grid.dimensions == 2) return {x, layer, 0};
    return {x, static_cast<int>(node.row) + origin[1], layer};
  }
  MENISCA_POINTWISE Node node(const Cell& cell) const {
    return {cell[0] - origin[0], grid.dimensions == 3 ? cell[1] - origin[1] : 0,
            cell[layer_axis()] - origin[layer_axis()]};
  }
  MENISCA_POINTWISE Point position(Node node) const { return grid.position(cell(node)); }

  /// The Grid::weight_at of a node's cell, and of its face towards the high or low end of an axis.
  MENISCA_POINTWISE double weight(Node node) const { return grid.weight_at(cell(node)[0] + 0.5); }
  MENISCA_POINTWISE double face_weight(Node node, int axis, bool is_high) const {
    return axis == 0 ? grid.weight_at(cell(node)[0] + (is_high ? 1 : 0)) : weight(node);
  }
  MENISCA_POINTWISE double cell_volume(Node node) const {
    return weight(node) * grid.cell_volume();
  }
  /// Those of the fluid alone.
  MENISCA_POINTWISE double fluid_weight(const CutNode& node) const {
    return weight(node) * node.volume;
  }
  MENISCA_POINTWISE double fluid_volume(const CutNode& node) const {
    return fluid_weight(node) * grid.cell_volume();
  }

  bool holds(const Cell& cell) const;
};

/// Calls body(cell) for the block's outermost nodes (margin 0) or its ghost nodes (margin 1).
template <class Body>
void for_each_rim_cell(const Block& block, int margin, const Body& body) {
  Cell first{};
  Cell last{};
  for (int axis = 0; axis < block.grid.dimensions; ++axis) {
    first[axis] = block.origin[axis] - margin;
    last[axis] = block.origin[axis] + block.size[axis] - 1 + margin;
  }
  for (int z = first[2]; z <= last[2]; ++z) {
    for (int y = first[1]; y <= last[1]; ++y) {
      const bool whole_row = y == first[1] || y == last[1] ||
                             (block.grid.dimensions == 3 && (z == first[2] || z == last[2]));
      const int stride = whole_row || last[0] == first[0] ? 1 : last[0] - first[0];
      for (int x = first[0]; x <= last[0]; x += stride) body(Cell{x, y, z});
    }
  }
}

}  // namespace menisca
