#pragma once

#include <algorithm>
#include <cstdint>
#include <menisca/detail/core/grid/layout.hpp>
#include <menisca/detail/core/grid/loops.hpp>

namespace menisca {

namespace detail {

/// A row is taken in pieces of so many sites. Each of those keeps sums of its own.
inline constexpr int site_lanes = 64;

/// 0, 1, 2 and so on.
inline constexpr Array<Real, 4 * site_lanes> ramp = [] {
  Array<Real, 4 * site_lanes> values{};
  for (int i = 0; i < values.size; ++i) values[i] = static_cast<Real>(i);
  return values;
}();

/// Some rows, and their terms. This hides the kernel's type, as ChunkWork does.
struct RowWork {
  const void* kernel;
  void (*run)(const void* kernel, const Sites& sites, int first_row, int last_row, double* totals);
};

/// The chunks of rows are the same for any number of threads, and so are the totals.
void for_each_row(const char* label, const Sites& sites, const Reduction& reduction, double* totals,
                  const RowWork& work);

/// `lanes` holds `site_lanes` values of each term, and is used up.
template <class Term>
void fold_lanes(const Reduction& reduction, Term* lanes, double* totals);

/// Calls visit(site, count) for the first site of each piece of a row, of at most `Width` sites.
template <int Width, class Visit>
MENISCA_FLATTEN inline void for_each_piece(const Sites& shared, int first_row, int last_row,
                                           const Visit& visit) {
  const Sites sites = shared;
  int y = sites.begin[1];
  int z = sites.begin[2];
  if (first_row > 0) y += first_row % sites.extent(1), z += first_row / sites.extent(1);
  for (int number = first_row; number < last_row; ++number) {
    const Index row = y * sites.stride[1] + z * sites.stride[2];
    for (int x = sites.begin[0]; x < sites.end[0]; x += Width)
      visit(Site{row + x, x, y, z}, sites.end[0] - x < Width ? sites.end[0] - x : Width);
    if (++y == sites.end[1]) y = sites.begin[1], ++z;
  }
}

inline Site site_after(const Site& first, int steps) {
  return {first.at + steps, first.x + steps, first.y, first.z, first.column + ramp[steps]};
}

// As in the row pattern, the kernel's call is kept out of the simd loop's own scope.
template <class Kernel, class Term>
MENISCA_FLATTEN inline void visit_site(const Kernel& kernel, const Site& first, int steps,
                                       [[maybe_unused]] Term* lanes) {
  if constexpr (terms_in<ResultOf<Sites, Kernel>> == 0) {
    kernel(site_after(first, steps));
  } else {
    add_terms(kernel(site_after(first, steps)), lanes + steps, site_lanes);
  }
}

template <class Kernel>
MENISCA_FLATTEN inline std::uint64_t sift_site(const Kernel& kernel, const Site& first, int steps) {
  return kernel.begin(site_after(first, steps)) ? 1U : 0U;
}

template <class Kernel>
struct Sifting {
  Kernel kernel;

  MENISCA_POINTWISE void operator()(Site site) const {
    if (kernel.begin(site)) kernel.finish(site);
  }
};

template <class Kernel>
MENISCA_SITE_LOOP void sift_rows(const void* shared, const Sites& sites, int first_row,
                                 int last_row, double* /*totals*/) {
  const Kernel kernel = *static_cast<const Kernel*>(shared);
  for_each_piece<64>(sites, first_row, last_row, [&](const Site& first, int count) {
    // A bit for each site that is left.
    std::uint64_t left = 0;
    MENISCA_VECTORISE_UNION(left)
    for (std::int64_t i = 0; i < count; ++i)
      left |= sift_site(kernel, first, static_cast<int>(i)) << i;
    for (; left != 0; left &= left - 1) kernel.finish(site_after(first, __builtin_ctzll(left)));
  });
}

template <class Kernel>
MENISCA_SITE_LOOP void run_rows(const void* shared, const Sites& sites, int first_row, int last_row,
                                [[maybe_unused]] double* totals) {
  using Result = ResultOf<Sites, Kernel>;
  constexpr int terms = terms_in<Result>;
  const Kernel kernel = *static_cast<const Kernel*>(shared);
  // A chunk gives a lane few enough terms to add them up in their own precision.
  alignas(64) TermOf<Result> lanes[std::max(terms * site_lanes, 1)] = {};
  for_each_piece<(terms > 0 ? site_lanes : ramp.size)>(sites, first_row, last_row,
                                                       [&](const Site& first, int count) {
                                                         MENISCA_VECTORISE
                                                         for (int i = 0; i < count; ++i)
                                                           visit_site(kernel, first, i, lanes);
                                                       });
  if constexpr (terms > 0) fold_lanes(reduction_of<Result>(), lanes, totals);
}

}  // namespace detail

/// Runs a kernel that takes a Site on this rank's sites, vectorised along x. If it has terms, this
/// returns their totals over all ranks.
template <class Kernel>
auto for_each_site(const char* label, const Sites& sites, const Kernel& kernel) {
  using Result = ResultOf<Sites, Kernel>;
  constexpr Reduction reduction = reduction_of<Result>();
  if constexpr (launches_flat && reduction.terms == 0) {
    if (sites.is_flat) return launch(label, sites, kernel);
  } else if constexpr (launches_flat) {
    if (sites.is_flat) return sum_over(label, sites, kernel);
  }
  Doubles<std::max(reduction.terms, 1)> totals{};
  if constexpr (!has_device)
    detail::for_each_row(label, sites, reduction, totals.item, {&kernel, detail::run_rows<Kernel>});
  if constexpr (reduction.terms > 0) {
    reduce_over_ranks(&reduction, 1, totals.item);
    return totals;
  }
}

/// For work that only a few sites need in full, such as those of an interface. The kernel's `begin`
/// runs at all sites, vectorised, and returns whether its `finish` must follow there.
template <class Kernel>
void sift_sites(const char* label, const Sites& sites, const Kernel& kernel) {
  if constexpr (launches_flat) {
    if (sites.is_flat) return launch(label, sites, detail::Sifting<Kernel>{kernel});
  }
  if constexpr (!has_device)
    detail::for_each_row(label, sites, {}, nullptr, {&kernel, detail::sift_rows<Kernel>});
}

}  // namespace menisca
