#pragma once

#include <menisca/detail/apps/run/listener.hpp>
#include <menisca/detail/apps/run/session/supervision.hpp>

namespace menisca {

/// A case that is run piece by piece in memory, with the steps and the warnings of simulate().
class Session {
 public:
  Session(const Case& stated, const Execution& execution, Listener& listener);

  /// By default to the case's end. Returns false if a request to stop has ended it early.
  bool advance(std::optional<double> until, Listener& listener);
  /// Goes straight to rest. The clock stays as it is.
  void go_to_equilibrium(Listener& listener);

  Model& model() { return model_; }
  /// Those of the present state, with what a summary adds.
  Measurements measure();
  const std::vector<Measurements>& history() const { return history_; }

 private:
  void sample(const Measurements& measurements, Listener& listener);
  void warn(const Warnings& warnings, Listener& listener);

  Case full_;
  Model model_;
  Supervision supervision_;
  std::vector<Measurements> history_;
  Warnings warnings_;
};

}  // namespace menisca
