#pragma once

#include <menisca/detail/core/grid/cut_cells.hpp>
#include <menisca/detail/core/grid/loops.hpp>
#include <menisca/detail/core/schedule/prefetch.hpp>
#include <numeric>

namespace menisca {

/// Whether a kernel takes a CutNode as well as a Node, which it says by `sees_solids`. Any other
/// must read no neighbours in a case with solids, and may be run within them.
template <class Kernel, class = void>
inline constexpr bool takes_cut_nodes = false;
template <class Kernel>
inline constexpr bool takes_cut_nodes<Kernel, std::void_t<decltype(Kernel::sees_solids)>> =
    Kernel::sees_solids;

namespace detail {

// How many nodes the inner loop takes. With GCC that is one vector, so the loop vanishes: sums stay
// in registers, and the neighbours along x share one address register. Clang works out the
// addresses anew for each run, and so needs longer ones.
#ifdef __clang__
inline constexpr Index run_length = 32;
#else
inline constexpr Index run_length = pack_size;
#endif

// The kernel's call is kept out of the simd loop's own scope: OpenMP would make an array of each
// local there, and then fail to vectorise.
template <class Kernel, class At, class Term>
MENISCA_POINTWISE void evaluate(const Kernel& kernel, const At& node, [[maybe_unused]] Term* lane) {
  if constexpr (terms_in<ResultOf<FlatNodes, Kernel>> == 0) {
    kernel(node);
  } else {
    add_terms(kernel(node), lane, run_length);
  }
}

template <class Kernel, class Term>
MENISCA_POINTWISE void visit(const Kernel& kernel, Index x, Index row, Index layer, Term* lane) {
  evaluate(kernel, Node{x, row, layer}, lane);
}

template <class Kernel, class Term>
MENISCA_POINTWISE void visit_cut(const Kernel& kernel, const CutView& cuts, Index number,
                                 Index first, Index row, Index layer, Index lane, Term* partial) {
  evaluate(kernel, cuts.in_pack({first + lane, row, layer}, number, lane), partial + lane);
}

/// `lanes` holds `run_length` values of each term.
void add_lanes(const Reduction& reduction, const double* lanes, double* totals);

/// Widening each term of single precision would take as long as its kernel. So a lane adds up a few
/// of them first, and then carries that over into a double.
template <class Result>
struct LaneSums {
  static constexpr Index terms = terms_in<Result>;
  static constexpr Index size = std::max<Index>(terms, 1) * run_length;
  static constexpr bool is_narrow =
      is_single && std::is_same_v<Result, Vector<std::max<int>(terms, 1)>>;
  static constexpr Index nodes_between_carries = 8 * run_length;

  alignas(64) std::conditional_t<is_narrow, Real, double> partial[size] = {};
  alignas(64) double carried[is_narrow ? size : 1] = {};

  void carry() {
    if constexpr (is_narrow) {
      for (Index i = 0; i < size; ++i) carried[i] += std::exchange(partial[i], 0);
    }
  }

  /// Through a copy: once their address is out, the compiler keeps the sums in memory.
  void add_to(double* sums) const {
    if constexpr (terms > 0) {
      double lanes[size];
      for (Index i = 0; i < size; ++i) lanes[i] = is_narrow ? carried[i] : partial[i];
      add_lanes(reduction_of<Result>(), lanes, sums);
    }
  }
};

}  // namespace detail

/// The row pattern: the whole cells of one layer on the calling thread, vectorised along x. The
/// kernel is copied, so that the compiler knows that no store changes it. Each lane keeps sums of
/// its own: OpenMP's reduction would make GCC gather every load.
template <class Kernel>
MENISCA_HOT_LOOP void for_each_whole(const std::vector<NodeRun>& runs, Index layer,
                                     const Kernel& shared, double* sums) {
  using detail::run_length;
  const Kernel kernel = shared;
  detail::LaneSums<ResultOf<FlatNodes, Kernel>> lanes;
  for (const NodeRun& run : runs) {
    const Index row = run.first.row;
    const Index end = run.first.x + run.length;
    const Index rest = run.length % run_length;
    [[maybe_unused]] const Real* wanted = nullptr;
    if constexpr (looks_ahead<Kernel>) wanted = kernel.wanted_soon(Node{0, row, layer});
    for (Index first = run.first.x; first < end - rest; first += run_length) {
      if constexpr (looks_ahead<Kernel>) {
        constexpr Index each = wanted_a_node<Kernel>;
        for (Index i = 0; i < each * run_length; i += reals_a_cache_line)
          prefetch(wanted + each * first + i);
      }
      MENISCA_VECTORISE
      for (Index i = 0; i < run_length; ++i)
        detail::visit(kernel, first + i, row, layer, lanes.partial + i);
      if (first % lanes.nodes_between_carries < run_length) lanes.carry();
    }
    MENISCA_VECTORISE
    for (Index i = 0; i < rest; ++i)
      detail::visit(kernel, end - rest + i, row, layer, lanes.partial + i);
    lanes.carry();
  }
  lanes.add_to(sums);
}

/// The same for the packs that solids cut.
template <class Kernel>
MENISCA_HOT_LOOP void for_each_cut(const CutCells& cells, Index layer, const Kernel& shared,
                                   double* sums) {
  const Kernel kernel = shared;
  const CutView cuts = cells.view();
  detail::LaneSums<ResultOf<FlatNodes, Kernel>> lanes;
  for (const CutPack& pack : cells.layer(layer).cut) {
    const Index first = pack.first.x;
    const Index row = pack.first.row;
    const Index number = pack.number;
    const Index length = std::min<Index>(pack.length, pack_size);
    MENISCA_VECTORISE
    for (Index i = 0; i < length; ++i)
      detail::visit_cut(kernel, cuts, number, first, row, layer, i, lanes.partial);
    lanes.carry();
  }
  lanes.add_to(sums);
}

}  // namespace menisca
