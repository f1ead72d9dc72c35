#pragma once

#include <menisca/detail/core/grid/site_loops.hpp>
#include <menisca/detail/core/solvers/multigrid.hpp>
#include <menisca/detail/physics/modules/flow/projection/viscous_kernels.hpp>

namespace menisca {
namespace viscous_kernels {

struct MarkFree {
  const float* inverse;
  float* is_free;

  MENISCA_POINTWISE void operator()(Site site) const {
    is_free[site.at] = inverse[site.at] > 0 ? 1 : 0;
  }
};

struct LinkFreeFaces {
  const float *conductance, *is_free;
  float* link;
  Index step;

  MENISCA_POINTWISE void operator()(Site site) const {
    link[site.at] = conductance[site.at] * is_free[site.at] * is_free[site.at - step];
  }
};

/// A face's inertia, and all that ties it to faces which are not free.
template <int Dimensions>
struct FindSink {
  ViscousRows<Dimensions> rows;
  const float* is_free;
  float* sink;

  MENISCA_POINTWISE void operator()(Site site) const {
    const Index at = site.at;
    float sum = rows.inertia[at];
    unroll<Dimensions>([&](int turn) {
      const Index step = rows.step[turn];
      sum += rows.conductance[turn][at] * (1 - is_free[at - step]) +
             rows.conductance[turn][at + step] * (1 - is_free[at + step]);
    });
    sink[at] = is_free[at] * sum;
  }
};

/// The faces on a far open side are none of the multigrid's cells, and go by their diagonal.
struct TurnAfterCycle {
  TurnDirection by_diagonal;
  const float *takes_part, *cycled;

  MENISCA_POINTWISE void operator()(Site site) const {
    const float own = by_diagonal.preconditioned(site);
    const float shared = cycled[site.at];
    by_diagonal.turn(site, takes_part[site.at] > 0 ? shared : own);
  }
};

}  // namespace viscous_kernels

/// Preconditions one component of a viscous step without regard to the others. Its faces are the
/// multigrid's cells, and lie in the same Layout as its ViscousRows.
template <int Dimensions>
class ViscousMultigrid {
 public:
  ViscousMultigrid(const Decomposition& decomposition, const Execution& execution,
                   const AtEnds<bool>& is_open, int margin)
      : multigrid_(decomposition, execution, is_open, true, margin) {}

  /// Where the rows must keep their residual.
  float* residual() const { return multigrid_.finest().source.data(); }

  /// `axes` are in the rows' turn. The rows' own direction serves as scratch.
  void set_operator(const viscous_kernels::ViscousRows<Dimensions>& rows,
                    const Array<int, Dimensions>& axes) {
    using namespace viscous_kernels;
    const Multigrid::Level& finest = multigrid_.finest();
    float* const is_free = rows.direction[0];
    for_each_site("mark free faces", finest.layout.cells(), MarkFree{rows.inverse, is_free});
    finest.margins.fill(is_free, 1);
    for (int turn = 0; turn < Dimensions; ++turn) {
      for_each_site("link free faces", finest.layout.faces(axes[turn]),
                    LinkFreeFaces{rows.conductance[turn], is_free,
                                  finest.conductances.k.data(axes[turn]), rows.step[turn]});
    }
    for_each_site("sink of free faces", finest.layout.cells(),
                  FindSink<Dimensions>{rows, is_free, finest.conductances.sink.data()});
    multigrid_.coarsen();
  }

  /// Returns the product of the residual with its image.
  double cycle() { return multigrid_.cycle(); }

  viscous_kernels::TurnAfterCycle instead_of(const viscous_kernels::TurnDirection& turn) const {
    return {turn, multigrid_.finest().inverse_diagonal.data(), multigrid_.finest().solution.data()};
  }

 private:
  Multigrid multigrid_;
};

}  // namespace menisca
