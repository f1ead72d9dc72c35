#pragma once

#include <type_traits>

namespace menisca {

/// Whether a kernel has `wanted_soon(item)`: the address of a value that a CPU should fetch from
/// memory while it computes.
template <class Kernel, class = void>
inline constexpr bool looks_ahead = false;
template <class Kernel>
inline constexpr bool looks_ahead<Kernel, std::void_t<decltype(&Kernel::wanted_soon)>> = true;

/// How many values a kernel wants for each node. With `wanted_a_node`, wanted_soon() of a row's
/// first node is the start of a stretch that is so many times as long as the row.
template <class Kernel, class = void>
inline constexpr int wanted_a_node = 1;
template <class Kernel>
inline constexpr int wanted_a_node<Kernel, std::void_t<decltype(Kernel::wanted_a_node)>> =
    Kernel::wanted_a_node;

/// Into the second-level cache. A call that is not inlined at once is dropped, as it has no effect.
__attribute__((always_inline)) inline void prefetch(const Real* value) {
  __builtin_prefetch(value, 0, 2);
}

}  // namespace menisca
