#pragma once

#include <menisca/detail/core/schedule/pass_plan.hpp>

namespace menisca {

/// A way to run the stages of a plan over this rank's block.
class LoopPattern {
 public:
  LoopPattern() = default;
  virtual ~LoopPattern() = default;
  LoopPattern(const LoopPattern&) = delete;
  LoopPattern& operator=(const LoopPattern&) = delete;

  /// Adds this rank's sums to `sums`, in the order of the plan's entries. Given `seconds`, also
  /// adds the time of each entry to it.
  virtual void run(double* sums, double* seconds) = 0;
};

/// For CPUs: each thread carries all stages through its own layers at once, so that computed
/// fields live in a few layers of cache. That needs whole layers on one rank.
std::unique_ptr<LoopPattern> wavefront_pattern(const PassPlan& plan, const Block& block,
                                               int threads);

/// For CPUs whose ranks split the layers: one wave moves through all those ranks together.
std::unique_ptr<LoopPattern> lockstep_pattern(const PassPlan& plan, const Block& block,
                                              int threads);

/// For GPUs: each stage is one launch over all nodes.
std::unique_ptr<LoopPattern> flat_pattern(const PassPlan& plan, const Block& block);

}  // namespace menisca
