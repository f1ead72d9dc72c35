#pragma once

#include <Kokkos_Macros.hpp>
#include <cstddef>
#include <type_traits>

#if defined(KOKKOS_ENABLE_CUDA) || defined(KOKKOS_ENABLE_HIP) || defined(KOKKOS_ENABLE_SYCL) || \
    defined(KOKKOS_ENABLE_OPENMPTARGET) || defined(KOKKOS_ENABLE_OPENACC)
#define MENISCA_HAS_DEVICE 1
#else
#define MENISCA_HAS_DEVICE 0
#endif

// MENISCA_POINTWISE marks a function that runs on host and device, and melts into its loop.
// GCC needs `flatten` for that: under `always_inline` it leaves some lambdas behind. Clang's
// `flatten` reaches only one call deep, so it needs both.
#if MENISCA_HAS_DEVICE
#define MENISCA_POINTWISE KOKKOS_FORCEINLINE_FUNCTION
#define MENISCA_FLATTEN
#elif defined(__clang__)
#define MENISCA_FLATTEN __attribute__((flatten))
#define MENISCA_POINTWISE MENISCA_FLATTEN __attribute__((always_inline)) inline
#elif defined(MENISCA_BOUNDS_CHECK)
#define MENISCA_POINTWISE inline
#define MENISCA_FLATTEN
#else
#define MENISCA_FLATTEN __attribute__((flatten))
#define MENISCA_POINTWISE MENISCA_FLATTEN inline
#endif

// For a long function that few nodes need, so that it is compiled once.
#if MENISCA_HAS_DEVICE
#define MENISCA_OUTLINED KOKKOS_INLINE_FUNCTION
#else
#define MENISCA_OUTLINED __attribute__((noinline)) MENISCA_FLATTEN
#endif

// For a lambda that only other lambdas call, which Clang's `flatten` therefore does not reach.
#if defined(__clang__) && !MENISCA_HAS_DEVICE
#define MENISCA_INNER_LAMBDA __attribute__((always_inline, flatten))
#else
#define MENISCA_INNER_LAMBDA
#endif

// On x86, GCC keeps a loop's instructions in order unless asked, and a division then starts late.
// Before version 12, asking would drop the options of the command line.
#if !MENISCA_HAS_DEVICE && !defined(MENISCA_BOUNDS_CHECK) && __GNUC__ >= 12 && defined(__x86_64__)
#define MENISCA_HOT_LOOP __attribute__((flatten, optimize("schedule-insns", "sched-pressure")))
// GCC would also move the loads of a choice into its branches, where each then needs a mask.
#define MENISCA_SITE_LOOP \
  __attribute__((flatten, \
                 optimize("schedule-insns", "sched-pressure", "no-tree-sink", "no-thread-jumps")))
#else
#define MENISCA_HOT_LOOP MENISCA_FLATTEN
#define MENISCA_SITE_LOOP MENISCA_FLATTEN
#endif

// The next loop's turns are independent, and run in the lanes of vectors. Under OpenMP's pragma
// alone, Clang picks narrow vectors.
#if defined(__clang__) && !MENISCA_HAS_DEVICE && !defined(MENISCA_BOUNDS_CHECK)
#define MENISCA_VECTORISE \
  _Pragma("clang loop vectorize(assume_safety) vectorize_width(pack_size) interleave(disable)")
#else
#define MENISCA_VECTORISE _Pragma("omp simd")
#endif

// The same for a loop that gathers bits.
#define MENISCA_PRAGMA(text) _Pragma(#text)
// NOLINTNEXTLINE(bugprone-macro-parentheses): a reduction takes a bare name
#define MENISCA_VECTORISE_UNION(bits) MENISCA_PRAGMA(omp simd reduction(| : bits))

namespace menisca {

using Index = std::ptrdiff_t;

/// The type in which fields are stored and kernels compute. Parameters, the clock and global sums
/// are `double`, whatever this is.
#ifdef MENISCA_SINGLE
using Real = float;
#else
using Real = double;
#endif

inline constexpr bool is_single = !std::is_same_v<Real, double>;

/// The type in which a formula computes, given its arguments': a kernel's Real is not widened by a
/// constant beside it, and the host's doubles are not narrowed.
template <class... Arguments>
using Precision = std::conditional_t<(std::is_same_v<Arguments, Real> || ...), Real, double>;

/// Whether a CPU plays the device; see device_guard.hpp.
#ifdef MENISCA_GUARDED
inline constexpr bool is_guarded = true;
#else
inline constexpr bool is_guarded = false;
#endif

inline constexpr bool has_device = MENISCA_HAS_DEVICE || is_guarded;

/// Whether each kernel is compiled into a launch of Kokkos, as a GPU needs it. A CPU has loops of
/// its own, and so takes that time only in the build that checks the GPU's path.
#ifdef MENISCA_BOUNDS_CHECK
inline constexpr bool launches_flat = true;
#else
inline constexpr bool launches_flat = has_device;
#endif

/// How many Reals one thread computes with one instruction.
#if MENISCA_HAS_DEVICE || defined(MENISCA_GUARDED)
inline constexpr int pack_size = 1;
#elif defined(__AVX512F__)
inline constexpr int pack_size = 64 / sizeof(Real);
#elif defined(__AVX__)
inline constexpr int pack_size = 32 / sizeof(Real);
#else
inline constexpr int pack_size = 16 / sizeof(Real);
#endif

inline constexpr int reals_a_cache_line = 64 / sizeof(Real);

inline constexpr double pi = 3.14159265358979323846;

}  // namespace menisca
