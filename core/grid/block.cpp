#include <menisca/detail/core/grid/block.hpp>

namespace menisca {

Block::Block(const Grid& whole, const Cell& first, const Cell& extent)
    : grid(whole), origin(first), size(extent) {
  // Rows start on cache lines. A row's left ghost lies in the padding of the row before.
  constexpr Index line = reals_a_cache_line;
  const Index lines_per_row = (size[0] + 2 + line - 1) / line;
  Index lines_per_plane = lines_per_row * (grid.dimensions == 3 ? size[1] + 2 : 1);
  // Components a multiple of 4 kB apart would compete for the same cache sets.
  const auto collides = [](Index lines) { return lines % 2 == 0 || (lines + 4) % 64 < 9; };
  while (lines_per_plane > 32 && collides(lines_per_plane)) ++lines_per_plane;
  row_stride = lines_per_row * line;
  plane_stride = lines_per_plane * line;
}

bool Block::holds(const Cell& cell) const {
  for (int axis = 0; axis < 3; ++axis) {
    if (cell[axis] < origin[axis] || cell[axis] >= origin[axis] + size[axis]) return false;
  }
  return true;
}

}  // namespace menisca
