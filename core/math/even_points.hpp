#pragma once

#include <cmath>
#include <menisca/detail/core/math/array.hpp>

namespace menisca {

/// Point i of a sequence that fills the unit cube evenly, and falls in step with no lattice. The
/// strides are the powers of 1 / g, where g^4 = g + 1.
inline Point evenly_spread(std::size_t i) {
  Point point{0.8191725133961645, 0.6710436067037893, 0.5497004779019703};
  for (double& x : point.item) x = std::fmod(0.5 + static_cast<double>(i) * x, 1);
  return point;
}

}  // namespace menisca
