#include <menisca/detail/core/grid/site_loops.hpp>
#include <vector>

namespace menisca::detail {
namespace {

/// Runs one of so many equal parts of the sites. A single row is divided along its length.
void run_part(const RowWork& work, const Sites& sites, Index part, Index parts, double* totals) {
  const auto bound = [parts](Index count, Index own) {
    return static_cast<int>(count * own / parts);
  };
  const Index rows = Index{sites.extent(1)} * sites.extent(2);
  if (rows > 1 || parts == 1)
    return work.run(work.kernel, sites, bound(rows, part), bound(rows, part + 1), totals);
  const Index pieces = (sites.extent(0) + site_lanes - 1) / site_lanes;
  const auto place = [&](Index own) {
    return std::min(sites.begin[0] + site_lanes * bound(pieces, own), sites.end[0]);
  };
  work.run(work.kernel, sites.with(0, place(part), place(part + 1)), 0, 1, totals);
}

}  // namespace

template <class Term>
void fold_lanes(const Reduction& reduction, Term* lanes, double* totals) {
  const auto fold = [](const Reduction& one, Term* own) {
    unroll<6>([&](int round) {
      const int half = site_lanes / 2 >> round;
      MENISCA_VECTORISE
      for (int i = 0; i < half; ++i) one.add(0, own[i], own[i + half]);
    });
    return own[0];
  };
  for (int term = 0; term < reduction.terms; ++term, lanes += site_lanes)
    totals[term] = reduction.is_maximum(term) ? fold({1, 1}, lanes) : fold({1, 0}, lanes);
}

template void fold_lanes(const Reduction&, float*, double*);
template void fold_lanes(const Reduction&, double*, double*);

void for_each_row(const char* label, const Sites& sites, const Reduction& reduction, double* totals,
                  const RowWork& work) {
  constexpr Index sites_a_chunk = 4096;  // fewer are not worth waking a thread for
  const Index count = sites.count();
  if (count == 0) return;
  if (count < 2 * sites_a_chunk || (reduction.terms == 0 && sites.threads == 1))
    return run_part(work, sites, 0, 1, totals);

  // An even number of chunks gives each of two threads the same rows in every loop.
  const Index chunks = reduction.terms > 0 ? 2 * (1 + count / (4 * sites_a_chunk))
                                           : std::min<Index>(count / sites_a_chunk, sites.threads);
  const Index threads = std::min<Index>(chunks, sites.threads);
  std::vector<double> parts(chunks * reduction.terms);
  const auto run_share = [&](std::size_t own) {
    const auto thread = static_cast<Index>(own);
    for (Index chunk = chunks * thread / threads; chunk < chunks * (thread + 1) / threads; ++chunk)
      run_part(work, sites, chunk, chunks, parts.data() + chunk * reduction.terms);
  };
  for_each_thread(label, threads, std::cref(run_share));
  for (Index chunk = 0; chunk < chunks; ++chunk)
    reduction.add(totals, parts.data() + chunk * reduction.terms);
}

}  // namespace menisca::detail
