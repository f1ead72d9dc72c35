#pragma once

#include <menisca/detail/core/math/array.hpp>
#include <optional>

namespace menisca {

enum class Loops {
  automatic,  ///< a wavefront on CPUs, and flat on a GPU
  flat,       ///< one launch a stage, as on a GPU
};

/// How a model uses the machine. None of this changes a result beyond round-off.
struct Execution {
  Loops loops = Loops::automatic;
  std::optional<int> threads;  ///< at most this many; by default all that the grid can keep busy
  std::optional<Cell> ranks;   ///< the number of blocks along each axis
};

}  // namespace menisca
