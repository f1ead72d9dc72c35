#pragma once

#include <menisca/detail/boundary/solids/cell_cut.hpp>
#include <menisca/detail/core/grid/block.hpp>

namespace menisca {

/// The CellCut of each cell of a block, and of two layers of ghosts around it.
class CutBlock {
 public:
  CutBlock(const SolidUnion& solids, const Block& block, const CoatingAt& coating_at);

  const CellCut& operator[](const Cell& cell) const {
    return cut_in(rows_[row_of(cell)], cell[0] - first_[0]);
  }

  /// Whether its node lies in the fluid, and in more than a crack.
  bool carries_flow(const Cell& cell) const {
    return carries_flow_[row_of(cell) * counts_[0] + cell[0] - first_[0]] != 0;
  }

  /// The open share of the face between a cell and the next, which both agree on.
  double aperture(const Cell& cell, Wall towards) const;

  /// Whether the cell and all that touch it are untouched by solids.
  bool is_far_from_solids(const Cell& cell) const;

 private:
  static constexpr int all_fluid = -1, all_solid = -2;
  struct Row {
    std::vector<int> entries;
    std::vector<CellCut> cuts;
  };

  const CellCut& cut_in(const Row& row, int place) const {
    const int entry = row.entries[place];
    return entry >= 0 ? row.cuts[entry] : entry == all_fluid ? fluid_ : solid_;
  }
  Index row_of(const Cell& cell) const {
    return Index{cell[2] - first_[2]} * counts_[1] + cell[1] - first_[1];
  }

  int dimensions_;
  Cell first_, counts_;
  std::vector<Row> rows_;
  std::vector<char> carries_flow_;  ///< apart from the cuts, as it is asked for far more often
  CellCut fluid_{1, {{1, 1, 1, 1, 1, 1}}, true}, solid_;
};

}  // namespace menisca
