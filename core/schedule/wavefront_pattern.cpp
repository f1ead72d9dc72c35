// Each thread takes a slab of layers. With D the plan's depth, a stage of depth d splits the slab
// by a layer's distance from the nearer end:
//
//   seam      distance < d           needs the next slab's stage d - 1, so it waits its turn
//   shoulder  d <= distance < 2D - d   runs first, and feeds both the seam and the middle
//   middle    the rest               one wave: stage d works d layers behind the front
//
// No layer is computed twice, and the middle hides the halo messages that the seams wait for.
// Where ranks share a layer, each layer waits for messages, and so the whole slab is a seam.
#include <menisca/detail/core/parallel/stopwatch.hpp>
#include <menisca/detail/core/schedule/loop_pattern.hpp>
#include <menisca/detail/core/schedule/slabs.hpp>
#include <numeric>

namespace menisca {
namespace {

struct Task {
  int entry, layer;
};
using Tasks = std::vector<Task>;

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
  WavefrontPattern(const PassPlan& plan, const Block& block, int threads, bool splits_layers)
      : plan_(plan),
        layers_(block.layers()),
        splits_layers_(splits_layers),
        slabs_(layers_, threads) {
    lay_out();
    for (const PassPlan::Entry& entry : plan.entries) {
      first_term_.push_back(terms_);
      terms_ += entry.stage->terms();
    }
    partial_.resize(terms_ * layers_);
  }

  void run(double* sums, double* seconds) override {
    if (slabs_.rebalance()) lay_out();
    for (std::size_t i = 0; i < tables_.size(); ++i) plan_.windows[i].field->fold(tables_[i]);
    for (const PassPlan::Entry& entry : plan_.entries) entry.stage->prepare();
    seconds_.assign(seconds != nullptr ? slabs_.size() * plan_.entries.size() : 0, 0);

    for (int depth = 0; depth <= plan_.depth; ++depth) {
      run_round(seams_[depth]);
      for_halos_ready_at(depth, &Field::start_exchange);
      run_round(middle_[depth]);
      for_halos_ready_at(depth, &Field::finish_exchange);
    }

    for (const PassPlan::Window& window : plan_.windows) window.field->unfold();
    for (std::size_t layer = 0; layer < static_cast<std::size_t>(layers_); ++layer) {
      for (std::size_t term = 0; term < terms_; ++term)
        sums[term] += partial_[layer * terms_ + term];
    }
    for (std::size_t i = 0; i < seconds_.size(); ++i) {
      seconds[i % plan_.entries.size()] += seconds_[i] / static_cast<double>(slabs_.size());
    }
  }

 private:
  using Round = std::vector<Tasks>;  ///< what each thread does between two barriers

  void lay_out() {
    seams_.assign(plan_.depth + 1, {});
    middle_.assign(plan_.depth + 1, {});
    tables_.clear();
    if (splits_layers_) {
      for (const Slab& slab : slabs_) add_seams_only(slab);
      return;
    }
    for (const Slab& slab : slabs_) add_tasks(slab);
    for (const PassPlan::Window& window : plan_.windows) tables_.push_back(folded(window));
  }

  void add_seams_only(const Slab& slab) {
    for (int round = 0; round <= plan_.depth; ++round) {
      seams_[round].push_back(
          wave(plan_, slab, [&](int depth, int /*distance*/) { return depth == round; }));
    }
  }

  void add_tasks(const Slab& slab) {
    const int reach = 2 * plan_.depth;
    Tasks shoulders = wave(plan_, slab, [&](int depth, int distance) {
      return distance >= depth && distance < reach - depth;
    });
    const Tasks middle =
        wave(plan_, slab, [&](int depth, int distance) { return distance >= reach - depth; });
    // With messages to hide, the middle is spread over the rounds. Else it needs no barrier.
    const std::size_t parts = world::size() > 1 ? plan_.depth : 0;
    if (parts == 0) shoulders.insert(shoulders.end(), middle.begin(), middle.end());
    for (std::size_t part = 0; part < parts; ++part) {
      const auto edge = [&](std::size_t i) {
        return middle.begin() + static_cast<Index>(i * middle.size() / parts);
      };
      middle_[part].emplace_back(edge(part), edge(part + 1));
    }
    seams_[0].push_back(shoulders);
    for (int round = 1; round <= plan_.depth; ++round) {
      seams_[round].push_back(wave(plan_, slab, [&](int depth, int distance) {
        return depth == round && distance < depth;
      }));
    }
  }

  /// Layers that only the middle touches take turns in a ring of the first few among them.
  DeviceArray<Index> folded(const PassPlan::Window& window) const {
    std::vector<int> slots(layers_ + 2);
    std::iota(slots.begin(), slots.end(), -1);
    const int margin = 2 * plan_.depth;
    for (const Slab& slab : slabs_) {
      const int first = slab.begin + margin;
      for (int layer = first; layer < slab.end - margin; ++layer) {
        slots[layer + 1] = first + (layer - first) % window.layers;
      }
    }
    return window.field->layer_table(slots);
  }

  void for_halos_ready_at(int depth, void (Field::*action)()) const {
    for (const PassPlan::Entry& entry : plan_.entries) {
      if (entry.fills == nullptr || !entry.stage->is_due()) continue;
      if ((entry.fills->is_kept() ? 0 : entry.depth) == depth) (entry.fills->*action)();
    }
  }

  void run_round(const Round& round) {
    if (round.size() == 1) return run_tasks(round.front(), 0);
    if (round.empty()) return;
    for_each_thread("wavefront", round.size(), [&](std::size_t slab) {
      const Stopwatch stopwatch;
      run_tasks(round[slab], slab);
      slabs_.add_time(slab, stopwatch.seconds());
    });
  }

  void run_tasks(const Tasks& tasks, std::size_t slab) {
    const auto run_task = [&](const Task& task) {
      plan_.entries[task.entry].stage->run_layer(
          task.layer, partial_.data() + task.layer * terms_ + first_term_[task.entry]);
    };
    if (seconds_.empty()) {
      for (const Task& task : tasks) run_task(task);
      return;
    }
    for (const Task& task : tasks) {
      const Stopwatch stopwatch;
      run_task(task);
      seconds_[slab * plan_.entries.size() + task.entry] += stopwatch.seconds();
    }
  }

  const PassPlan& plan_;
  int layers_;
  bool splits_layers_;
  Slabs slabs_;

  std::vector<Round> seams_, middle_;  ///< by depth; the shoulders stand in for seam 0
  std::vector<DeviceArray<Index>> tables_;
  std::vector<std::size_t> first_term_;
  std::size_t terms_ = 0;
  std::vector<double> partial_;  ///< [layer][term], so that sums do not depend on the threads
  std::vector<double> seconds_;  ///< [slab][entry]
};

}  // namespace

std::unique_ptr<LoopPattern> wavefront_pattern(const PassPlan& plan, const Block& block,
                                               int threads, bool splits_layers) {
  return std::make_unique<WavefrontPattern>(plan, block, threads, splits_layers);
}

}  // namespace menisca
