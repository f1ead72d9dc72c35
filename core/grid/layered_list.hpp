#pragma once

#include <menisca/detail/core/grid/loops.hpp>

namespace menisca {

/// Items on the device, such as wall faces, grouped by the layer that each belongs to.
template <class T>
class LayeredList {
 public:
  LayeredList() = default;

  template <class LayerOf>
  LayeredList(const std::string& label, std::vector<T> items, int layers, const LayerOf& layer_of)
      : first_(layers + 1) {
    const auto is_lower = [&](const T& a, const T& b) { return layer_of(a) < layer_of(b); };
    if (!std::is_sorted(items.begin(), items.end(), is_lower))
      std::stable_sort(items.begin(), items.end(), is_lower);
    for (const T& item : items) ++first_[layer_of(item) + 1];
    for (int layer = 0; layer < layers; ++layer) first_[layer + 1] += first_[layer];
    items_ = to_device(label, items);
  }

  FlatList<T> all() const { return FlatList<T>(items_); }
  int layers() const { return static_cast<int>(first_.size()) - 1; }
  const T* begin(int layer) const { return items_.data() + first_[layer]; }
  const T* end(int layer) const { return begin(layer + 1); }

 private:
  DeviceArray<T> items_;
  std::vector<Index> first_;
};

}  // namespace menisca
