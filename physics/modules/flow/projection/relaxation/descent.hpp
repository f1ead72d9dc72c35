#pragma once

#include <menisca/detail/physics/contract/setting.hpp>
#include <menisca/detail/physics/modules/flow/projection/relaxation/projector.hpp>

namespace menisca {

// The way to an equilibrium need not be the fluid's own, so it is made as short as it can be. With
// the force F that the pressure leaves unbalanced, a pass moves the fluid by
//   d = P (beta v + s),  with  s = tau S P F  and  v <- beta v + s.
// P removes the divergence, which keeps the volume of every body and every trapped pocket. S is
// about 1 / (1 - l^2 laplace): it slows short waves as viscosity would, so that tau can be long.
// The momentum v is Nesterov's (1983), and it is dropped when it leads uphill (O'Donoghue and
// Candès 2015). Lengths are in cells, and forces are over sigma.

namespace descent_kernels {

/// Returns the work that the force has done on the last move.
struct FindImbalance {
  const Real *force, *share, *pressure, *mobility, *last_move;
  Real* imbalance;
  Index step;
  RadialWeight weight;
  Real per_force, per_pressure;
  Mixed pull;  ///< by the liquid's share

  MENISCA_POINTWISE Doubles<1> operator()(Site site) const {
    const Index at = site.at;
    const Real left = per_force * (force[at] + pull((share[at] + share[at - step]) / 2)) -
                      per_pressure * (pressure[at] - pressure[at - step]);
    imbalance[at] = mobility[at] * left;
    return {weight(site) * left * last_move[at]};
  }
};

/// A step of Chebyshev's iteration for (1 - l^2 laplace) x = source. It overwrites the last x but
/// one.
template <int Dimensions>
struct Smooth {
  const Real *source, *last;
  Real* next;
  Array<Index, 3> stride;
  RadialWeight weight;
  Real length_squared, kept, gain;

  MENISCA_POINTWISE void operator()(Site site) const {
    const Real* const own = last + site.at;
    Real laplacian = Dimensions == 2 ? weight.slope / (2 * weight(site)) * (own[1] - own[-1]) : 0;
    unroll<Dimensions>([&](int axis) {
      const Index step = axis == 0 ? 1 : stride[axis];
      laplacian += (own[step] - *own) + (own[-step] - *own);
    });
    next[site.at] = *own + kept * (*own - next[site.at]) +
                    gain * (source[site.at] - *own + length_squared * laplacian);
  }
};

struct Push {
  const Real *smoothed, *mobility;
  Real *momentum, *move;
  Real step, kept, lead;

  MENISCA_POINTWISE void operator()(Site site) const {
    const Real push = step * smoothed[site.at];
    const Real own = momentum[site.at] = kept * momentum[site.at] + push;
    move[site.at] = mobility[site.at] * (lead * own + push);
  }
};

struct FindSurplus {
  const Real* share;
  Openness fluid;
  Real* excess;
  Real body_share;

  MENISCA_POINTWISE void operator()(Site site) const {
    excess[site.at] = -SharpInterface::surplus(share[site.at], fluid(site.at), body_share);
  }
};

}  // namespace descent_kernels

/// Finds each move on that way, and the pressure.
template <int Dimensions>
class Descent : private InScene {
 public:
  static constexpr int work_fields = 2 * Dimensions + 2;

  Descent(Registry& registry, const Setting& setting, const StaggeredSides& sides,
          Projector<Dimensions>& projector)
      : InScene(setting),
        sides_(sides),
        projector_(projector),
        share_(registry.read(projection_owner, SharpInterface::share)),
        force_(registry.read(projection_owner, SharpInterface::force)),
        pressure_(registry.own(projection_owner, gauge_pressure, Role::state)),
        step_(longest_step /
              (roles_.surfactant.tension ? roles_.surfactant.tension->wave_stiffness : 1)) {}

  void start() { work_ = {"work of the descent", sides_.layout(), work_fields}; }
  Field& pressure() const { return pressure_; }
  void declare(StageSpec& spec) const {
    spec.add({reads(share_), reads(force_), writes(pressure_)});
  }

  void begin() {
    run_length_ = 0;
    kept_ = 0;
  }

  /// Lets the pressure bear what it can of the force. Returns the work that the force has done on
  /// `last_move`.
  double balance(const Field& last_move, const Tolerance& tolerance) {
    const double dx = scene_.grid.spacing;
    const double sigma = roles_.phase->sigma;
    sides_.fill_pressure(pressure_, last_move, projector_.mobility(), 1e15);
    projector_.close_plates(share_.data(), pressure_.data());
    double work = 0;
    for (int axis = 0; axis < Dimensions; ++axis) {
      work += for_each_site(
          "imbalance", sides_.free_faces(axis),
          descent_kernels::FindImbalance{
              force_.data(axis), share_.data(), pressure_.data(), projector_.mobility().data(axis),
              last_move.data(axis), work_.data(axis), sides_.layout().stride[axis],
              RadialWeight::of_faces(share_.block(), axis), static_cast<Real>(dx * dx / sigma),
              static_cast<Real>(dx / sigma), pull_along(axis)})[0];
    }
    projector_.project(work_.along_axes(Dimensions), false, tolerance);
    for_each_site("pressure", sides_.layout().cells(),
                  AddToSites{pressure_.data(), projector_.work(), static_cast<Real>(sigma / dx)});
    return work;
  }

  /// Replaces the last move by the next, as a velocity. Returns its Courant number.
  double find_move(const Field& move) {
    adapt_to(balance(move, {0.2, 1e-12, 200, 1}));
    const double lead = std::max(least_lead, run_length_ / (run_length_ + 3.0));
    for (int axis = 0; axis < Dimensions; ++axis) {
      for_each_site("push", sides_.free_faces(axis),
                    descent_kernels::Push{smoothed(axis), projector_.mobility().data(axis),
                                          work_.data(Dimensions + axis), move.data(axis),
                                          static_cast<Real>(step_), static_cast<Real>(kept_),
                                          static_cast<Real>(lead)});
    }
    for_each_site(
        "surplus", sides_.layout().cells(),
        descent_kernels::FindSurplus{share_.data(), projector_.fluid(), projector_.work(),
                                     scene_.background == Phase::gas ? Real{1} : Real{0}});
    projector_.project(move.along_axes(), true, {0, StaggeredFlow::volume_error, 500});

    constexpr double longest_move = 0.25;
    const double courant = projector_.courant_number(move.along_axes());
    if (!std::isfinite(courant))
      throw DivergenceError("the search for an equilibrium has diverged; try more cells");
    const double share = std::min(longest_move / courant, 1.0);
    for (int axis = 0; axis < Dimensions; ++axis)
      for_each_site(
          "to a velocity", sides_.layout().faces(axis),
          CopySites{move.data(axis), move.data(axis), static_cast<Real>(share * cell_speed())});
    kept_ = share * lead;
    return share * courant;
  }

 private:
  /// For tau and beta. From a tau of about 19 on, a pinned line swings from pass to pass.
  static constexpr double longest_step = 14, least_lead = 0.85;

  /// Along a periodic axis nothing could bear the background's weight, so the bodies feel just
  /// their own excess.
  Mixed pull_along(int axis) const {
    if (!scene_.fluids) return {};
    const Fluids& fluids = *scene_.fluids;
    const double borne = scene_.grid.periodic[axis] ? fluids.of(scene_.background).density : 0;
    const auto pull = [&](const Fluid& fluid) {
      return (fluid.density - borne) * fluids.gravity[axis] + fluids.body_force[axis];
    };
    return Mixed::of(pull(fluids.gas), pull(fluids.liquid));
  }

  /// Where the grid makes the force jump, every few moves lead uphill, and the rest of the shape
  /// must keep its momentum.
  void adapt_to(double work) {
    constexpr int shortest_run = 8;
    if (work < 0 && run_length_ >= shortest_run) kept_ = 0;
    run_length_ = work < 0 ? 0 : run_length_ + 1;
  }

  const Real* smoothed(int axis) const {
    constexpr double length = 4;
    constexpr int rounds = 12;
    const double half_width = 2 * Dimensions * square(length);
    const double middle = 1 + half_width;
    const Sites faces = sides_.free_faces(axis);
    Margins::Mirrors mirrors = mirrors_all_round();
    for (int end = 0; end < 2; ++end)
      mirrors[axis][end] = Mirror{sides_.are_open()[axis][end] ? 1.0 : -1.0, 0, true};

    Real* last = work_.data(2 * Dimensions);
    Real* next = work_.data(2 * Dimensions + 1);
    for_each_site("first guess", sides_.layout().faces(axis),
                  CopySites{work_.data(axis), last, static_cast<Real>(1 / middle)});
    for_each_site("no guess", sides_.layout().faces(axis), SetSites<Real>{next, 0});
    double ratio = half_width / middle;
    for (int round = 1; round < rounds; ++round) {
      sides_.margins().fill(last, sides_.are_open()[axis][1] ? 2 : 1, mirrors);
      const double earlier = std::exchange(ratio, 1 / (2 * middle / half_width - ratio));
      for_each_site(
          "smooth", faces,
          descent_kernels::Smooth<Dimensions>{
              work_.data(axis), last, next, sides_.layout().stride,
              RadialWeight::of_faces(share_.block(), axis), static_cast<Real>(square(length)),
              static_cast<Real>(ratio * earlier), static_cast<Real>(2 * ratio / half_width)});
      std::swap(last, next);
    }
    return last;
  }

  const StaggeredSides& sides_;
  Projector<Dimensions>& projector_;
  Field &share_, &force_, &pressure_;
  Padded<Real> work_;  ///< the imbalance, the momentum, and two for smoothing
  double step_;

  double kept_ = 0;     ///< of the momentum
  int run_length_ = 0;  ///< the moves since that was dropped
};

}  // namespace menisca
