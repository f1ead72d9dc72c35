#pragma once

#include <functional>
#include <menisca/detail/core/fields/field_view.hpp>
#include <menisca/detail/core/grid/decomposition.hpp>
#include <menisca/detail/core/grid/layered_list.hpp>

namespace menisca {

/// A value that this rank needs at the edge of its block, and the node that has it.
struct Need {
  Slot to;
  Image from;
  int tag;    ///< tells the holder which of that node's values is meant
  int layer;  ///< if the holder is this rank, the layer whose turn the copy waits for
};

struct Copy {
  Slot to, from;
  unsigned mirrored_axes;
  int layer = 0;
  int length = 1;  ///< along x; only copies within a rank are longer than 1
};

/// Every copy that fills a halo: across periodic sides, off walls, and between ranks.
struct HaloPlan {
  using Locate = std::function<Slot(const Cell& cell, int tag)>;

  struct Peer {
    int rank;
    std::size_t first, count;
  };

  HaloPlan() = default;
  HaloPlan(const Decomposition& decomposition, const std::vector<Need>& needs,
           const Locate& locate);

  LayeredList<Copy> local;
  // In these, the slot on the message's side holds the position in the message as its offset.
  DeviceArray<Copy> outgoing, incoming;
  std::vector<Peer> receivers, senders;
};

/// The plan for one layer of ghost nodes around the block, with walls as mirrors.
HaloPlan ghost_plan(const Decomposition& decomposition);

/// How a field's component looks in a mirror.
struct Reflection {
  int component;
  Real sign;
};

/// Fills one halo slot. Slots address component 0, and `components` values move together.
struct HaloCopy {
  FieldView field;
  const Reflection* reflections;  ///< [mirrored axes][component]
  int components;

  MENISCA_POINTWISE Real& at(Slot slot, int component) const {
    return field.at(slot.layer, slot.offset + component * field.plane_stride);
  }
  template <class Source>
  MENISCA_POINTWISE void fill(const Copy& copy, const Source& source) const {
    for (int component = 0; component < components; ++component) {
      const Reflection image = reflections[copy.mirrored_axes * components + component];
      Real* const to = &at(copy.to, component);
      const auto* const from = &source(image.component);
      // Most copies are of one value, and setting up a vector loop would take longer than they do.
      if (copy.length == 1) {
        *to = image.sign * *from;
        continue;
      }
      for (int x = 0; x < copy.length; ++x) to[x] = image.sign * from[x];
    }
  }
  MENISCA_POINTWISE void operator()(const Copy& copy) const {
    // A scalar or a population looks the same in a mirror.
    if (components == 1 && copy.length == 1) {
      field[copy.to] = field[copy.from];
      return;
    }
    fill(copy, [&](int component) -> const Real& { return at(copy.from, component); });
  }
  MENISCA_POINTWISE const Real* wanted_soon(const Copy& copy) const { return &at(copy.from, 0); }
};

/// The part of one field's halo that travels between ranks. Work fits between start and finish.
class HaloExchange {
 public:
  void start(const HaloPlan& plan, const HaloCopy& field, int tag);
  void finish(const HaloPlan& plan, const HaloCopy& field);
  bool in_flight() const { return in_flight_; }

 private:
  DeviceArray<double> packed_, unpacked_;
  std::vector<double> sent_, received_;
  world::Messages messages_;
  bool in_flight_ = false;
};

}  // namespace menisca
