#pragma once

#include <menisca/detail/core/solvers/conductances.hpp>
#include <vector>

namespace menisca {

/// One V-cycle of a geometric multigrid on cell centres, in single precision, as a preconditioner.
/// Each level joins two cells along each axis, and leaves an odd last one by itself. Ranks coarsen
/// their own blocks until those are tiny, and from there each holds the whole box.
class Multigrid {
 public:
  struct Level {
    Layout layout;
    Margins margins;
    StoredConductances conductances;
    /// The inverse and the source are 0 in ghosts, and in cells that no face leads to. Between
    /// cycles, the spare array is free.
    Padded<float> inverse_diagonal, source, solution, spare;
    /// This rank's cells of the finer level, once they are joined. They are all cells, unless this
    /// is the first level that holds the whole box.
    Sites joined;
    bool is_gathered = false;
    /// For each face along each axis, the finer level's distance across it over this level's.
    std::array<DeviceArray<float>, 3> nearness;
  };

  /// The margin is that of the finest level.
  Multigrid(const Decomposition& decomposition, const Execution& execution,
            const AtEnds<bool>& is_open, bool has_sink, int margin = 1);

  /// Its conductances and its source are the caller's to set, and its solution is the result.
  const Level& finest() const { return levels_.front(); }
  /// Derives the other levels' conductances, from those of the finest that have changed.
  void coarsen(CellBox changed = {});
  /// Returns the product of source and solution.
  double cycle();

  /// About as many as all levels hold for each of the finest's cells.
  static constexpr int floats_a_cell(int dimensions, bool has_sink) {
    return (4 + dimensions + (has_sink ? 1 : 0)) * 4 / 3;
  }

 private:
  template <int Dimensions>
  void coarsen_level(const Level& fine, Level& coarse, const CellBox& changed);
  template <int Dimensions>
  double cycle_from(std::size_t number);

  std::vector<Level> levels_;
  /// A coarse cell at an odd end also adds to the ghost there, which must stay 0.
  Margins::Mirrors beyond_open_ends_;
};

}  // namespace menisca
