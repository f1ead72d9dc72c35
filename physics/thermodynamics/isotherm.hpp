#pragma once

#include <menisca/detail/core/math/logarithm.hpp>

namespace menisca {

/// How much a surface adsorbs from a solution, by Langmuir's law.
struct LangmuirIsotherm {
  Real gamma_max = 0;  ///< the amount on a unit of area that is full
  Real k = 0;          ///< one over the concentration at which it is half full

  MENISCA_POINTWISE Real coverage_at(Real concentration) const {
    return k * concentration / (1 + k * concentration);
  }
};

/// Those of a wall: under the liquid, and under the gas.
using WallIsotherms = Array<LangmuirIsotherm, 2>;

/// By how much a coverage lowers a tension, over its elasticity: Szyszkowski's law.
MENISCA_POINTWISE Real surface_pressure(Real coverage) {
  return log_ratio(1, larger(1 - coverage, 1e-9));
}

/// Young's law, where surfactant has left `tension_share` of the clean tension, and has lowered the
/// solid's more under the liquid than under the gas, by `spreading` times the clean tension.
MENISCA_POINTWISE Real young_cosine(Real clean_cosine, Real spreading, Real tension_share) {
  return clamp((clean_cosine + spreading) / tension_share, -1, 1);
}

}  // namespace menisca
