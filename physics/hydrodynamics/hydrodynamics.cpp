#include <menisca/core/transfer.hpp>
#include <menisca/physics/hydrodynamics/flow_kernels.hpp>
#include <menisca/physics/hydrodynamics/hydrodynamics.hpp>
#include <menisca/physics/hydrodynamics/media.hpp>

namespace menisca {
namespace flow_kernels {

/// In lattice units, momentum grows with the time step and pressure with its square.
struct ChangeStep {
  FieldView populations;
  Slot forward, backward;
  double ratio;
  MENISCA_POINTWISE void operator()(Node node) const {
    double& a = populations(node, forward);
    double& b = populations(node, backward);
    const double even = ratio * ratio * (a + b) / 2;
    const double odd = ratio * (a - b) / 2;
    a = even + odd;
    b = even - odd;
  }
};

}  // namespace flow_kernels

namespace {

constexpr const char* flow_owner = "hydrodynamics";

class HydrodynamicsModule final : public Module {
 public:
  HydrodynamicsModule(Registry& registry, const Setting& setting)
      : registry_(registry),
        setting_(setting),
        fluids_(*setting.problem.flow),
        populations_(
            registry.own(flow_owner, {"populations", "1", Role::streamed, Shape::populations})),
        velocity_(registry.own(flow_owner, {"velocity", "m s-1", Role::shared, Shape::vector})),
        pressure_(registry.own(flow_owner, {"pressure", "Pa"})),
        density_(registry.own(flow_owner, {"density", "kg m-3"})),
        streaming_(registry, populations_, setting.problem.sides, setting.lattice_speed()) {
    const auto read = [&](const char* name) -> Field& { return registry.read(flow_owner, name); };
    if (setting.problem.phase_field) {
      inputs_.push_back(reads_around(read("phi")));
      inputs_.push_back(setting.is_conservative() ? reads(read("mu_phi"))
                                                  : reads_around(read("mu_phi")));
    }
    if (setting.problem.surfactant) {
      inputs_.push_back(reads(read("psi")));
      inputs_.push_back(reads_around(read("mu_psi")));
    }
  }

  Stages stages(Moment moment) override {
    if (moment != Moment::flow && moment != Moment::output) return {};
    return with_lattice(setting_.grid.dimensions,
                        [&](auto lattice) { return this->stages_on<decltype(lattice)>(moment); });
  }

  void start() override { streaming_.start(); }

  void initialise(const InitialState& state) override {
    with_lattice(setting_.grid.dimensions,
                 [&](auto lattice) { this->initialise_on<decltype(lattice)>(state); });
  }

  void adapt(const Setting& before) override {
    for (int pair = 0; pair < populations_.components(); pair += 2) {
      launch("change step", FlatNodes(registry_.block().interior()),
             flow_kernels::ChangeStep{populations_.view(), populations_.place(pair),
                                      populations_.place(pair + 1), setting_.dt / before.dt});
    }
  }

 private:
  template <class Lattice>
  Stages stages_on(Moment moment) {
    if (!setting_.problem.phase_field) {
      return stages_with<Lattice, WatchedFlowStep>(moment, [this] {
        return OneFluid<Lattice>{fluids_.liquid.density, lattice_viscosity(fluids_.liquid),
                                 buoyancy()};
      });
    }
    const auto stages_in = [&](auto medium) {
      return this->stages_with<Lattice, FlowStep>(
          moment, [this] { return this->two_fluids<decltype(medium)>(); });
    };
    if (setting_.is_conservative()) {
      return setting_.problem.surfactant ? stages_in(TwoFluids<Lattice, false, true>{})
                                         : stages_in(TwoFluids<Lattice, false, false>{});
    }
    return setting_.problem.surfactant ? stages_in(TwoFluids<Lattice, true, true>{})
                                       : stages_in(TwoFluids<Lattice, true, false>{});
  }

  template <class Lattice, template <class, class> class Step, class MakeMedium>
  Stages stages_with(Moment moment, MakeMedium medium) {
    using Medium = std::invoke_result_t<MakeMedium>;
    const auto uses = [&](std::vector<Use> own) {
      own.push_back(reads_around(populations_));
      own.insert(own.end(), inputs_.begin(), inputs_.end());
      return own;
    };
    const auto flow = [this, medium] {
      return FlowAtNode<Lattice, Medium>{streaming_.populations<Lattice>(), medium(),
                                         velocity_.view(), setting_.lattice_speed()};
    };

    Stages stages;
    if (streaming_.has_moving_wall()) {
      stages.push_back(list_stage<PushedLink>(
          {flow_owner, "moving walls", uses({updates(populations_)})},
          [this] { return &streaming_.pushed_links(); },
          [this, medium] {
            return WallPush<Medium>{populations_.view(), medium()};
          }));
    }
    if (moment == Moment::flow) {
      stages.push_back(node_stage(
          {flow_owner, "collide and stream", uses({writes(populations_), writes(velocity_)}),
           [this](const double* /*sums*/) { streaming_.advance(); }},
          [flow] { return Step<Lattice, Medium>{flow()}; }));
    } else {
      stages.push_back(node_stage(
          {flow_owner, "output", uses({writes(velocity_), writes(pressure_), writes(density_)})},
          [this, flow] {
            return FlowOutput<Lattice, Medium>{flow(), pressure_.view(), density_.view(),
                                               registry_.block(), borne_weight()};
          }));
    }
    return stages;
  }

  template <class Medium>
  Medium two_fluids() const {
    const auto input = [&](std::size_t i) {
      return i < inputs_.size() ? inputs_[i].field->view() : FieldView{};
    };
    return {input(0),
            input(1),
            input(2),
            input(3),
            setting_.energy.phi_b,
            blend(fluids_.gas.density, fluids_.liquid.density),
            blend(lattice_viscosity(fluids_.gas), lattice_viscosity(fluids_.liquid)),
            buoyancy(),
            setting_.constraint,
            registry_.number("phi_multiplier"),
            1 / square(setting_.lattice_speed())};
  }

  Blend blend(double gas, double liquid) const {
    return {(liquid + gas) / 2, (liquid - gas) / (2 * setting_.energy.phi_b)};
  }

  double lattice_viscosity(const Fluid& fluid) const {
    return fluid.viscosity * setting_.dt / square(setting_.grid.spacing);
  }

  /// The surrounding fluid's hydrostatic gradient. Kept off the lattice, it compresses nothing.
  Point borne_weight() const {
    const bool in_gas = setting_.problem.phase_field && setting_.problem.background == Phase::gas;
    Point weight = (in_gas ? fluids_.gas : fluids_.liquid).density * fluids_.gravity;
    for (int axis = 0; axis < 3; ++axis) {
      if (setting_.grid.periodic[axis]) weight[axis] = 0;
    }
    return weight;
  }

  Buoyancy buoyancy() const {
    const double to_lattice = setting_.dt / setting_.lattice_speed();
    return {to_lattice * fluids_.gravity, to_lattice * borne_weight()};
  }

  /// What leaves a node is the equilibrium of the node at which it will arrive.
  template <class Lattice>
  void initialise_on(const InitialState& state) {
    const double phi_b = setting_.energy.phi_b;
    const Blend density = blend(fluids_.gas.density, fluids_.liquid.density);
    for (int q = 1; q < Lattice::directions; ++q) {
      if (!state.velocity) {
        upload(populations_, q - 1,
               [](Piece& piece) { std::fill(piece.values.begin(), piece.values.end(), 0); });
        continue;
      }
      assign(populations_, q - 1, [&](Point point) {
        for (int axis = 0; axis < 3; ++axis)
          point[axis] += Lattice::velocity(q, axis) * setting_.grid.spacing;
        const double rho = setting_.problem.phase_field
                               ? density(clamp(state.phi(point), -phi_b, phi_b))
                               : fluids_.liquid.density;
        return equilibrium<Lattice>(
            q, rho,
            1 / setting_.lattice_speed() * leading<Lattice::dimensions>(state.velocity(point)));
      });
    }
  }

  Registry& registry_;
  const Setting& setting_;
  Hydrodynamics fluids_;
  Field& populations_;
  Field& velocity_;
  Field& pressure_;
  Field& density_;
  Streaming streaming_;
  std::vector<Use> inputs_;  ///< phi, mu_phi, psi, mu_psi, as far as they exist
};

}  // namespace

std::unique_ptr<Module> hydrodynamics_module(Registry& registry, const Setting& setting) {
  return std::make_unique<HydrodynamicsModule>(registry, setting);
}

}  // namespace menisca
