#include <menisca/detail/core/fields/transfer.hpp>
#include <menisca/detail/physics/local_phase/detour.hpp>
#include <menisca/detail/physics/local_phase/local_phase.hpp>
#include <menisca/detail/physics/local_phase/wetted_nodes.hpp>
#include <menisca/detail/physics/model/contract/wall_declaration.hpp>
#include <menisca/detail/physics/transport/scalar_budget.hpp>

namespace menisca {

namespace {

class LocalPhaseModule final : public Module {
 public:
  LocalPhaseModule(Registry& registry, const Setting& setting)
      : setting_(setting),
        stored_(registry.own(phi_owner, {"phi_stored", "1", Role::state})),
        history_(registry.own(phi_owner, {"phi_history", "1", Role::state})),
        phi_(registry.own(phi_owner, {"phi", "1", Role::shared})),
        distance_(registry.own(phi_owner, {"distance", "1", Role::shared})),
        sharpened_(registry.own(phi_owner, {"phi_sharpened", "1", Role::shared})),
        normal_(registry.own(phi_owner, {"normal", "1", Role::shared, Shape::vector})),
        mu_(registry.own(phi_owner, {"mu_phi", "Pa", Role::shared})),
        flux_(registry.own(phi_owner, {"phase_flux", "1", Role::shared, Shape::vector})),
        diffusion_(registry.own(phi_owner, {"phase_diffusion", "1", Role::shared})),
        velocity_(registry.read(phi_owner, "velocity")),
        budget_(registry, setting, phi_owner, "phi", setting.constraint),
        memory_(registry.own_number(phi_owner, "phi_memory")),
        multiplier_(registry.own_number(phi_owner, "phi_multiplier")),
        correction_(registry.own_number(phi_owner, "phi_correction")),
        has_stuck_(registry.own_number(phi_owner, "held_distance_has_stuck")) {
    if (std::any_of(setting.materials.begin(), setting.materials.end(),
                    std::mem_fn(&WallDeclaration::has_hysteresis)))
      held_ = &registry.own(phi_owner, {"held_distance", "1", Role::state});
    if (setting.lowered_tension) {
      tension_share_ = &registry.read(phi_owner, "tension_share");
      spreading_share_ = &registry.read(phi_owner, "spreading_share");
    }
    if (setting.solids) detour_.emplace(registry, setting, phi_, stored_, velocity_);
  }

  Stages stages(Substep substep) override {
    if (substep == Substep::load) {
      Stages stages{band_stage(phi_owner, "find the interface", band_),
                    node_stage(in_band(band_, {phi_owner,
                                               "load",
                                               {reads(stored_), writes(phi_), writes(distance_),
                                                writes(sharpened_)}}),
                               [this] {
                                 return LoadDistance{stored_.view(), phi_.view(), distance_.view(),
                                                     sharpened_.view(), half_width()};
                               })};
      if (detour_) stages.push_back(detour_->load_stage());
      return stages;
    }
    return with_lattice(setting_.grid, [&](auto lattice) {
      using Lattice = decltype(lattice);
      return substep == Substep::potentials  ? this->curvature_stages<Lattice>()
             : substep == Substep::transport ? this->transport_stages<Lattice>()
                                             : Stages{};
    });
  }

  void start() override {
    budget_.start();
    wetted_ = {setting_, phi_.block()};
  }

  void initialise(const InitialState& state) override {
    assign(stored_, 0, state.phi);
    budget_.reset(stored_);
    if (detour_) detour_->reset();
  }

  // The state may come from the paper's law, which keeps another integral.
  void adapt(const Setting& before) override {
    memory_ = multiplier_ = correction_ = 0;
    if (!before.forces_by_curvature()) budget_.reset(stored_);
  }

  bool fill_in(const std::vector<Field*>& missing, bool is_all,
               const InitialState& state) override {
    has_stuck_ = 0;
    return missing == std::vector{held_} || Module::fill_in(missing, is_all, state);
  }

  bool follows_step() const override { return true; }
  void come_to_rest() override {
    memory_ = 0;
    if (detour_) detour_->reset();
  }
  void measure(Measurements& measurements) override {
    budget_.measure(phi_, 0, "phase", measurements);
  }

 private:
  double half_width() const { return setting_.interface->epsilon / (2 * setting_.grid.spacing); }
  double tension() const { return setting_.interface->sigma / (2 * setting_.grid.spacing); }

  ScalarLaw law() const {
    const double dx = setting_.grid.spacing;
    ScalarLaw law{};
    law.diffusion = phase_diffusivity(setting_) * setting_.dt / (dx * dx);
    law.courant = setting_.dt / dx;
    law.memory = memory_;
    return law;
  }

  Grip grip() const {
    return {distance_.view(), view_of(held_), held_ != nullptr ? has_stuck_ : 0};
  }

  StageSpec at_walls(const char* action, Field& result) const {
    StageSpec spec{phi_owner, action, {reads_around(distance_), updates(result)}};
    if (held_ != nullptr) spec.uses.push_back(reads(*held_));
    if (tension_share_ != nullptr) spec.add({reads(*tension_share_), reads(*spreading_share_)});
    return spec;
  }

  /// Adds a stage for each list of wetted nodes.
  template <class Make>
  void add_wall_stages(Stages& stages, StageSpec spec, const Make& make) {
    stages.push_back(list_stage<WettedNode>(
        spec, [this] { return &wetted_.at_sides; }, make));
    if (!setting_.solids) return;
    spec.action += " on solids";
    stages.push_back(list_stage<CutWettedNode>(
        spec, [this] { return &wetted_.at_solids; }, make));
  }

  template <class Lattice>
  Stages curvature_stages() {
    const auto angle = [this] {
      return AngleAtWall<Lattice>{grip(), phi_.cuts()->view(), view_of(tension_share_),
                                  view_of(spreading_share_)};
    };
    Stages stages{node_stage(
        in_band(band_,
                {phi_owner, "normal", {reads(phi_), reads_around(distance_), writes(normal_)}}),
        [this] {
          return FindNormal<Lattice>{phi_.view(), distance_.view(), normal_.view()};
        })};
    add_wall_stages(stages, at_walls("normal at walls", normal_), [this, angle] {
      return TurnNormal<Lattice>{angle(), normal_.view()};
    });
    stages.push_back(node_stage(
        in_band(band_, {phi_owner, "curvature", {reads(phi_), reads_around(normal_), writes(mu_)}}),
        [this] {
          return CurvaturePotential<Lattice>{phi_.view(), normal_.view(), mu_.view(), tension()};
        }));
    add_wall_stages(stages, at_walls("adhesion", mu_), [this, angle] {
      return AddAdhesion<Lattice>{angle(), mu_.view(), tension()};
    });
    return stages;
  }

  template <class Lattice>
  Stages transport_stages() {
    Stages stages{
        node_stage(
            {phi_owner,
             "flux",
             {reads(phi_), reads(normal_), reads(velocity_), writes(flux_), writes(diffusion_)}},
            [this] {
              return PhaseFlux<Lattice>{phi_.view(),     normal_.view(),    velocity_.view(),
                                        flux_.view(),    diffusion_.view(), law().courant,
                                        law().diffusion, half_width()};
            }),
        node_stage({phi_owner,
                    "transport",
                    {reads_around(phi_), reads_around(diffusion_), reads_around(flux_),
                     writes(history_), writes(stored_)},
                    [this](const double* /*sums*/) { memory_ = 1; }},
                   [this] {
                     return MovePhase<Lattice>{phi_.view(),     diffusion_.view(), flux_.view(),
                                               history_.view(), stored_.view(),    law()};
                   })};
    if (detour_) stages.push_back(detour_->flow_stage());
    const auto outside = [this](const Side& side) { return entering_phi(side, setting_); };
    const Stages crossings =
        budget_.crossing_stages({phi_, stored_, outside, 1, false}, [](double /*added*/) {});
    stages.insert(stages.end(), crossings.begin(), crossings.end());
    if (held_ != nullptr) {
      add_wall_stages(stages,
                      {phi_owner,
                       "hysteresis",
                       {reads(distance_), updates(*held_)},
                       [this](const double* /*sums*/) { has_stuck_ = 1; }},
                      [this] { return grip(); });
    }
    return stages;
  }

  const Setting& setting_;
  Field &stored_, &history_, &phi_, &distance_, &sharpened_, &normal_, &mu_, &flux_, &diffusion_,
      &velocity_;
  ScalarBudget budget_;
  LevelBand band_{stored_, profile_band()};
  WettedNodes wetted_;
  std::optional<Detour> detour_;
  double& memory_;
  double &multiplier_, &correction_;  ///< the role promises these; they stay zero
  Field *held_ = nullptr, *tension_share_ = nullptr, *spreading_share_ = nullptr;
  double& has_stuck_;
};

}  // namespace

std::unique_ptr<Module> LocalPhase::make(Registry& registry, const Setting& setting) const {
  return std::make_unique<LocalPhaseModule>(registry, setting);
}

}  // namespace menisca
