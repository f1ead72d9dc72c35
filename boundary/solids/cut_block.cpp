#include <menisca/detail/boundary/solids/cut_block.hpp>
#include <menisca/detail/core/parallel/device.hpp>

namespace menisca {

namespace {

constexpr double least_fluid_for_flow = 0.1;

/// A ghost is cut as the cell that it stands for is, to the last bit.
CellCut cut_of_image(const SolidUnion& solids, Cell cell, const CoatingAt& coating_at) {
  const Grid& grid = solids.grid();
  Array<bool, 3> is_mirrored{};
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    const int count = grid.cells[axis];
    const int period = grid.periodic[axis] ? count : 2 * count;
    cell[axis] = (cell[axis] + 2 * period) % period;
    is_mirrored[axis] = cell[axis] >= count;
    if (is_mirrored[axis]) cell[axis] = period - 1 - cell[axis];
  }
  CellCut cut = cut_cell(solids, cell, coating_at);
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    if (is_mirrored[axis])
      std::swap(cut.apertures[wall_at(axis, false)], cut.apertures[wall_at(axis, true)]);
  }
  return cut;
}

}  // namespace

CutBlock::CutBlock(const SolidUnion& solids, const Block& block, const CoatingAt& coating_at)
    : dimensions_(block.grid.dimensions) {
  const Grid& grid = block.grid;
  const Cell ghosts{2, 2, dimensions_ == 3 ? 2 : 0};
  first_ = moved(block.origin, ghosts, -1);
  counts_ = moved(block.size, ghosts, 2);
  rows_.resize(static_cast<std::size_t>(counts_[1]) * counts_[2]);
  carries_flow_.resize(rows_.size() * counts_[0]);
  for_each_on_host("cut cells", static_cast<Index>(rows_.size()), [&](Index number) {
    Row& row = rows_[number];
    row.entries.resize(counts_[0]);
    for (int x = 0; x < counts_[0]; ++x) {
      const Cell cell = moved(first_, {x, static_cast<int>(number % counts_[1]),
                                       static_cast<int>(number / counts_[1])});
      const double depth = solids.depth(grid.position(cell));
      row.entries[x] = depth < 0 ? all_fluid : all_solid;
      if (std::abs(depth) > 1.2 * grid.spacing) continue;
      CellCut cut = cut_of_image(solids, cell, coating_at);
      row.entries[x] = cut.fluid > 0 ? all_fluid : all_solid;
      if (cut.pieces.empty()) continue;
      row.entries[x] = static_cast<int>(row.cuts.size());
      row.cuts.push_back(std::move(cut));
    }
    for (int x = 0; x < counts_[0]; ++x) {
      const CellCut& cut = cut_in(row, x);
      carries_flow_[number * counts_[0] + x] =
          static_cast<char>(cut.has_fluid_centre && cut.fluid >= least_fluid_for_flow);
    }
  });
}

double CutBlock::aperture(const Cell& cell, Wall towards) const {
  const Wall back = wall_at(axis_of(towards), !is_high(towards));
  return std::min((*this)[cell].apertures[towards],
                  (*this)[moved(cell, step_towards(towards))].apertures[back]);
}

bool CutBlock::is_far_from_solids(const Cell& cell) const {
  const int deep = dimensions_ == 3 ? 1 : 0;
  for (int z = -deep; z <= deep; ++z) {
    for (int y = -1; y <= 1; ++y) {
      const int* const near = &rows_[row_of(moved(cell, {0, y, z}))].entries[cell[0] - first_[0]];
      if (near[-1] != all_fluid || near[0] != all_fluid || near[1] != all_fluid) return false;
    }
  }
  return true;
}

}  // namespace menisca
