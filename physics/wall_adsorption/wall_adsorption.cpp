#include <menisca/boundary/faces.hpp>
#include <menisca/physics/wall_adsorption/tensions.hpp>
#include <menisca/physics/wall_adsorption/wall_adsorption.hpp>

namespace menisca {
namespace wall_kernels {

struct AddPotentials {
  WallAtNode wall;
  FieldView mu_phi, mu_psi;
  MENISCA_POINTWISE void operator()(const FacePack& pack) const {
    Vector<pack_size> phi{};
    Vector<pack_size> psi{};
    unroll<pack_size>([&](int i) {
      phi[i] = wall.phi(pack.nodes[i]);
      psi[i] = wall.psi_at(pack.nodes[i]);
    });
    const Array<WallValues, pack_size> values = wall.law.wall_values(phi, psi, wall.spacing);
    const double per_width = 1 / wall.spacing;
    for (int i = 0; i < pack.count; ++i) {
      const HalfCell cell = wall.law.half_cell(phi[i], psi[i], wall.spacing, values[i]);
      mu_phi(pack.nodes[i]) += cell.by_phi * per_width;
      if (mu_psi.data != nullptr) mu_psi(pack.nodes[i]) += cell.by_psi * per_width;
    }
  }
};

struct EnergyAndSaturation {
  WallAtNode wall;
  MENISCA_POINTWISE Vector<2> operator()(const Face& face) const {
    const HalfCell cell = wall(face.node);
    return {cell.energy, cell.saturated ? 1.0 : 0.0};
  }
};

struct Concentration {
  WallAtNode wall;
  MENISCA_POINTWISE double operator()(const Face& face) const { return wall(face.node).psi; }
};

}  // namespace wall_kernels

namespace {

class WallAdsorptionModule final : public Module {
 public:
  WallAdsorptionModule(Registry& registry, const Setting& setting, Wall wall)
      : name_(std::string(name_of(wall)) + " wall"),
        block_(registry.block()),
        wall_(wall),
        law_(wall_law(setting, wall)),
        phi_(registry.read(name_, "phi")),
        mu_phi_(registry.read(name_, "mu_phi")) {
    if (!setting.problem.surfactant) return;
    psi_ = &registry.read(name_, "psi");
    mu_psi_ = &registry.read(name_, "mu_psi");
  }

  Stages stages(Moment moment) override {
    if (moment != Moment::walls) return {};
    StageSpec spec{name_, "wetting and adsorption", {reads(phi_), updates(mu_phi_)}};
    if (psi_ != nullptr) spec.uses.insert(spec.uses.end(), {reads(*psi_), updates(*mu_psi_)});

    return {list_stage<FacePack>(
        spec, [this] { return &packs_; },
        [this] {
          return wall_kernels::AddPotentials{at_node(), mu_phi_.view(), view_of(mu_psi_)};
        })};
  }

  void start() override {
    faces_ = faces_of(wall_, block_);
    packs_ = face_packs_of(wall_, block_);
  }

  void measure(Measurements& measurements) override {
    const Vector<2> sums =
        sum_over("wall energy", faces_.all(), wall_kernels::EnergyAndSaturation{at_node()});
    measurements["free_energy"] += sums[0] * block_.grid.face_area();
    if (psi_ == nullptr) return;
    const double peak =
        max_over("wall concentration", faces_.all(), wall_kernels::Concentration{at_node()});
    measurements["psi_wall_max"] = std::max(measurements["psi_wall_max"], peak);
    measurements["wall_saturated"] =
        std::max(measurements["wall_saturated"], std::min(sums[1], 1.0));
  }

 private:
  WallAtNode at_node() const { return {phi_.view(), view_of(psi_), law_, block_.grid.spacing}; }

  std::string name_;
  const Block& block_;
  Wall wall_;
  WallLaw law_;
  Field& phi_;
  Field& mu_phi_;
  Field* psi_ = nullptr;
  Field* mu_psi_ = nullptr;
  LayeredList<Face> faces_;
  LayeredList<FacePack> packs_;
};

}  // namespace

std::unique_ptr<Module> wall_adsorption_module(Registry& registry, const Setting& setting,
                                               Wall wall) {
  return std::make_unique<WallAdsorptionModule>(registry, setting, wall);
}

}  // namespace menisca
