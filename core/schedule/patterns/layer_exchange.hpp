#pragma once

#include <menisca/detail/core/fields/field.hpp>

namespace menisca {

/// Trades a field's halo with other ranks, some layers at a time. Ranks that share a layer must
/// name the same layers. All that concerns the block's first and last layer goes with layer 0.
class LayerExchange {
 public:
  LayerExchange(Field& field, int tag);

  void start(const std::vector<int>& layers);
  void finish(const std::vector<int>& layers);

 private:
  struct Channel {
    int rank;
    std::vector<std::vector<Copy>> by_layer;
    std::vector<double> message;
  };

  std::vector<Channel> channels(const std::vector<HaloPlan::Peer>& peers,
                                const DeviceArray<Copy>& copies, Slot Copy::*own_end) const;
  void fit_message(Channel& channel, const std::vector<int>& layers) const;

  Field* field_;
  int tag_;
  std::vector<Channel> outgoing_, incoming_;
  world::Messages messages_;
};

}  // namespace menisca
