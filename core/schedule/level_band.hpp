#pragma once

#include <menisca/detail/core/fields/field.hpp>

namespace menisca {

/// Both values are computed, so that a loop has no branch.
MENISCA_POINTWISE Real either(bool is_first, Real first, Real second) {
  return is_first ? first : second;
}

/// How near to a bulk value of 1 a field still has the digits for its shape.
inline constexpr Real least_departure = is_single ? 2e-6 : 1e-7;

/// Without its ends. It holds NaN, so that no short cut hides one.
struct LevelRange {
  Real low, high;
  MENISCA_POINTWISE bool holds(Real value) const { return !(value <= low) && !(value >= high); }
  MENISCA_POINTWISE Real mask(Real value) const { return either(holds(value), 1, 0); }
};

/// The nodes at which a field lies within a range, as those near an interface do. A stage that
/// names a band may run its kernel's outside() at the other nodes, or nothing if there is none.
/// The whole kernel must have the same effect there, to round-off, since a GPU runs it everywhere.
class LevelBand {
 public:
  struct Runs {
    std::vector<NodeRun> inside, outside;
  };

  LevelBand(Field& level, const LevelRange& range) : level_(level), range_(range) {}

  Field& level() const { return level_; }
  void prepare();
  /// Threads may do this for different layers at once.
  void find(int layer);
  /// CutCells::Layer's `whole` or `both`, in two parts.
  const Runs& runs(int layer, bool only_whole) const {
    return only_whole || !level_.cuts()->has_solids() ? whole_[layer] : both_[layer];
  }

 private:
  void split(const std::vector<NodeRun>& all, Runs& runs) const;

  Field& level_;
  LevelRange range_;
  std::vector<Runs> whole_, both_;
};

}  // namespace menisca
