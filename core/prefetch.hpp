#pragma once

#include <type_traits>

namespace menisca {

/// Whether a kernel has `wanted_soon(item)`: the address of a value that a CPU should fetch from
/// memory while it computes.
template <class Kernel, class = void>
inline constexpr bool looks_ahead = false;
template <class Kernel>
inline constexpr bool looks_ahead<Kernel, std::void_t<decltype(&Kernel::wanted_soon)>> = true;

/// Into the second-level cache. A call that is not inlined at once is dropped, as it has no effect.
__attribute__((always_inline)) inline void prefetch(const double* value) {
  __builtin_prefetch(value, 0, 2);
}

}  // namespace menisca
