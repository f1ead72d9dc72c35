#pragma once

#include <menisca/detail/core/fields/field_view.hpp>
#include <menisca/detail/core/solvers/conjugate_gradients.hpp>
#include <menisca/detail/core/solvers/multigrid.hpp>

namespace menisca {

/// Solves div(k grad q) - c q = b on cell centres, for a grid spacing of 1, by conjugate gradients
/// with a multigrid. A side that is not periodic lets nothing through, or is open and has q = 0.
/// An aperture is a factor of k, and q stays 0 in a cell that no face leads to. The iterations are
/// in single precision, but add up in double, and the residual is renewed from that sum.
class EllipticSolver final : private LinearSystem {
 public:
  EllipticSolver(const Decomposition& decomposition, const Execution& execution,
                 const AtEnds<bool>& is_open, bool has_sink = false);

  /// `k` lies on faces, and must be set on the last ones of the block too. `c` is only for a solver
  /// with a sink. Both must stay as they are until the last solve with them. A window tells
  /// where alone they have changed since the last call.
  void set_operator(const FieldView& k, const FieldView& c = {}, const CellBox& changed = {});

  /// Starts from q = 0, and leaves q's ghosts alone. `b` and `q` may be one field. Where the sides
  /// fix q only up to a constant, b's mean is dropped, and q has no mean if each cell counts as its
  /// conductances do.
  [[nodiscard]] SolveReport solve(const FieldView& b, const FieldView& q,
                                  const Tolerance& tolerance);

  /// About as many Reals as it holds for each cell.
  static constexpr int reals_a_cell(int dimensions) {
    return (4 + Multigrid::floats_a_cell(dimensions, false)) / (is_single ? 1 : 2);
  }

 private:
  double precondition() override;
  double search(double kept) override;
  Residual advance(double length) override;

  template <int Dimensions>
  auto exact_operator() const;
  /// Hands the multigrid a residual of the whole system, which a kernel gives at each site.
  template <class Kernel>
  Residual take_residual(const Kernel& residual, bool keeps_solution);
  Residual unscaled(const Doubles<3>& measured);

  Multigrid multigrid_;
  Layout layout_;
  Block block_;
  AtEnds<bool> is_open_;
  bool is_floating_;
  FieldView k_, c_, b_;
  Padded<double> solution_;
  Padded<float> direction_;
  Padded<float> per_weight_;  ///< only in axisymmetry
  double scale_ = 1;  ///< from the residual to the multigrid's source, which must fit a float
  /// What a floating system drops of its source, and what round-off has since added to each of its
  /// cells. Left in, that would make the iterations diverge.
  double mean_ = 0, cells_ = 0;
  float round_off_ = 0;
  double squared_ = 0, squared_at_renewal_ = 0, first_squared_ = 0;  ///< of the residual
  int iterations_since_renewal_ = 0;
};

}  // namespace menisca
