#pragma once

namespace menisca {

enum class Phase { gas, liquid };

constexpr Phase other(Phase phase) { return phase == Phase::gas ? Phase::liquid : Phase::gas; }

constexpr float liquid_share_of(Phase phase) { return phase == Phase::liquid ? 1 : 0; }

}  // namespace menisca
