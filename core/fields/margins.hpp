#pragma once

#include <array>
#include <menisca/detail/core/grid/decomposition.hpp>
#include <menisca/detail/core/grid/layout.hpp>
#include <menisca/detail/core/parallel/device.hpp>
#include <optional>
#include <vector>

namespace menisca {

/// Something for the low and the high end of each axis.
template <class T>
using AtEnds = std::array<std::array<T, 2>, 3>;

/// A ghost beyond a side of the box is `factor` times its image within, plus `offset`.
struct Mirror {
  double factor = 1, offset = 0;
  bool is_on_side = false;  ///< for values on the faces that the side is made of
};

/// Fills the ghosts of arrays in a Layout: from other ranks, across periodic sides, and off
/// mirrors.
class Margins {
 public:
  using Mirrors = AtEnds<std::optional<Mirror>>;

  Margins() = default;
  /// For this rank's part, which must be no thinner than the margin where another rank lies beside
  /// it.
  Margins(const Layout& layout, const Decomposition& decomposition);
  /// For a layout that holds the whole box.
  Margins(const Layout& layout, const Array<bool, 3>& periodic);

  /// Whether an end of the block is a side of the box that is not periodic.
  bool is_side(int axis, int end) const { return neighbours_[axis][end] == nobody; }

  /// This rank's cells, or faces, along such a side. It may have none.
  Sites side(int axis, int end, bool of_faces) const {
    const int place = end == 0 ? 0 : layout_.size[axis] - (of_faces ? 0 : 1);
    return layout_.cells().with(axis, place, place + (is_side(axis, end) ? 1 : 0));
  }

  /// Fills so many layers, edges and corners too. Ghosts beyond a side without a mirror count as
  /// cells of the block. `values` points to the first cell. Only the images of the cells that
  /// have changed need be renewed. All ranks call it.
  template <class T>
  void fill(T* values, int depth, const Mirrors& mirrors = {}, const CellBox& changed = {}) const;
  /// The same for all layers of a whole array on the host.
  void fill(std::vector<Real>& values, const Mirrors& mirrors) const;

 private:
  static constexpr int nobody = -1;

  template <class T>
  void trade(T* values, const Sites& across, int axis, int depth) const;

  Layout layout_;
  AtEnds<int> neighbours_{};
  mutable DeviceArray<double> packed_;
  mutable std::array<std::vector<double>, 2> sent_, received_;
};

/// The same mirror on every side.
Margins::Mirrors mirrors_all_round(const Mirror& mirror = {});
/// For a vector's component along an axis, given the mirrors of a scalar.
Margins::Mirrors odd_across(int axis, Margins::Mirrors mirrors);

/// An array in a Layout, of zeros at first.
template <class T>
class Padded {
 public:
  Padded() = default;
  Padded(const std::string& label, const Layout& layout, int components = 1)
      : values_(label, layout.length * components), first_(layout.first), length_(layout.length) {}

  /// A component's first cell, or null if there is no array.
  T* data(int component = 0) const {
    return length_ > 0 ? values_.data() + first_ + component * length_ : nullptr;
  }
  const DeviceArray<T>& values() const { return values_; }
  /// Of a vector that starts at a component.
  Array<T*, 3> along_axes(int dimensions, int first = 0) const {
    return {data(first), data(first + 1), data(first + dimensions - 1)};
  }

 private:
  DeviceArray<T> values_;
  Index first_ = 0, length_ = 0;
};

}  // namespace menisca
