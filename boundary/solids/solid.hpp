#pragma once

#include <menisca/detail/boundary/geometry/zone.hpp>

namespace menisca {

/// A rigid body at rest. Where solids overlap, the later one's material shows.
struct Solid {
  Zone zone;
  double slip_length = 0;
  /// The index of an earlier solid whose wall law this one has too. Each law takes time in a step,
  /// so the grains of a pack should share one.
  std::optional<std::size_t> law_of = {};
};

}  // namespace menisca
