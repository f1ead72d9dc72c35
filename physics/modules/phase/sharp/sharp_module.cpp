#include <menisca/detail/core/fields/margins.hpp>
#include <menisca/detail/core/fields/registry.hpp>
#include <menisca/detail/core/fields/transfer.hpp>
#include <menisca/detail/core/grid/site_loops.hpp>
#include <menisca/detail/core/schedule/step.hpp>
#include <menisca/detail/physics/contract/module.hpp>
#include <menisca/detail/physics/modules/phase/phase_declaration.hpp>
#include <menisca/detail/physics/modules/phase/sharp/advection.hpp>
#include <menisca/detail/physics/modules/phase/sharp/body_window.hpp>
#include <menisca/detail/physics/modules/phase/sharp/contact_lines.hpp>
#include <menisca/detail/physics/modules/phase/sharp/first_shares.hpp>
#include <menisca/detail/physics/modules/phase/sharp/laden_surface.hpp>
#include <menisca/detail/physics/modules/phase/sharp/observing.hpp>
#include <menisca/detail/physics/modules/phase/sharp/sharp_phase.hpp>
#include <menisca/detail/physics/modules/phase/sharp/surface_tension.hpp>
#include <menisca/detail/physics/modules/phase/sharp/transfer.hpp>
#include <menisca/detail/physics/modules/transport/scalar_budget.hpp>

namespace menisca {
namespace {

template <int Dimensions>
class SharpModule final : public Module, private InScene {
 public:
  SharpModule(Registry& registry, const Setting& setting)
      : InScene(setting),
        registry_(registry),
        layout_(Dimensions, registry.block().size, staggered_margin, registry.execution()),
        margins_(layout_, registry.decomposition()),
        share_(registry.own(phi_owner, SharpInterface::share, Role::state)),
        flux_(registry.own(phi_owner, SharpInterface::flux, Role::local)),
        tension_(registry, setting, layout_, margins_, share_),
        phi_(registry.own(phi_owner, phase_scalar.value)),
        distance_(registry.own(phi_owner, SharpInterface::distance)),
        velocity_(registry.read(phi_owner, StaggeredFlow::velocity)),
        box_speed_(registry.read(phi_owner, StaggeredFlow::box_speed)),
        books_(registry, phi_owner, "phi") {
    if (!scene_.surfaces.empty()) lines_.emplace(registry, setting, layout_, margins_, share_);
    if (roles_.surfactant.tension)
      surface_.emplace(registry, setting, layout_, margins_, phi_owner);
    if (roles_.transfer) transfer_.emplace(registry, layout_, margins_, phi_owner);
    if (!scene_.solids) return;
    fluid_ = &registry.read(phi_owner, StaggeredFlow::fluid_share);
    aperture_ = &registry.read(phi_owner, StaggeredFlow::aperture);
  }

  Stages stages(Substep substep) override {
    const auto is_new = [this] { return !has_ghosts_ || share_.uploads() != uploads_; };
    StageSpec advection{phi_owner, "advect", {reads(velocity_), writes(share_), writes(flux_)}};
    StageSpec loading{phi_owner, "ghosts of a new state", {}, nullptr, is_new};
    StageSpec tension{phi_owner, "curvature and force", {reads(share_), writes(tension_.force())}};
    if (lines_) {
      lines_->declare_locating(advection);
      lines_->declare_locating(loading);
      lines_->declare_imposing(tension);
    }
    if (transfer_) transfer_->declare_taking(advection);
    if (surface_) tension.add({reads(surface_->tension())});
    const auto force = solve_stage(tension, [this] { find_force(); });
    const auto phi =
        solve_stage({phi_owner, "phi", {reads(share_), writes(phi_)}}, [this] { show_phi(); });
    switch (substep) {
      case Substep::load: {
        const auto ghosts = solve_stage(loading, [this] { take_up_new_state(); });
        Stages stages{ghosts};
        // The tensions at the lines have changed since their angles were imposed.
        if (lines_ && surface_)
          stages.push_back(
              solve_stage({phi_owner, "forget the angles", {}}, [this] { has_angles_ = false; }));
        if (registry_.is_read(phi_.name())) stages.push_back(phi);
        if (transfer_) stages.push_back(transfer_->clearing_stage());
        return stages;
      }
      case Substep::potentials:
        return lines_ && transfer_ && roles_.transfer->needs_wetted ? Stages{wetting_stage()}
                                                                    : Stages{};
      case Substep::sources:
        return {solve_stage(advection, [this] { advect(); })};
      case Substep::surfaces:
        return surface_ ? Stages{surface_stage(true)} : Stages{};
      case Substep::forces:
        return {force};
      case Substep::output: {
        Stages stages{force, phi,
                      solve_stage({phi_owner, "distance", {reads(share_), writes(distance_)}},
                                  [this] { find_distance(); })};
        if (surface_) stages.insert(stages.begin(), surface_stage(false));
        return stages;
      }
      default:
        return {};
    }
  }

  int work_fields() const override { return surface_ ? LadenSurface<Dimensions>::work_fields : 0; }

  void start() override {
    if (lines_) lines_->start();
    if (surface_) surface_->start();
  }

  void initialise(const InitialState& state) override {
    assign(share_, 0, [&](const Point& centre) {
      return state.has_shares
                 ? clamp((1 + state.phi(centre)) / 2, 0, 1)
                 : positive_share_of_cell(state.phi, centre, scene_.grid,
                                          scene_.solids ? &scene_.solids->shape() : nullptr);
    });
    has_ghosts_ = false;
    take_up_new_state();
    books_.open(sum_interface()[0]);
  }

  void adapt(const Setting& /*before*/) override { has_ghosts_ = false; }

  bool follows_step() const override { return true; }
  bool rescale_step(double /*ratio*/) override { return true; }

  void measure(Measurements& measurements) override {
    const auto [volume, area] = sum_interface().item;
    measurements["free_energy"] += roles_.phase->sigma * area * scene_.grid.face_area();
    books_.measure(volume, 1, 0, "phase", scene_.grid, measurements);
    if (lines_) lines_->measure(measurements);
  }

 private:
  Field& whole_share() const { return lines_ ? lines_->whole_share() : share_; }
  Shares<Dimensions> shares() const { return shares_in<Dimensions>(whole_share(), layout_); }
  WallLayerView<Dimensions> walls() const {
    return lines_ ? lines_->view() : WallLayerView<Dimensions>{};
  }
  Openness openness(const Field* field, int component = 0) const {
    return Openness::of(field != nullptr ? field->data(component) : nullptr, share_.data());
  }
  Array<Openness, 3> apertures() const {
    return {openness(aperture_, 0), openness(aperture_, 1), openness(aperture_, Dimensions - 1)};
  }
  Real background_share() const { return liquid_share_of(scene_.background); }

  /// Whether the bodies may be alone in an even fluid, with no way in for others.
  bool can_narrow_window() const {
    const auto admits_bodies = [&](Wall wall) {
      return scene_.lets_through(wall) && entering_share(wall) != background_share();
    };
    return scene_.is_plain() &&
           std::none_of(std::begin(all_walls), std::end(all_walls), admits_bodies);
  }
  Real entering_share(Wall wall) const {
    const Side& side = scene_.sides[wall];
    return !side.is_open() ? background_share() : liquid_share_of(side.phase.value_or(Phase::gas));
  }

  void take_up_new_state() {
    share_.set_window({});
    uploads_ = share_.uploads();
    was_replaced_ = has_ghosts_;
    take_up_shares();
  }

  // The interface meets a side that does not wet at a right angle.
  void take_up_shares() {
    margins_.fill(share_.data(), staggered_margin, mirrors_all_round(), share_.window());
    if (lines_) lines_->locate();
    has_ghosts_ = true;
    has_angles_ = false;
  }

  void impose_angles() {
    if (lines_ && !std::exchange(has_angles_, true)) lines_->impose_angles();
  }

  void fill_ghosts_between_sweeps() {
    margins_.fill(share_.data(), lines_ ? 1 : staggered_margin, mirrors_all_round(),
                  share_.window());
    if (lines_) lines_->fill_whole_ghosts();
  }

  /// With all that moves the interface, once advect() has summed that.
  Array<Crossing, 3> crossings() const {
    return crossings_of(transfer_ ? transfer_->velocity() : velocity_);
  }
  Array<Crossing, 3> crossings_of(const Field& velocity) const {
    Array<Crossing, 3> crossings{};
    for (int axis = 0; axis < Dimensions; ++axis) {
      crossings[axis] = {velocity.data(axis), RadialWeight::of_faces(share_.block(), axis),
                         static_cast<Real>(axis == 1 ? box_speed_ : 0),
                         static_cast<Real>(1 / cell_speed())};
    }
    return crossings;
  }

  void advect() {
    if (lines_) {
      impose_angles();
      lines_->clear_trail(tension_.spare(0));
    }
    // For a step, others must also see where the bodies were before they were replaced.
    if (!std::exchange(was_replaced_, false) && can_narrow_window())
      share_.set_window(window_about_bodies<Dimensions>(share_, layout_, background_share()));
    if (transfer_) {
      const double made =
          transfer_->take(crossings(), velocity_, share_.data(), background_share());
      books_.enter(made, 0, made);
    }
    const Array<Crossing, 3> crossings = this->crossings();
    Real* const was_liquid = tension_.spare(1);
    const RadialWeight weight = shares().radius;
    for (int turn = 0; turn < Dimensions; ++turn) {
      const int axis = clock_.steps() % 2 == 0 ? turn : Dimensions - 1 - turn;
      if (lines_ || turn > 0) fill_ghosts_between_sweeps();
      find_flux(axis, crossings[axis]);
      if (turn == 0)
        for_each_site("begin sweeps", near_bodies(share_, layout_.cells()),
                      BeginSweeps<Dimensions>{crossings_of(velocity_), layout_.stride, weight,
                                              openness(fluid_), share_.data(), was_liquid,
                                              background_share()});
      for_each_site(
          "sweep", near_bodies(share_, layout_.cells()),
          SweepShares{crossings[axis], flux_.data(axis), was_liquid, share_.data(),
                      whole_share().data(), layout_.stride, weight, openness(fluid_), axis});
    }
    take_up_shares();
  }

  void find_flux(int axis, const Crossing& crossing) {
    const bool are_drops = scene_.background == Phase::gas;
    sift_sites("flux", near_bodies(share_, layout_.faces(axis), 1),
               FindFlux<Dimensions>{shares(), walls(), share_.data(), crossing, flux_.data(axis),
                                    axis, are_drops ? least_trace : SharpInterface::trace,
                                    1 - (are_drops ? SharpInterface::trace : least_trace)});

    // A solution goes with the liquid far from the bodies too.
    const bool is_needed_everywhere = surface_ && !are_drops;
    for (const Sites& slab : layout_.faces(axis).outside(share_.window().grown(1))) {
      if (is_needed_everywhere)
        for_each_site("flux of liquid", slab, PassLiquid{crossing, flux_.data(axis)});
    }

    Margins::Mirrors mirrors = mirrors_all_round();
    for (int end = 0; end < 2; ++end) {
      mirrors[axis][end]->is_on_side = true;
      const Wall wall = wall_at(axis, end == 1);
      if (!scene_.lets_through(wall)) continue;
      const auto [liquid, volume] =
          for_each_site("admit", near_bodies(share_, margins_.side(axis, end, true), 1),
                        Admit{crossing, flux_.data(axis), static_cast<Real>(inward_sign(wall)),
                              entering_share(wall)})
              .item;
      // Only the bodies are counted, as the flow lets as much out as in but for its error. One that
      // a moving box leaves behind at a closed side has not gone anywhere, and so shows as a drift.
      const double booked = scene_.sides[wall].is_open() ? liquid - background_share() * volume : 0;
      books_.enter(booked, 0, booked);
    }
    margins_.fill(flux_.data(axis), 2, mirrors, is_needed_everywhere ? CellBox{} : share_.window());
  }

  std::shared_ptr<Stage> wetting_stage() {
    StageSpec spec{
        phi_owner, "wetted walls", {reads(share_), writes(lines_->wetted())}, nullptr, [this] {
          return clock_.hold == Hold::none;
        }};
    lines_->declare_imposing(spec);
    return solve_stage(spec, [this] {
      impose_angles();
      lines_->find_wetted();
    });
  }

  std::shared_ptr<Stage> surface_stage(bool has_moved) {
    StageSpec spec{phi_owner, has_moved ? "area and motion" : "area", {reads(share_)}};
    surface_->declare_measuring(spec);
    if (has_moved) surface_->declare_following(spec);
    if (lines_) {
      lines_->declare_imposing(spec);
      spec.add({writes(lines_->wetted())});
    }
    return solve_stage(spec, [this, has_moved] {
      impose_angles();
      if (lines_) lines_->find_wetted();
      const ShareFalls<Dimensions> falls{share_.data(),
                                         layout_.stride,
                                         shares().radius,
                                         openness(fluid_),
                                         apertures(),
                                         walls(),
                                         lines_ ? lines_->wetted().view() : FieldView{}};
      surface_->measure(falls);
      if (has_moved) surface_->follow(falls, whole_share().data(), velocity_, crossings(), flux_);
    });
  }

  void find_force() {
    impose_angles();
    tension_.find_force(shares(), lines_);
    if (surface_) surface_->change_force(whole_share().data(), tension_.force());
    tension_.cancel_net_force(openness(fluid_), apertures(), lines_);
  }

  void show_phi() {
    for_each_site("phi", layout_.cells(), ShowPhi<Dimensions>{share_.data(), phi_.view()});
  }

  /// The flux is idle between steps, and holds the normals.
  Facets<Dimensions> facets() const { return {shares(), flux_.along_axes()}; }

  void find_distance() {
    sift_sites("normals", layout_.cells(1), FindNormals<Dimensions>{shares(), facets().normals});
    sift_sites("distance", layout_.cells(), FindDistance<Dimensions>{facets(), distance_.view()});
    if (lines_) lines_->find_wetted(&distance_);
  }

  Doubles<2> sum_interface() const {
    return sum_over(
        "interface", layout_.cells(),
        SumInterface<Dimensions>{facets(), share_.data(), openness(fluid_), apertures()});
  }

  const Registry& registry_;
  Layout layout_;
  Margins margins_;
  Field &share_, &flux_;
  SurfaceTension<Dimensions> tension_;
  Field &phi_, &distance_, &velocity_;
  const double& box_speed_;
  ScalarBooks books_;
  Field *fluid_ = nullptr, *aperture_ = nullptr;
  std::optional<ContactLines<Dimensions>> lines_;
  std::optional<LadenSurface<Dimensions>> surface_;
  std::optional<Transfer<Dimensions>> transfer_;
  bool has_ghosts_ = false, has_angles_ = false, was_replaced_ = false;
  int uploads_ = 0;  ///< of the share, when its ghosts were last filled
};

}  // namespace

std::unique_ptr<Module> SharpPhase::make(Registry& registry, const Setting& setting) const {
  return with_dimensions(setting.grid.dimensions, [&](auto dimensions) -> std::unique_ptr<Module> {
    return std::make_unique<SharpModule<decltype(dimensions)::value>>(registry, setting);
  });
}

}  // namespace menisca
