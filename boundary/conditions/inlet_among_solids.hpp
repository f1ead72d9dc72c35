#pragma once

#include <menisca/detail/boundary/conditions/side.hpp>
#include <menisca/detail/boundary/solids/solids.hpp>

namespace menisca {

/// The Side::inflow_share of an inlet. Its mean is 1 over the true opening, and a parabolic profile
/// is that of a developed flow through it. Nothing enters a pore that has no way out.
///
/// The first call does the work, and throws an InputError if no way leads to a pressure side.
std::function<double(const Cell&)> inflow_among_solids(std::shared_ptr<const Solids> solids,
                                                       const Sides& sides, Wall inlet);

}  // namespace menisca
