#pragma once

#include <menisca/detail/core/schedule/stage.hpp>

namespace menisca {

/// What is left of the computed fields after a pass.
enum class Results {
  discarded,  ///< they may never reach memory
  kept,       ///< but for scratch fields, they are whole, ghosts included, for observers
};

/// A checked list of stages, with the halo copies put in.
struct PassPlan {
  struct Entry {
    std::shared_ptr<Stage> stage;
    /// How many layers the stage lags behind the first: one for each neighbour read in between.
    int depth = 0;
    /// The field whose halo this stage fills, if that is its job.
    Field* fills = nullptr;
    /// The depth after which that halo can go to other ranks.
    int sent_after = 0;
  };

  /// A computed field, and how many of its layers are in use at one time.
  struct Window {
    Field* field;
    int layers;
    int born = 0;  ///< the depth of its first write
  };

  /// Throws if a stage writes another module's field, or reads a stale value or halo.
  PassPlan(const Stages& stages, Results results);

  std::string describe() const;

  std::vector<Entry> entries;
  std::vector<Window> windows;
  int depth = 0;
};

}  // namespace menisca
