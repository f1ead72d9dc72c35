// Where ranks share the layers, each layer needs messages between one depth and the next. So the
// wave moves on by a batch of layers, small enough to stay in cache, and the ranks trade its halos
// after each depth. With D the plan's depth, the 2D - d layers at each end of the block go first,
// since they need the other end, or other ranks' layers.
#include <menisca/detail/core/schedule/loop_pattern.hpp>
#include <menisca/detail/core/schedule/patterns/layer_exchange.hpp>
#include <menisca/detail/core/schedule/patterns/layer_work.hpp>

namespace menisca {
namespace {

/// Fewer layers would leave the threads waiting for messages. All ranks call it.
int batch_size(const Block& block, int threads) {
  constexpr double nodes_a_thread = 4000;
  return static_cast<int>(
      world::max(threads * std::ceil(nodes_a_thread / block.size[0] / block.rows())));
}

class LockstepPattern final : public LoopPattern {
 public:
  LockstepPattern(const PassPlan& plan, const Block& block, int threads)
      : plan_(plan), threads_(threads), work_(plan, block.layers()) {
    const Slab all{0, block.layers()};
    const int reach = 2 * std::max(plan.depth, 1);
    const int batch = batch_size(block, threads);
    for (int depth = 0; depth <= plan.depth; ++depth)
      add_round(depth, all, [&](int layer) { return all.distance(layer) < reach - depth; });
    for (int front = reach; front < all.end; front += batch) {
      for (int depth = 0; depth <= plan.depth; ++depth) {
        add_round(depth, {front - depth, front - depth + batch},
                  [&](int layer) { return all.distance(layer) >= reach - depth; });
      }
    }
    work_.lay_out({all}, [&](const PassPlan::Window& window) {
      return LayerWork::Ring{window.layers + batch - 1, reach - window.born};
    });
    for (const PassPlan::Entry& entry : plan.entries) {
      if (entry.fills != nullptr && !entry.fills->is_kept())
        halos_.push_back({&entry, {*entry.fills, static_cast<int>(halos_.size())}});
    }
  }

  void run(double* sums, double* seconds) override {
    work_.begin(seconds != nullptr ? threads_ : 0);
    for (const PassPlan::Entry& entry : plan_.entries) {
      if (entry.fills == nullptr || !entry.fills->is_kept()) continue;
      entry.fills->start_exchange();
      entry.fills->finish_exchange();
    }
    for (const Round& round : rounds_) {
      if (threads_ == 1) {
        work_.run(round.tasks.front(), 0);
      } else {
        for_each_thread("lockstep", threads_,
                        [&](std::size_t thread) { work_.run(round.tasks[thread], thread); });
      }
      for (const auto action : {&LayerExchange::start, &LayerExchange::finish}) {
        for (Halo& halo : halos_) {
          if (halo.entry->sent_after == round.depth && halo.entry->stage->is_due())
            (halo.exchange.*action)(round.layers);
        }
      }
    }
    work_.end(sums, seconds);
  }

 private:
  struct Round {
    int depth;
    std::vector<int> layers;
    std::vector<Tasks> tasks;  ///< by thread
  };

  struct Halo {
    const PassPlan::Entry* entry;
    LayerExchange exchange;
  };

  void add_round(int depth, const Slab& among, const std::function<bool(int)>& is_wanted) {
    Round round{depth, {}, std::vector<Tasks>(threads_)};
    for (int layer = among.begin; layer < among.end; ++layer) {
      if (is_wanted(layer)) round.layers.push_back(layer);
    }
    for (std::size_t i = 0; i < round.layers.size(); ++i) {
      for (int entry = 0; entry < static_cast<int>(plan_.entries.size()); ++entry) {
        if (plan_.entries[entry].depth == depth)
          round.tasks[i * threads_ / round.layers.size()].push_back({entry, round.layers[i]});
      }
    }
    if (!round.layers.empty()) rounds_.push_back(std::move(round));
  }

  const PassPlan& plan_;
  std::size_t threads_;
  LayerWork work_;
  std::vector<Round> rounds_;
  std::vector<Halo> halos_;
};

}  // namespace

std::unique_ptr<LoopPattern> lockstep_pattern(const PassPlan& plan, const Block& block,
                                              int threads) {
  return std::make_unique<LockstepPattern>(plan, block, threads);
}

}  // namespace menisca
