#pragma once

#include <Kokkos_Macros.hpp>
#include <cstddef>

/// Marks a pointwise function: it runs on host and device, and always melts into its loop.
#define MENISCA_POINTWISE KOKKOS_FORCEINLINE_FUNCTION

#if defined(KOKKOS_ENABLE_CUDA)
#define MENISCA_HAS_DEVICE 1
#else
#define MENISCA_HAS_DEVICE 0
#endif

namespace menisca {

using Index = std::ptrdiff_t;

inline constexpr bool has_device = MENISCA_HAS_DEVICE;
inline constexpr double pi = 3.14159265358979323846;

}  // namespace menisca
