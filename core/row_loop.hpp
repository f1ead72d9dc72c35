#pragma once

#include <menisca/core/loops.hpp>

namespace menisca {

namespace detail {

/// Sums gather in this many lanes, in an order that no vector width or thread count changes.
/// OpenMP's own reduction would make GCC gather every load.
inline constexpr Index lanes = 64;

// The kernel's call is kept out of the simd loop's own scope: OpenMP would make an array of each
// local there, and then fail to vectorise.
template <class Kernel>
MENISCA_POINTWISE void visit(const Kernel& kernel, Index x, Index row, Index layer) {
  kernel(Node{x, row, layer});
}

template <int N, class Kernel>
MENISCA_POINTWISE void visit(const Kernel& kernel, Index x, Index row, Index layer, double* lane) {
  const Vector<N> terms = kernel(Node{x, row, layer});
  unroll<N>([&](int i) { lane[i * lanes] += terms[i]; });
}

}  // namespace detail

/// The row pattern: one layer on the calling thread, vectorised along x. The kernel comes by
/// value, so that the compiler knows that no store changes it.
template <class Kernel>
MENISCA_FLATTEN void for_each_in_layer(const Block& block, Index layer, const Kernel kernel,
                                       double* sums) {
  using detail::lanes;
  constexpr int terms = terms_in<ResultOf<FlatNodes, Kernel>>;
  const Index width = block.size[0];
  const Index rows = block.rows();
  if constexpr (terms == 0) {
    for (Index row = 0; row < rows; ++row) {
#pragma omp simd
      for (Index x = 0; x < width; ++x) detail::visit(kernel, x, row, layer);
    }
  } else {
    alignas(64) double partial[terms * lanes] = {};
    for (Index row = 0; row < rows; ++row) {
      for (Index first = 0; first < width; first += lanes) {
        const Index count = std::min(lanes, width - first);
#pragma omp simd
        for (Index i = 0; i < count; ++i) {
          detail::visit<terms>(kernel, first + i, row, layer, partial + i);
        }
      }
    }
    for (int term = 0; term < terms; ++term) {
      double* lane = partial + term * lanes;
      unroll<6>([&](int fold) {
        const Index half = lanes >> (fold + 1);
        for (Index i = 0; i < half; ++i) lane[i] += lane[i + half];
      });
      sums[term] = lane[0];
    }
  }
}

}  // namespace menisca
