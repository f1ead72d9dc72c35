#include <menisca/detail/physics/langmuir_surfactant/inventory.hpp>
#include <menisca/detail/physics/langmuir_surfactant/kernels.hpp>
#include <menisca/detail/physics/transport/phase_declaration.hpp>

namespace menisca {

namespace {

using langmuir_kernels::Supply;

/// The fields of a langmuir_kernels::Store.
struct StoreFields {
  StoreFields(Registry& registry, std::string own_name, Field& stored)
      : name(std::move(own_name)),
        amount(stored),
        capacity(registry.own(langmuir_owner, {name + "_capacity", "1", Role::shared})),
        value(registry.own(langmuir_owner, {name + "_value", "1", Role::shared})),
        flux(registry.own(langmuir_owner,
                          {name + "_flux", "mol m-3", Role::shared, Shape::vector})) {}

  langmuir_kernels::Store view() const {
    return {amount.view(), capacity.view(), value.view(), flux.view()};
  }

  std::string name;
  Field &amount, &capacity, &value, &flux;
};

class LangmuirModule final : public Module {
 public:
  LangmuirModule(Registry& registry, const Setting& setting, const LangmuirSurfactant& solute)
      : setting_(setting),
        solute_(solute),
        inventory_(registry, setting, solute),
        interface_(registry, "interface", inventory_.on_interface),
        phi_(registry.read(langmuir_owner, "phi")),
        sharpened_phi_(registry.read(langmuir_owner, "phi_sharpened")),
        normal_(registry.read(langmuir_owner, "normal")),
        mu_phi_(registry.read(langmuir_owner, "mu_phi")),
        velocity_(registry.read(langmuir_owner, "velocity")),
        tension_share_(registry.own(langmuir_owner, {"tension_share", "1", Role::shared})),
        spreading_share_(registry.own(langmuir_owner, {"spreading_share", "1", Role::shared})),
        force_(
            registry.own(langmuir_owner, {"marangoni_force", "Pa", Role::shared, Shape::vector})),
        coverage_(registry.own(langmuir_owner, {"coverage", "1", Role::shared})),
        concentration_(registry.own(langmuir_owner, {"concentration", "mol m-3", Role::shared})) {
    if (solute.diffuses()) liquid_.emplace(registry, "liquid", inventory_.in_liquid);
  }

  Stages stages(Substep substep) override {
    if (substep == Substep::load) {
      Stages stages{liquid_                ? load_stage<Supply::liquid>()
                    : solute_.is_soluble() ? load_stage<Supply::reservoir>()
                                           : load_stage<Supply::none>()};
      if (inventory_.walls) stages.push_back(inventory_.walls->spreading_stage(spreading_share_));
      return stages;
    }
    if (substep == Substep::output) return {show_stage()};
    return with_lattice(setting_.grid, [&](auto lattice) {
      using Lattice = decltype(lattice);
      return substep == Substep::walls       ? Stages{this->pull_stage<Lattice>()}
             : substep == Substep::transport ? this->transport_stages<Lattice>()
                                             : Stages{};
    });
  }

  void start() override { inventory_.start(); }
  void initialise(const InitialState& /*state*/) override { inventory_.fill_first_state(); }
  void come_to_rest() override { inventory_.bring_to_rest(); }
  void measure(Measurements& measurements) override { inventory_.measure(measurements); }
  bool follows_step() const override { return true; }

  void adapt(const Setting& before) override {
    for (const auto& module : before.modules) {
      if (const auto* earlier = dynamic_cast<const LangmuirSurfactant*>(module.get()))
        inventory_.change_concentration(earlier->concentration);
    }
  }

  std::vector<OutputVariable> outputs() const override {
    return {
        {"concentration", "concentration of surfactant in the liquid", "mol m-3", "concentration"},
        {"coverage", "surfactant on the interface, over that of a full one", "1", "coverage"}};
  }

 private:
  Kinetics kinetics() const {
    return {solute_.adsorption_rate > 0 ? 1 / (*solute_.adsorption_rate * setting_.dt) : 0,
            solute_.cmc.value_or(1e30 / solute_.isotherm().k)};
  }

  double in_cells(double diffusivity) const {
    return diffusivity * setting_.dt / square(setting_.grid.spacing);
  }
  double confinement(double diffusivity) const {
    return std::max(in_cells(diffusivity),
                    std::min(2 * in_cells(phase_diffusivity(setting_)), 0.08));
  }

  template <Supply From>
  std::shared_ptr<Stage> load_stage() {
    StageSpec spec{langmuir_owner,
                   "load and adsorb",
                   {reads(phi_), reads(interface_.amount), reads(inventory_.in_liquid),
                    writes(interface_.capacity), writes(interface_.value), writes(tension_share_),
                    writes(spreading_share_)}};
    if (liquid_) spec.add({writes(liquid_->capacity), writes(liquid_->value)});
    return node_stage(spec, [this] {
      return langmuir_kernels::Load<From>{
          phi_.view(),
          interface_.view(),
          liquid_ ? liquid_->view()
                  : langmuir_kernels::Store{inventory_.in_liquid.view(), {}, {}, {}},
          tension_share_.view(),
          spreading_share_.view(),
          inventory_.capacities(),
          kinetics(),
          1 / solute_.isotherm().k,
          solute_.equation_of_state(setting_)};
    });
  }

  std::shared_ptr<Stage> show_stage() {
    return node_stage({langmuir_owner,
                       "output",
                       {reads(phi_), reads(interface_.amount), reads(inventory_.in_liquid),
                        writes(coverage_), writes(concentration_)}},
                      [this] {
                        return langmuir_kernels::Show{
                            phi_.view(),      interface_.amount.view(), inventory_.in_liquid.view(),
                            coverage_.view(), concentration_.view(),    inventory_.capacities(),
                            !liquid_};
                      });
  }

  template <class Lattice>
  std::shared_ptr<Stage> pull_stage() {
    return node_stage({langmuir_owner,
                       "tension",
                       {reads(phi_), reads(normal_), reads_around(tension_share_), updates(mu_phi_),
                        writes(force_)}},
                      [this] {
                        return langmuir_kernels::Pull<Lattice>{
                            phi_.view(),
                            normal_.view(),
                            tension_share_.view(),
                            mu_phi_.view(),
                            force_.view(),
                            inventory_.capacities(),
                            setting_.interface->sigma / setting_.grid.spacing};
                      });
  }

  template <class Lattice, bool IsInterface>
  void add_transport(Stages& stages, const StoreFields& own, double diffusivity) {
    stages.push_back(
        node_stage({langmuir_owner,
                    "flux in the " + own.name,
                    {reads_around(own.capacity), reads_around(own.value), reads(phi_),
                     reads(sharpened_phi_), reads(normal_), reads(velocity_), writes(own.flux)}},
                   [this, &own, diffusivity] {
                     return langmuir_kernels::Carry<Lattice, IsInterface>{
                         own.view(),
                         phi_.view(),
                         sharpened_phi_.view(),
                         normal_.view(),
                         velocity_.view(),
                         1 / setting_.lattice_speed(),
                         confinement(diffusivity) - in_cells(diffusivity),
                         inventory_.capacities().per_half_width};
                   }));
    const auto count = [this](const double* exchanged) {
      if (solute_.reservoir) inventory_.supplied += *exchanged;
    };
    stages.push_back(node_stage({langmuir_owner,
                                 "transport in the " + own.name,
                                 {reads_around(own.capacity), reads_around(own.value),
                                  reads_around(own.flux), writes(own.amount)},
                                 count},
                                [this, &own, diffusivity] {
                                  // The links' weights sum to 4 at most, and a cut cell may have
                                  // half the volume.
                                  return langmuir_kernels::Move<Lattice>{
                                      own.view(), confinement(diffusivity),
                                      setting_.solids ? 0.12 : 0.24};
                                }));
  }

  template <class Lattice>
  Stages transport_stages() {
    Stages stages;
    add_transport<Lattice, true>(stages, interface_, solute_.diffusivity_on_interface());
    if (liquid_) add_transport<Lattice, false>(stages, *liquid_, solute_.diffusivity);
    for (const auto& stage : inventory_.boundary_stages([this] { return kinetics(); }))
      stages.push_back(stage);
    return stages;
  }

  const Setting& setting_;
  const LangmuirSurfactant& solute_;
  Inventory inventory_;
  StoreFields interface_;
  std::optional<StoreFields> liquid_;
  Field &phi_, &sharpened_phi_, &normal_, &mu_phi_, &velocity_;
  Field &tension_share_, &spreading_share_, &force_, &coverage_, &concentration_;
};

}  // namespace

std::unique_ptr<Module> LangmuirSurfactant::make(Registry& registry, const Setting& setting) const {
  return std::make_unique<LangmuirModule>(registry, setting, *this);
}

}  // namespace menisca
