#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>
#include <menisca/detail/core/math/array.hpp>

namespace menisca {

namespace detail {
template <class To, class From>
MENISCA_POINTWISE To same_bits(From from) {
  To to;
  std::memcpy(&to, &from, sizeof(to));
  return to;
}
}  // namespace detail

/// ln(a / b) for positive, normal a and b, else NaN. Unlike std::log, it vectorises without
/// fast-math, and it shares one division between the ratio and the series.
template <class A, class B>
MENISCA_POINTWISE Precision<A, B> log_ratio(A numerator, B denominator) {
  using T = Precision<A, B>;
  const T a = numerator;
  const T b = denominator;
#ifdef __CUDA_ARCH__
  return std::log(a / b);
#else
  constexpr bool is_double = std::is_same_v<T, double>;
  using Bits = std::conditional_t<is_double, std::uint64_t, std::uint32_t>;
  using detail::same_bits;
  constexpr int mantissa = is_double ? 52 : 23;
  constexpr Bits unit = Bits{1} << mantissa;
  constexpr Bits bias = is_double ? 2048 : 256;

  // The difference of the bit patterns gives the power of two nearest to a / b.
  const Bits power = (same_bits<Bits>(a) - same_bits<Bits>(b) + unit / 2) & ~(unit - 1);
  const auto scaled = same_bits<T>(same_bits<Bits>(a) - power);
  const Bits biased = (power + bias * unit) >> mantissa;
  const T exponent = same_bits<T>(biased | same_bits<Bits>(T{unit})) - T{unit + bias};

  // ln(scaled / b) = 2 atanh(s), with |s| < 0.21. Two short chains overlap better than one.
  const T s = (scaled - b) / (scaled + b);
  const T z = s * s;
  const T zz = z * z;
  T even = 2.0 / 7;
  T odd = 2.0 / 9;
  if constexpr (is_double) {
    even += zz * (2.0 / 11 + zz * (2.0 / 15 + zz * (2.0 / 19)));
    odd += zz * (2.0 / 13 + zz * (2.0 / 17 + zz * (2.0 / 21)));
  }
  even = T{2} / 3 + zz * even;
  odd = T{2} / 5 + zz * odd;
  constexpr T log_of_two = 0.693147180559945309417;
  const T logarithm = exponent * log_of_two + s * (2 + z * (even + z * odd));
  return smaller(a, b) > 0 ? logarithm : static_cast<T>(NAN);
#endif
}

}  // namespace menisca
