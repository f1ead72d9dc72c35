#pragma once

#include <menisca/detail/core/math/array.hpp>
#include <vector>

namespace menisca {

/// Voxels that are each pore or solid, x fastest.
struct Segmentation {
  Cell counts{1, 1, 1};
  std::vector<bool> is_pore = {};
};

}  // namespace menisca
