#pragma once

#include <menisca/detail/core/fields/margins.hpp>

namespace menisca {

/// The operator -div(k grad q) + c q, summed over the cell that `q` points to. k(axis, side) is the
/// conductance of a face. From differences, so that round-off leaves a constant without any
/// outflow.
template <int Dimensions, class T, class Conductance>
MENISCA_POINTWISE T outflow_of_cell(const T* q, const Array<Index, 3>& stride, T sink,
                                    const Conductance& k) {
  T sum = sink * *q;
  unroll<Dimensions>([&](int axis) {
    const Index step = axis == 0 ? 1 : stride[axis];
    sum += k(axis, 0) * (*q - q[-step]) + k(axis, 1) * (*q - q[step]);
  });
  return sum;
}

/// That operator's conductance on each face, and its sink.
template <int Dimensions, class T = float>
struct Conductances {
  Array<T*, 3> k;
  T* sink;
  T sink_factor;  ///< 0 if there is none: a masked load from a null pointer would take far longer
  Array<Index, 3> stride;

  MENISCA_POINTWISE T outflow(const T* q, Index at) const {
    return outflow_of_cell<Dimensions>(q + at, stride, sink_factor * sink[at],
                                       [&](int axis, int side) MENISCA_INNER_LAMBDA {
                                         return k[axis][at + side * (axis == 0 ? 1 : stride[axis])];
                                       });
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
