#pragma once

#include <menisca/detail/core/fields/margins.hpp>

namespace menisca {

/// The operator -div(k grad q) + c q, summed over each cell: a conductance on each face, and a
/// sink.
template <int Dimensions, class T = float>
struct Conductances {
  Array<T*, 3> k;
  T* sink;
  T sink_factor;  ///< 0 if there is none: a masked load from a null pointer would take far longer
  Array<Index, 3> stride;

  /// From differences, so that round-off leaves a constant without any outflow.
  MENISCA_POINTWISE T outflow(const T* q, Index at) const {
    T sum = sink_factor * sink[at] * q[at];
    unroll<Dimensions>([&](int axis) {
      const Index step = axis == 0 ? 1 : stride[axis];
      sum += k[axis][at] * (q[at] - q[at - step]) + k[axis][at + step] * (q[at] - q[at + step]);
    });
    return sum;
  }

  MENISCA_POINTWISE T diagonal(Index at) const {
    T sum = sink_factor * sink[at];
    unroll<Dimensions>([&](int axis) { sum += k[axis][at] + k[axis][at + stride[axis]]; });
    return sum;
  }
};

/// The arrays behind those.
struct StoredConductances {
  Padded<float> k, sink;
  Array<Index, 3> stride{};

  StoredConductances() = default;
  StoredConductances(const Layout& layout, bool has_sink)
      : k("conductances", layout, layout.dimensions),
        sink(has_sink ? Padded<float>("sink", layout) : Padded<float>()),
        stride(layout.stride) {}

  template <int Dimensions>
  Conductances<Dimensions> view() const {
    const bool has_sink = sink.data() != nullptr;
    return {{k.data(0), k.data(1), k.data(Dimensions - 1)},
            has_sink ? sink.data() : k.data(),
            has_sink ? 1.0F : 0.0F,
            stride};
  }
};

}  // namespace menisca
