#include <fmt/format.h>

#include <menisca/detail/core/schedule/step.hpp>
#include <menisca/detail/physics/contract/module.hpp>
#include <menisca/detail/physics/modules/flow/projection/relaxation/descent.hpp>
#include <menisca/detail/physics/modules/flow/projection/relaxation/needles.hpp>
#include <menisca/detail/physics/modules/flow/projection/relaxation/relaxing_flow.hpp>
#include <menisca/detail/physics/modules/flow/projection/relaxation/shape_watch.hpp>

namespace menisca {
namespace {

// In the first pass of a step the fluid is at rest, and the slow things change. The passes that
// follow hold the clock, and move the fluid until the shape stops changing.
template <int Dimensions>
class RelaxingModule final : public Module, private InScene {
 public:
  RelaxingModule(Registry& registry, const Setting& setting)
      : InScene(setting),
        sides_(registry, setting),
        projector_(registry, setting, sides_),
        descent_(registry, setting, sides_, projector_),
        share_(registry.read(owner, SharpInterface::share)),
        faces_(registry.own(owner, StaggeredFlow::velocity, Role::state)),
        velocity_(registry.own(owner, FlowRole::velocity)),
        pressure_(registry.own(owner, FlowRole::pressure)),
        density_(registry.own(owner, FlowRole::density)),
        is_relaxing_(registry.own_number(owner, "is_relaxing")),
        has_run_away_(registry.own_number(owner, "has_run_away")),
        speed_(registry.own_number(owner, "interface_speed")),
        travel_(registry.own_number(owner, "interface_travel")),
        travel_time_(registry.own_number(owner, "interface_travel_time")),
        jumps_(registry.own_number(owner, "jump_count")),
        jump_time_(registry.own_number(owner, "jump_time")),
        passes_(registry.own(owner, relaxation_passes)) {
    registry.own(owner, StaggeredFlow::box_speed);
    if (scene_.has_doses()) needles_.emplace(registry, setting, sides_, projector_);
  }

  Stages stages(Substep substep) override {
    if (substep == Substep::output)
      return {solve_stage({owner,
                           "to the cells' centres",
                           {writes(velocity_), writes(pressure_), writes(density_)}},
                          [this] { show(); })};
    if (substep == Substep::sources) {
      Stages stages{solve_stage({owner,
                                 "remember the shape",
                                 {reads(share_), writes(faces_)},
                                 nullptr,
                                 [this] { return count_ == 0; }},
                                [this] { begin(); })};
      if (!needles_) return stages;
      StageSpec spec{owner, "dose", {}};
      needles_->declare(spec);
      stages.push_back(solve_stage(spec, [this] { needles_->deliver(); }));
      return stages;
    }
    if (substep != Substep::flow) return {};
    StageSpec spec{owner, "descend, and repeat until at rest", {writes(faces_)}};
    descent_.declare(spec);
    return {solve_stage(spec, [this] { descend(); })};
  }

  int work_fields() const override {
    return EllipticSolver::reals_a_cell(Dimensions) + Descent<Dimensions>::work_fields + 1 +
           Drift::work_fields + (needles_ ? Needles<Dimensions>::work_fields : 0);
  }

  void start() override {
    sides_.start();
    projector_.start();
    descent_.start();
    if (needles_) needles_->start();
    in_step_ = {sides_.layout(), share_, projector_.fluid()};
    drift_ = {sides_.layout(), share_, projector_.fluid()};
  }

  void complete_start(const InitialState& /*state*/) override {
    descent_.balance(faces_, {is_single ? 1e-5 : 1e-9, 0, 500});
  }
  void adapt(const Setting& /*before*/) override {
    has_run_away_ = 0;
    stop();
  }
  bool can_drop(const std::string& field) const override {
    return field == face_velocity_change.name || field == far_face_velocity.name;
  }
  bool fill_in(const std::vector<Field*>& /*missing*/, bool /*is_all*/,
               const InitialState& /*state*/) override {
    return true;
  }

  bool follows_step() const override { return true; }
  bool rescale_step(double /*ratio*/) override { return true; }
  void follow_scene(bool /*have_velocities_changed*/) override { sides_.follow_scene(); }
  std::optional<StepLimit> present_limit() const override {
    return StepLimit{
        "the shape's change",
        std::min(next_step_.value_or(clock_.dt),
                 needles_ ? needles_->step_to_move(2 * RelaxingFlow::stride) : HUGE_VAL)};
  }
  bool is_relaxing() const override { return is_relaxing_ != 0; }
  std::string reason_to_end() const override {
    return has_run_away_ == 0
               ? ""
               : fmt::format(
                     "at t = {:.5g} nothing holds a body against its weight any more, so no "
                     "equilibrium is left; to follow it, restart with --solver transient",
                     clock_.time());
  }

  void measure(Measurements& measurements) override {
    measurements["interface_speed"] = speed_;
    measurements["jump_count"] = jumps_;
    measurements.set_or_explain("jump_time", jumps_ > 0 ? jump_time_ : not_measured,
                                "an equilibrium has always been near");
    measurements["missed_dose"] = needles_ ? needles_->missed() : 0;
    measurements["passes"] = passes_;
  }

 private:
  static constexpr const char* owner = projection_owner;
  using Drift = DriftWatch<Dimensions>;

  void stop() {
    for (int axis = 0; axis < Dimensions; ++axis)
      for_each_site("stop", sides_.layout().cells(1), SetSites<Real>{faces_.data(axis), 0});
  }

  void begin() {
    stop();
    descent_.begin();
    in_step_.remember();
    drift_.begin();
    slid_ = {};
    is_relaxing_ = 1;
  }

  void descend() {
    constexpr int most_passes = 100'000;
    const double move = descent_.find_move(faces_);
    ++passes_;
    ++count_;
    const bool has_stopped = drift_.has_stopped(count_) || move < Drift::least_drift / 10;
    if (count_ % Drift::shortest_window == 0 && slides_for_ever(Drift::shortest_window))
      has_run_away_ = 1;
    if ((has_stopped && !(needles_ && needles_->owe())) || has_run_away_ != 0) return finish();
    if (count_ == most_passes)
      throw DivergenceError(
          fmt::format("at t = {:g} the shape has found no equilibrium in {} passes; try more "
                      "cells, or --solver transient",
                      clock_.time(), most_passes));
  }

  /// Whether the bodies' weight has taken them all around a periodic axis.
  bool slides_for_ever(int passes) {
    bool has_gone_round = false;
    for (int axis = 0; axis < Dimensions; ++axis) {
      if (!scene_.grid.periodic[axis] || roles_.flow.weight_contrast[axis] == 0) continue;
      const auto sums = for_each_site(
          "bodies", sides_.layout().cells(),
          projection_kernels::SumBodies{
              share_.data(), faces_.data(axis), sides_.layout().stride[axis],
              RadialWeight::of_cells(share_.block()), liquid_share_of(scene_.background), 0});
      if (sums[0] > 0) slid_[axis] += passes * clock_.dt * sums[2] / sums[0];
      has_gone_round = has_gone_round || std::abs(slid_[axis]) > scene_.grid.length(axis);
    }
    return has_gone_round;
  }

  void finish() {
    stop();
    count_ = 0;
    is_relaxing_ = 0;
    if (clock_.hold != Hold::none && clock_.hold != Hold::repeat) return;
    const auto [cells, is_far] = in_step_.change();
    const bool is_jump = is_far || has_run_away_ != 0;
    if (is_jump && jumps_++ == 0) jump_time_ = clock_.time();
    time_speed(is_jump ? 0 : cells);
    // A jump is no shorter for a shorter step, and nor is the grid's noise.
    const double fitting = RelaxingFlow::stride / std::max(cells, 1e-3) * clock_.dt;
    next_step_ = std::max({std::min(fitting, std::max(2 * clock_.dt, clock_.pace())), clock_.dt / 4,
                           1e-4 * clock_.time()});
  }

  /// A line creeps over the grid in small slips, so the speed is taken over a longer way.
  void time_speed(double cells) {
    travel_ += std::max(cells - 2 * Drift::shortest_window * Drift::least_drift, 0.0);
    travel_time_ += clock_.dt;
    if (travel_ < RelaxingFlow::stride) {
      speed_ = std::min(speed_, RelaxingFlow::stride * scene_.grid.spacing / travel_time_);
      return;
    }
    speed_ = std::exchange(travel_, 0) * scene_.grid.spacing / std::exchange(travel_time_, 0);
  }

  void show() {
    const Fluids fluids = scene_.fluids.value_or(Fluids{});
    for_each_site(
        "show", sides_.layout().cells(),
        projection_kernels::Show<Dimensions>{
            projector_.faces_of(faces_.along_axes()),
            share_.data(),
            descent_.pressure().data(),
            velocity_.view(),
            pressure_.view(),
            density_.view(),
            Mixed::of(fluids.gas.density, fluids.liquid.density),
            {projector_.aperture(0), projector_.aperture(1), projector_.aperture(Dimensions - 1)},
            0,
            static_cast<Real>(sides_.gauge())});
  }

  StaggeredSides sides_;
  Projector<Dimensions> projector_;
  Descent<Dimensions> descent_;
  std::optional<Needles<Dimensions>> needles_;
  ShapeWatch<Dimensions> in_step_;
  Drift drift_;
  Field &share_, &faces_, &velocity_, &pressure_, &density_;
  double &is_relaxing_, &has_run_away_, &speed_, &travel_, &travel_time_, &jumps_, &jump_time_,
      &passes_;
  int count_ = 0;  ///< of this step's passes
  Point slid_{};
  std::optional<double> next_step_;
};

}  // namespace

std::unique_ptr<Module> RelaxingFlow::make(Registry& registry, const Setting& setting) const {
  return with_dimensions(setting.grid.dimensions, [&](auto dimensions) -> std::unique_ptr<Module> {
    return std::make_unique<RelaxingModule<decltype(dimensions)::value>>(registry, setting);
  });
}

}  // namespace menisca
