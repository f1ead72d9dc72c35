#pragma once

#include <Kokkos_Macros.hpp>
#include <cstddef>

#if defined(KOKKOS_ENABLE_CUDA)
#define MENISCA_HAS_DEVICE 1
#else
#define MENISCA_HAS_DEVICE 0
#endif

// MENISCA_POINTWISE marks a function that runs on host and device, and melts into its loop.
// GCC needs `flatten` for that: under `always_inline` it leaves some lambdas behind.
#if MENISCA_HAS_DEVICE || defined(__clang__)
#define MENISCA_POINTWISE KOKKOS_FORCEINLINE_FUNCTION
#define MENISCA_FLATTEN
#elif defined(MENISCA_BOUNDS_CHECK)
#define MENISCA_POINTWISE inline
#define MENISCA_FLATTEN
#else
#define MENISCA_FLATTEN __attribute__((flatten))
#define MENISCA_POINTWISE MENISCA_FLATTEN inline
#endif

namespace menisca {

using Index = std::ptrdiff_t;

inline constexpr bool has_device = MENISCA_HAS_DEVICE;
inline constexpr double pi = 3.14159265358979323846;

}  // namespace menisca
