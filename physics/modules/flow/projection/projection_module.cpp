#include <fmt/format.h>

#include <menisca/detail/core/error.hpp>
#include <menisca/detail/core/fields/transfer.hpp>
#include <menisca/detail/core/schedule/step.hpp>
#include <menisca/detail/core/solvers/elliptic.hpp>
#include <menisca/detail/physics/contract/module.hpp>
#include <menisca/detail/physics/modules/flow/incompressible_limits.hpp>
#include <menisca/detail/physics/modules/flow/pore_flow.hpp>
#include <menisca/detail/physics/modules/flow/projection/explicit_change.hpp>
#include <menisca/detail/physics/modules/flow/projection/first_faces.hpp>
#include <menisca/detail/physics/modules/flow/projection/following_box.hpp>
#include <menisca/detail/physics/modules/flow/projection/implicit_viscosity.hpp>
#include <menisca/detail/physics/modules/flow/projection/kernels.hpp>
#include <menisca/detail/physics/modules/flow/projection/medium.hpp>
#include <menisca/detail/physics/modules/flow/projection/projection_flow.hpp>

namespace menisca {
namespace {

// The velocity lives half a step ahead of the interface, as in the leapfrog method. A step
// accelerates it by all that is known, and then projects it: div(grad q / rho) = div(u*), u = u* -
// grad q / rho, and q adds to the pressure.
template <int Dimensions>
class ProjectionModule final : public Module, private InScene {
 public:
  ProjectionModule(Registry& registry, const Setting& setting)
      : InScene(setting),
        registry_(registry),
        setting_(setting),
        sides_(registry, setting),
        medium_(registry, setting, roles_, sides_),
        limits_(setting, setting.roles),
        faces_(registry.own(owner, StaggeredFlow::velocity, Role::state)),
        change_(registry.own(owner, face_velocity_change, Role::state)),
        stored_pressure_(registry.own(owner, gauge_pressure, Role::state)),
        work_(registry.own(owner, projection_work, Role::local)),
        velocity_(registry.own(owner, FlowRole::velocity)),
        pressure_(registry.own(owner, FlowRole::pressure)),
        density_(registry.own(owner, FlowRole::density)),
        lead_(registry.own_number(owner, "velocity_lead")),
        last_span_(registry.own_number(owner, "velocity_span")),
        box_(registry, setting, owner) {
    if (roles_.phase) {
      share_ = &registry.read(owner, SharpInterface::share);
      flux_ = &registry.read(owner, SharpInterface::flux);
      force_ = &registry.read(owner, SharpInterface::force);
      liquid_volume_ = &registry.read(owner, phase_scalar.amount);
    } else {
      // One fluid is a gas without any liquid, so one field of zeros stands for all three.
      share_ = flux_ = force_ =
          &registry.own(owner, ScalarHandle{"no_interface", "1", staggered_margin}, Role::local);
      if (scene_.is_plain()) share_->set_window(CellBox::shut());
    }
  }

  Stages stages(Substep substep) override {
    const auto show =
        solve_stage({owner,
                     "to the cells' centres",
                     {reads(faces_), writes(velocity_), writes(pressure_), writes(density_)}},
                    [this] { this->show(); });
    if (substep == Substep::output) return {show};
    if (substep == Substep::potentials)
      return {solve_stage(
          {owner, "ghosts of a new state", {}, nullptr, [this] { return !has_ghosts_; }},
          [this] { take_up_state(); })};
    if (substep != Substep::flow) return {};

    StageSpec forces{
        owner, "advect and accelerate", {reads(faces_), reads(stored_pressure_), writes(change_)}};
    if (roles_.phase) forces.add({reads(*share_), reads(*flux_), reads(*force_)});
    Stages stages{
        solve_stage(forces, [this] { begin_step(); }),
        solve_stage({owner, "viscosity, if implicit", {reads(change_), writes(change_)}},
                    [this] { diffuse(); }),
        solve_stage({owner, "project", {reads(change_), writes(faces_), writes(stored_pressure_)}},
                    [this] { project(); }),
        solve_stage({owner, "limit the step", {reads(faces_)}}, [this] { watch(); })};
    if (registry_.is_read(velocity_.name()) || registry_.is_read(pressure_.name()) ||
        registry_.is_read(density_.name()))
      stages.push_back(show);
    return stages;
  }

  int work_fields() const override {
    return EllipticSolver::reals_a_cell(Dimensions) + medium_.work_fields() +
           (is_implicit() ? ImplicitViscosity<Dimensions>::fields(limits_.is_stiff(clock_.dt)) : 0);
  }

  void start() override {
    sides_.start();
    solver_.emplace(registry_.decomposition(), registry_.execution(), sides_.are_open());
    medium_.start();
  }

  void initialise(const InitialState& /*state*/) override { has_ghosts_ = is_mixed_ = false; }

  void complete_start(const InitialState& state) override {
    if (state.velocity) {
      assign_to_faces(faces_, sides_,
                      [&](const Point& point, int axis) { return state.velocity(point)[axis]; });
      medium_.open_only(faces_);
      sides_.store_far_faces(faces_, change_);
      sides_.impose(faces_);
    }
    remove_divergence(state.rigidity);

    // The first pressure balances tension and weight.
    last_span_ = clock_.dt;
    accelerate(0, 0);
    find_divergence();
    solve_for_impulse(exact);
    raise_pressure();

    // Half a step puts the velocity ahead.
    fastest_ = 0;
    lead_ = last_span_ = clock_.dt / 2;
    accelerate(0, 1);
    diffuse();
    project();
    watch();
  }

  void adapt(const Setting& /*before*/) override {
    has_ghosts_ = is_mixed_ = false;
    has_new_sides_ = true;
  }
  bool can_drop(const std::string& field) const override { return field == far_face_velocity.name; }
  // A quasi-static state has no change of its velocity.
  bool fill_in(const std::vector<Field*>& missing, bool /*is_all*/,
               const InitialState& /*state*/) override {
    return std::all_of(missing.begin(), missing.end(), [this](const Field* field) {
      return field == &change_ || can_drop(field->name());
    });
  }

  bool follows_step() const override { return true; }
  bool rescale_step(double /*ratio*/) override { return true; }
  std::optional<StepLimit> present_limit() const override { return limit_; }
  void follow_scene(bool have_velocities_changed) override {
    sides_.follow_scene();
    have_sides_changed_ = have_sides_changed_ || have_velocities_changed;
  }
  void come_to_rest() override {
    for (Field* field : {&faces_, &change_}) clear(*field);
    has_ghosts_ = false;
  }

  void measure(Measurements& measurements) override {
    if (scene_.domain.follows) measurements["box_y"] = box_.y();
    if (!scene_.solids) return;
    medium_.mix(share_->data());
    const auto [force, discharge] = medium_.force_and_discharge(
        faces_, stored_pressure_, sides_.gauge() - ambient_pressure(registry_, scene_, roles_));
    measure_pore_flow(setting_, force, discharge, measurements);
  }

 private:
  static constexpr const char* owner = projection_owner;
  static constexpr Tolerance exact{is_single ? 1e-6 : 1e-12, 0, 500};

  const Layout& layout() const { return sides_.layout(); }
  double spacing() const { return scene_.grid.spacing; }
  Real background_share() const { return roles_.phase ? liquid_share_of(scene_.background) : 0; }

  bool is_implicit() const { return limits_.needs_implicit_viscosity(clock_.dt); }

  projection_kernels::CellFaces<Dimensions> cell_faces() const {
    return {faces_.along_axes(), change_.along_axes(), layout().stride,
            RadialWeight::of_cells(faces_.block())};
  }

  void begin_step() {
    // The interface has moved by the last velocity, so the sides may only now take their new one.
    if (std::exchange(have_sides_changed_, false)) take_up_state();
    box_.advance();
    // The next step is likely to be as long as this one.
    last_span_ = std::max(1.5 * clock_.dt - lead_, clock_.dt / 2);
    lead_ += last_span_ - clock_.dt;
    // An implicit step would depend on the guess, and turn rough.
    if (roles_.phase && !is_implicit()) move_jump();
    accelerate(1, 1);
  }

  void move_jump() {
    sift_sites("move the jump", layout().cells().within(share_->window()),
               projection_kernels::MoveJump<Dimensions>{
                   share_->data(), flux_->along_axes(), force_->along_axes(), layout().stride,
                   RadialWeight::of_cells(faces_.block()), medium_.fluid(), stored_pressure_.data(),
                   static_cast<Real>(spacing())});
  }

  /// The arguments are 1, or 0 to leave that term out.
  void accelerate(double advects, double diffuses) {
    const bool is_new = roles_.phase || !is_mixed_;
    const CellBox changed = is_mixed_ ? share_->window() : CellBox{};
    if (is_new) medium_.mix(share_->data(), changed);
    sides_.fill_pressure(stored_pressure_, faces_, medium_.specific_volume(),
                         2 * roles_.flow.characteristic_velocity);
    const ExplicitChange<Dimensions> explicit_change{
        scene_,  sides_, medium_, faces_, stored_pressure_,
        *share_, *flux_, *force_, work_,  background_share()};
    const double liquid_share =
        liquid_volume_ != nullptr ? *liquid_volume_ / scene_.grid.total_weight() : 0;
    explicit_change.find(
        change_, {last_span_, advects / cell_speed(), diffuses, box_.speed(), liquid_share});
    medium_.obstruct(change_, is_implicit() ? 0 : clock_.dt);
    if (is_new || scene_.solids) solver_->set_operator(medium_.mobility().view(), {}, changed);
    is_mixed_ = true;
  }

  void diffuse() {
    if (!is_implicit()) return;
    if (!implicit_) implicit_.emplace(registry_, sides_, medium_, change_);
    const SolveReport report = implicit_->solve(last_span_ / square(spacing()),
                                                limits_.is_stiff(clock_.dt), {1e-3, 0, 5000});
    require_convergence(report, "viscosity");
  }

  /// That of the velocity with its change goes into `work_`.
  void find_divergence() {
    for (int axis = 0; axis < Dimensions; ++axis) sides_.margins().fill(change_.data(axis), 1);
    for_each_site("divergence", layout().cells(),
                  projection_kernels::FindDivergence<Dimensions>{cell_faces(), work_.data(), 1, 0});
  }

  /// Turns it into q.
  void solve_for_impulse(const Tolerance& tolerance) {
    const SolveReport report = solver_->solve(work_.view(), work_.view(), tolerance);
    require_convergence(report, "the pressure");
  }

  void correct_velocity() {
    sides_.fill_impulse(work_.data());
    for (int axis = 0; axis < Dimensions; ++axis) {
      for_each_site("correct", sides_.free_faces(axis),
                    projection_kernels::Correct{work_.data(), medium_.mobility().data(axis),
                                                faces_.data(axis), change_.data(axis),
                                                layout().stride[axis]});
    }
    sides_.store_far_faces(faces_, change_);
    sides_.fill_velocity(faces_.along_axes());
  }

  void raise_pressure() {
    for_each_site("pressure", layout().cells(),
                  AddToSites{stored_pressure_.data(), work_.data(),
                             static_cast<Real>(spacing() / last_span_)});
  }

  void project() {
    const double expulsion = spacing() / clock_.pace();
    // A slow flow needs more than its volume kept.
    const double allowed = std::min(StaggeredFlow::volume_error * expulsion, 1e-3 * fastest_);
    find_divergence();
    for_each_site(
        "expel the surplus", layout().cells().within(share_->window()),
        projection_kernels::ExpelSurplus{share_->data(), medium_.fluid(), work_.data(),
                                         1 - background_share(), static_cast<Real>(expulsion)});
    if (is_implicit())
      for_each_site(
          "relieve", layout().cells(),
          projection_kernels::Relieve{share_->data(), work_.data(), stored_pressure_.data(),
                                      medium_.viscosity(1 / spacing())});
    solve_for_impulse({exact.relative, allowed, exact.most_iterations, 1});
    correct_velocity();
    raise_pressure();
  }

  /// Finds the box's speed and the next step.
  void watch() {
    if (scene_.domain.follows) box_.follow(layout(), *share_, faces_, background_share());
    const auto [fastest, change] =
        for_each_site("fastest", layout().cells(),
                      projection_kernels::FindFastest<Dimensions>{cell_faces(), box_.speed()})
            .item;
    fastest_ = fastest;
    limit_ = limits_.tightest_at(
        fastest, last_span_ * std::max(fastest, roles_.flow.characteristic_velocity) / change);
    limit_->unstable = IncompressibleLimits::most_courant * spacing() / fastest;
    const bool is_stated = clock_.pacing == Pacing::fixed;
    if (is_stated) limit_->cause = "the flow has passed half a cell a step";
    if (is_stated ? fastest < cell_speed()
                  : limit_->unstable >
                        1e-5 * limits_.tightest_at(roles_.flow.characteristic_velocity).safe)
      return;
    give_up(is_stated ? "the flow has passed one cell a step; use a smaller --dt, or leave it out"
                      : "the flow grows without bound; try more cells");
  }

  /// A field that was restored has no ghosts, and no faces on the sides.
  void take_up_state() {
    sides_.impose(faces_);
    sides_.fill_velocity(faces_.along_axes());
    if (std::exchange(has_new_sides_, false)) remove_divergence(nullptr);
    has_ghosts_ = true;
  }

  /// Leaves the pressure as it is.
  void remove_divergence(const std::function<double(const Point&)>& rigidity) {
    medium_.mix(share_->data());
    if (rigidity)
      stiffen(medium_.specific_volume(), sides_, rigidity,
              std::max(medium_.density()(0), medium_.density()(1)), change_);
    clear_change();
    medium_.obstruct(change_, 0);
    solver_->set_operator(medium_.mobility().view());
    is_mixed_ = false;
    sides_.fill_velocity(faces_.along_axes());
    find_divergence();
    solve_for_impulse(exact);
    correct_velocity();
    clear_change();
  }

  void clear_change() {
    for (int axis = 0; axis < Dimensions; ++axis)
      for_each_site("clear", layout().faces(axis), SetSites<Real>{change_.data(axis), 0});
  }

  /// The velocity is taken back to the time of the interface.
  void show() {
    for (int axis = 0; axis < Dimensions; ++axis) sides_.margins().fill(change_.data(axis), 1);
    for_each_site("show", layout().cells(),
                  projection_kernels::Show<Dimensions>{
                      cell_faces(), share_->data(), stored_pressure_.data(), velocity_.view(),
                      pressure_.view(), density_.view(), medium_.density(), medium_.apertures(),
                      static_cast<Real>(last_span_ > 0 ? -std::min(lead_ / last_span_, 1.0) : 0),
                      static_cast<Real>(sides_.gauge())});
  }

  void require_convergence(const SolveReport& report, const char* what) const {
    // Round-off may end a solve a little short of its tolerance.
    if (!report.has_converged && !(report.residual < 1e-3))
      give_up(
          fmt::format("the solve for {} has failed after {} iterations", what, report.iterations));
  }

  [[noreturn]] void give_up(const std::string& cause) const {
    throw DivergenceError(fmt::format("the run diverged at t = {:.6g}, step {}, as {}",
                                      clock_.time(), clock_.steps(), cause));
  }

  Registry& registry_;
  const Setting& setting_;
  StaggeredSides sides_;
  Medium<Dimensions> medium_;
  IncompressibleLimits limits_;
  Field &faces_, &change_, &stored_pressure_, &work_, &velocity_, &pressure_, &density_;
  Field *share_ = nullptr, *flux_ = nullptr, *force_ = nullptr;
  const double* liquid_volume_ = nullptr;
  double &lead_, &last_span_;  ///< how far the velocity is ahead in time, and the time over which
                               ///< it has last changed
  FollowingBox box_;
  double& fastest_ = registry_.own_number(owner, "fastest_speed");
  std::optional<EllipticSolver> solver_;
  std::optional<ImplicitViscosity<Dimensions>> implicit_;
  std::optional<StepLimit> limit_;
  bool has_ghosts_ = false, has_new_sides_ = false, have_sides_changed_ = false, is_mixed_ = false;
};

}  // namespace

std::unique_ptr<Module> ProjectionFlow::make(Registry& registry, const Setting& setting) const {
  return with_dimensions(setting.grid.dimensions, [&](auto dimensions) -> std::unique_ptr<Module> {
    return std::make_unique<ProjectionModule<decltype(dimensions)::value>>(registry, setting);
  });
}

}  // namespace menisca
