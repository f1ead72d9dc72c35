#include <menisca/detail/core/schedule/patterns/layer_exchange.hpp>

namespace menisca {

LayerExchange::LayerExchange(Field& field, int tag) : field_(&field), tag_(tag) {
  const HaloPlan& plan = field.halo_plan();
  outgoing_ = channels(plan.receivers, plan.outgoing, &Copy::from);
  incoming_ = channels(plan.senders, plan.incoming, &Copy::to);
}

std::vector<LayerExchange::Channel> LayerExchange::channels(
    const std::vector<HaloPlan::Peer>& peers, const DeviceArray<Copy>& copies,
    Slot Copy::*own_end) const {
  const int layers = field_->block().layers();
  std::vector<Channel> all;
  for (const HaloPlan::Peer& peer : peers) {
    Channel& channel = all.emplace_back();
    channel.rank = peer.rank;
    channel.by_layer.resize(layers);
    std::for_each_n(copies.data() + peer.first, peer.count, [&](const Copy& copy) {
      const int layer = (copy.*own_end).layer;
      channel.by_layer[layer > 0 && layer < layers - 1 ? layer : 0].push_back(copy);
    });
  }
  return all;
}

void LayerExchange::fit_message(Channel& channel, const std::vector<int>& layers) const {
  std::size_t count = 0;
  for (const int layer : layers) count += channel.by_layer[layer].size();
  channel.message.resize(count * field_->halo_copy().components);
}

void LayerExchange::start(const std::vector<int>& layers) {
  const HaloCopy halo = field_->halo_copy();
  for (Channel& channel : incoming_) {
    fit_message(channel, layers);
    if (!channel.message.empty())
      messages_.receive(channel.message.data(), channel.message.size(), channel.rank, tag_);
  }
  for (Channel& channel : outgoing_) {
    fit_message(channel, layers);
    double* next = channel.message.data();
    for (const int layer : layers) {
      for (const Copy& copy : channel.by_layer[layer]) {
        for (int i = 0; i < halo.components; ++i) *next++ = halo.at(copy.from, i);
      }
    }
    if (!channel.message.empty())
      messages_.send(channel.message.data(), channel.message.size(), channel.rank, tag_);
  }
}

void LayerExchange::finish(const std::vector<int>& layers) {
  messages_.wait();
  const HaloCopy halo = field_->halo_copy();
  for (const Channel& channel : incoming_) {
    const double* next = channel.message.data();
    for (const int layer : layers) {
      for (const Copy& copy : channel.by_layer[layer]) {
        halo.fill(copy, [&](int component) -> const double& { return next[component]; });
        next += halo.components;
      }
    }
  }
}

}  // namespace menisca
