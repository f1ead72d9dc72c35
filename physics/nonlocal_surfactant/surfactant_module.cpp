#include <menisca/detail/physics/nonlocal_surfactant/nonlocal_surfactant.hpp>
#include <menisca/detail/physics/transport/conserved_scalar.hpp>

namespace menisca {
namespace surfactant_kernels {

template <class Lattice, bool Sharpens>
struct Potential {
  FieldView phi, psi, mu, sharp;
  FreeEnergy energy;
  Real per_area;
  static constexpr bool sees_solids = true;
  template <class At>
  MENISCA_POINTWISE void operator()(const At& node) const {
    const auto values = around<Lattice>(psi, node);
    mu(node) =
        energy.surfactant_potential(phi(node), values[0], laplacian<Lattice>(values, per_area));
    if (Sharpens) sharp(node) = sharpened<Lattice>(values);
  }
};

}  // namespace surfactant_kernels

namespace {

constexpr const char* psi_owner = "surfactant";

class SurfactantModule final : public ConservedScalar {
 public:
  SurfactantModule(Registry& registry, const Setting& setting, double mobility, double diffusivity)
      : ConservedScalar(registry, setting,
                        {psi_owner, "psi", Constraint::mass(), mobility, diffusivity, 0, true,
                         setting.sharpens_scalars, false,
                         [&setting](const Side& side) {
                           return side.concentration.value_or(setting.energy.psi_b);
                         },
                         false}),
        phi_(registry.read(psi_owner, "phi")),
        stored_phi_(registry.read(psi_owner, "phi_stored")) {}

  void initialise(const InitialState& state) override { set(state.psi); }

  bool follows_step() const override { return true; }

  // Surfactant can join a clean run: adapt() then sets it.
  bool fill_in(const std::vector<Field*>& missing, bool is_all,
               const InitialState& state) override {
    ConservedScalar::fill_in(missing, is_all, state);
    return true;
  }

  void adapt(const Setting& before) override {
    ConservedScalar::adapt(before);
    if (!before.energy.has_surfactant())
      return set_from(stored_phi_, [&](double phi) { return setting_.energy.langmuir(phi); });

    // A new bulk concentration moves every node along its Langmuir isotherm.
    const auto odds = [](const Setting& setting) {
      return setting.energy.psi_b / (1 - setting.energy.psi_b);
    };
    const double factor = odds(setting_) / odds(before);
    if (factor != 1 || before.method.corrects_integrals != setting_.method.corrects_integrals) {
      transform([&](double psi) { return with_scaled_odds(psi, factor); });
    }
  }

  void measure(Measurements& measurements) override {
    measure_conservation(measurements, "surfactant");
  }

 private:
  std::shared_ptr<Stage> potential_stage() override {
    StageSpec spec{psi_owner, "potential", {reads(phi_), reads_around(value_), writes(potential_)}};
    if (sharpened_ != nullptr) spec.uses.push_back(writes(*sharpened_));
    const auto stage_of = [&](auto kernel) {
      return node_stage(spec, [this] {
        return decltype(kernel){phi_.view(),       value_.view(),
                                potential_.view(), view_of(sharpened_),
                                setting_.energy,   1 / square(setting_.grid.spacing)};
      });
    };
    return with_lattice(setting_.grid, [&](auto lattice) {
      using Lattice = decltype(lattice);
      return sharpened_ != nullptr ? stage_of(surfactant_kernels::Potential<Lattice, true>{})
                                   : stage_of(surfactant_kernels::Potential<Lattice, false>{});
    });
  }

  Field& phi_;
  Field& stored_phi_;
};

}  // namespace

std::unique_ptr<Module> NonlocalSurfactant::make(Registry& registry, const Setting& setting) const {
  return std::make_unique<SurfactantModule>(registry, setting, mobility_in(setting),
                                            diffusivity_in(setting));
}

}  // namespace menisca
