// Each thread takes a slab of layers. With D the plan's depth, a stage of depth d splits the slab
// by a layer's distance from the nearer end:
//
//   seam      distance < d           needs the next slab's stage d - 1, so it waits its turn
//   shoulder  d <= distance < 2D - d   runs first, and feeds both the seam and the middle
//   middle    the rest               one wave: stage d works d layers behind the front
//
// No layer is computed twice, and the middle hides the halo messages that the seams wait for. On
// one rank there are no messages, and so the shoulders take in the middle.
#include <menisca/detail/core/parallel/stopwatch.hpp>
#include <menisca/detail/core/schedule/loop_pattern.hpp>
#include <menisca/detail/core/schedule/patterns/layer_work.hpp>

namespace menisca {
namespace {

/// The slab's tasks for which wanted(depth, distance) holds, in the order of the wave.
template <class Wanted>
Tasks wave(const PassPlan& plan, const Slab& slab, const Wanted& wanted) {
  Tasks tasks;
  for (int front = slab.begin; front < slab.end + plan.depth; ++front) {
    for (int entry = 0; entry < static_cast<int>(plan.entries.size()); ++entry) {
      const int depth = plan.entries[entry].depth;
      const int layer = front - depth;
      if (slab.distance(layer) >= 0 && wanted(depth, slab.distance(layer))) {
        tasks.push_back({entry, layer});
      }
    }
  }
  return tasks;
}

class WavefrontPattern final : public LoopPattern {
 public:
  WavefrontPattern(const PassPlan& plan, const Block& block, int threads)
      : plan_(plan), slabs_(block.layers(), threads), work_(plan, block.layers()) {
    lay_out();
  }

  void run(double* sums, double* seconds) override {
    if (slabs_.rebalance()) lay_out();
    work_.begin(seconds != nullptr ? slabs_.size() : 0);
    for (int depth = 0; depth <= plan_.depth; ++depth) {
      run_round(seams_[depth]);
      for_halos_ready_at(depth, &Field::start_exchange);
      run_round(middle_[depth]);
      for_halos_ready_at(depth, &Field::finish_exchange);
    }
    work_.end(sums, seconds);
  }

 private:
  using Round = std::vector<Tasks>;  ///< what each thread does between two barriers

  bool has_middle() const { return world::size() > 1 && plan_.depth > 0; }

  void lay_out() {
    seams_.assign(plan_.depth + 1, {});
    middle_.assign(plan_.depth + 1, {});
    for (const Slab& slab : slabs_) add_tasks(slab);
    // Only layers that one wave writes and reads can take turns.
    work_.lay_out({slabs_.begin(), slabs_.end()}, [&](const PassPlan::Window& window) {
      const int in_seams = window.born + window.layers - 1;
      const int in_shoulders = has_middle() ? 2 * plan_.depth - window.born : 0;
      return LayerWork::Ring{window.layers, std::max(in_seams, in_shoulders)};
    });
  }

  void add_tasks(const Slab& slab) {
    const auto is_in_middle = [&](int depth, int distance) {
      return has_middle() && distance >= 2 * plan_.depth - depth;
    };
    seams_[0].push_back(wave(plan_, slab, [&](int depth, int distance) {
      return distance >= depth && !is_in_middle(depth, distance);
    }));
    const Tasks middle = wave(plan_, slab, is_in_middle);
    for (int round = 1; round <= plan_.depth; ++round) {
      const auto edge = [&](Index part) {
        return middle.begin() + part * static_cast<Index>(middle.size()) / plan_.depth;
      };
      if (has_middle()) middle_[round - 1].emplace_back(edge(round - 1), edge(round));
      seams_[round].push_back(wave(plan_, slab, [&](int depth, int distance) {
        return depth == round && distance < depth;
      }));
    }
  }

  void for_halos_ready_at(int depth, void (Field::*action)()) const {
    for (const PassPlan::Entry& entry : plan_.entries) {
      if (entry.fills != nullptr && entry.sent_after == depth && entry.stage->is_due())
        (entry.fills->*action)();
    }
  }

  void run_round(const Round& round) {
    if (round.size() == 1) return work_.run(round.front(), 0);
    if (round.empty()) return;
    for_each_thread("wavefront", round.size(), [&](std::size_t slab) {
      const Stopwatch stopwatch;
      work_.run(round[slab], slab);
      slabs_.add_time(slab, stopwatch.seconds());
    });
  }

  const PassPlan& plan_;
  Slabs slabs_;
  LayerWork work_;
  std::vector<Round> seams_, middle_;  ///< by depth; the shoulders stand in for seam 0
};

}  // namespace

std::unique_ptr<LoopPattern> wavefront_pattern(const PassPlan& plan, const Block& block,
                                               int threads) {
  return std::make_unique<WavefrontPattern>(plan, block, threads);
}

}  // namespace menisca
