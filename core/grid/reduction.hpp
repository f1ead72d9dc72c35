#pragma once

#include <menisca/detail/core/math/array.hpp>

namespace menisca {

/// What a kernel returns if some of its terms are not to be summed: of the last `Maxima`, the
/// largest value is taken. That is at least 0, and NaN if any value is.
template <int Sums, int Maxima, class T = Real>
struct SumsAndMaxima : Array<T, Sums + Maxima> {};

template <int N>
using Maxima = SumsAndMaxima<0, N>;

template <class Result>
inline constexpr int terms_in = Result::size;
template <>
inline constexpr int terms_in<void> = 0;

namespace detail {
template <class Result>
struct Term {
  using Type = std::decay_t<decltype(std::declval<Result>()[0])>;
};
template <>
struct Term<void> {
  using Type = double;
};
}  // namespace detail
template <class Result>
using TermOf = typename detail::Term<Result>::Type;

template <class Result>
inline constexpr int maxima_in = 0;
template <int Sums, int Count, class T>
inline constexpr int maxima_in<SumsAndMaxima<Sums, Count, T>> = Count;

/// How the terms that a kernel returns at each node become totals.
struct Reduction {
  int terms = 0, maxima = 0;

  MENISCA_POINTWISE constexpr bool is_maximum(int term) const { return term >= terms - maxima; }

  template <class Total, class Value>
  MENISCA_POINTWISE void add(int term, Total& total, Value value) const {
    const Total part = value;
    // NOLINTNEXTLINE(misc-redundant-expression): this test for NaN vectorises
    total = !is_maximum(term) ? total + part : part > total || part != part ? part : total;
  }

  MENISCA_POINTWISE void add(double* totals, const double* parts) const {
    for (int term = 0; term < terms; ++term) add(term, totals[term], parts[term]);
  }
};

template <class Result>
MENISCA_POINTWISE constexpr Reduction reduction_of() {
  return {terms_in<Result>, maxima_in<Result>};
}

/// Adds a kernel's terms to totals that lie `stride` apart.
template <class Result, class Total>
MENISCA_POINTWISE void add_terms(const Result& terms, Total* totals, Index stride = 1) {
  unroll<Result::size>([&](int i) {
    if constexpr (maxima_in<Result> == 0) {
      totals[i * stride] += terms[i];
    } else {
      reduction_of<Result>().add(i, totals[i * stride], terms[i]);
    }
  });
}

/// Turns each rank's totals into those of all ranks. `reductions` follow each other in `totals`.
void reduce_over_ranks(const Reduction* reductions, std::size_t count, double* totals);

}  // namespace menisca
