#pragma once

#include <menisca/detail/core/grid/layout.hpp>

namespace menisca {

// Kernels for for_each_site that treat all values of an array alike.

template <class T>
struct SetSites {
  T* values;
  T value;

  MENISCA_POINTWISE void operator()(Site site) const { values[site.at] = value; }
};

/// The two may be one array.
struct CopySites {
  const Real* from;
  Real* to;
  Real factor = 1;

  MENISCA_POINTWISE void operator()(Site site) const { to[site.at] = factor * from[site.at]; }
};

struct AddToSites {
  Real* total;
  const Real* part;
  Real factor;

  MENISCA_POINTWISE void operator()(Site site) const { total[site.at] += factor * part[site.at]; }
};

}  // namespace menisca
