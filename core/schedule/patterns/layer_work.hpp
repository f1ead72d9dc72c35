#pragma once

#include <menisca/detail/core/schedule/pass_plan.hpp>
#include <menisca/detail/core/schedule/slabs.hpp>

namespace menisca {

/// One entry of a plan, on one layer.
struct Task {
  int entry, layer;
};
using Tasks = std::vector<Task>;

/// What the patterns for CPUs share: they fold the computed fields, and run stages layer by layer.
class LayerWork {
 public:
  /// A window's layers take turns in a ring of `length`, but for `margin` at each end of a slab.
  struct Ring {
    int length, margin;
  };

  LayerWork(const PassPlan& plan, int layers);

  void lay_out(const std::vector<Slab>& slabs,
               const std::function<Ring(const PassPlan::Window&)>& ring_of);

  /// With `timed_threads` above 0, each task is timed.
  void begin(std::size_t timed_threads);
  /// Threads may call this at the same time, for different layers.
  void run(const Tasks& tasks, std::size_t thread);
  /// As LoopPattern::run.
  void end(double* sums, double* seconds);

 private:
  const PassPlan& plan_;
  int layers_;
  std::vector<DeviceArray<Index>> tables_;
  std::vector<std::size_t> first_term_;
  std::size_t terms_ = 0;
  std::vector<double> partial_;  ///< [layer][term], so that sums do not depend on the threads
  std::vector<double> seconds_;  ///< [thread][entry]
};

}  // namespace menisca
