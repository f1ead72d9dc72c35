#pragma once

#include <menisca/detail/physics/local_phase/wall_kernels.hpp>
#include <menisca/detail/physics/model/contract/setting.hpp>

namespace menisca {

/// This rank's nodes beside a wall that wets, or beside an inlet, which its own phase wets
/// completely.
struct WettedNodes {
  WettedNodes() = default;
  WettedNodes(const Setting& setting, const Block& block);

  LayeredList<WettedNode> at_sides;
  LayeredList<CutWettedNode> at_solids;  ///< with any faces that they have on a side
};

}  // namespace menisca
