#pragma once

#include <menisca/core/execution.hpp>
#include <menisca/core/loop_pattern.hpp>
#include <menisca/core/registry.hpp>

namespace menisca {

/// The scheduler: runs a list of stages as one pass over memory, ending in one global sum.
class Sweep {
 public:
  struct Outcome {
    bool is_finite;  ///< whether every sum was finite
    bool flagged;    ///< whether any rank raised its flag
  };

  struct Timing {
    std::string stage;
    double seconds;
  };

  /// Checks the stages, and allocates nothing.
  Sweep(const Registry& registry, const Stages& stages, Results results,
        const Execution& execution = {});
  Sweep(const Sweep&) = delete;
  Sweep& operator=(const Sweep&) = delete;

  /// `flag` travels with the global sum, so that ranks agree to stop at no extra cost.
  Outcome run(bool flag = false);

  const SweepPlan& plan() const { return plan_; }

  /// Times each stage from now on.
  void start_timing() { seconds_.assign(plan_.entries.size(), 0); }
  std::vector<Timing> timings() const;

 private:
  const Registry& registry_;
  Execution execution_;
  SweepPlan plan_;
  std::unique_ptr<LoopPattern> pattern_;
  std::vector<double> sums_, seconds_;
};

}  // namespace menisca
