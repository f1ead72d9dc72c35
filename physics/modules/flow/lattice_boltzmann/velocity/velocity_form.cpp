#include <menisca/detail/core/fields/transfer.hpp>
#include <menisca/detail/physics/contract/roles.hpp>
#include <menisca/detail/physics/modules/flow/lattice_boltzmann/velocity/marangoni.hpp>
#include <menisca/detail/physics/modules/flow/lattice_boltzmann/velocity/sides.hpp>
#include <menisca/detail/physics/modules/flow/lattice_boltzmann/velocity/velocity_form.hpp>

namespace menisca {

namespace flow_kernels {

template <class Model>
struct KinematicViscosity {
  Model model;

  MENISCA_POINTWISE Real operator()(Slot slot) const {
    return kinematic_viscosity(model, {slot.offset, 0, slot.layer});  // x runs on through the rows
  }
};

}  // namespace flow_kernels

VelocityForm::VelocityForm(Registry& registry, const Setting& setting,
                           const LatticeFlow& declaration)
    : FlowModule(registry, setting, declaration),
      stored_velocity_(
          registry.own(flow_owner, {"velocity_stored", "1", Role::state, Shape::vector})),
      stored_stress_(
          registry.own(flow_owner, {"stress_stored", "1", Role::state, Shape::deviator})),
      stored_pressure_(registry.own(flow_owner, {"pressure_stored", "kg m-3", Role::state})),
      lattice_pressure_(
          registry.own(flow_owner, as_scratch({"lattice_pressure", "kg m-3", Role::shared}))),
      arrived_(registry.own(flow_owner, as_scratch({"arrived", "1", Role::shared, Shape::vector}))),
      arrived_stress_(registry.own(
          flow_owner, as_scratch({"arrived_stress", "1", Role::local, Shape::deviator}))),
      is_just_set_(registry.own_number(flow_owner, "flow_is_just_set")) {
  if (setting.grid.axisymmetric)
    stored_hoop_rate_ = &registry.own(flow_owner, {"hoop_rate_stored", "1", Role::state});
  if (setting.roles.phase) {
    phi_ = &registry.read(flow_owner, phase_scalar.value);
    fourth_order_phi_ = &registry.read(flow_owner, phase_scalar.fourth_order);
    mu_phi_ = &registry.read(flow_owner, phase_scalar.potential);
    multiplier_ = &registry.read(flow_owner, phase_scalar.multiplier);
  }
  if (setting.roles.surfactant.tension) {
    covered_.emplace(*phi_, LoweredTension::band());
    tension_share_ = &registry.read(flow_owner, LoweredTension::tension_share);
    distance_ = &registry.read(flow_owner, roles_.phase->geometry->distance);
    normal_ = &registry.read(flow_owner, roles_.phase->geometry->normal);
  }
  if (setting.roles.surfactant.scalar) {
    fourth_order_psi_ = &registry.read(flow_owner, surfactant_scalar.fourth_order);
    mu_psi_ = &registry.read(flow_owner, surfactant_scalar.potential);
  }
}

Stages VelocityForm::collision_stages(Substep substep) {
  Stages stages{departure_stage()};
  if (streaming_.pushes()) stages.push_back(wall_stage());
  if (scene_.has_slip()) stages.push_back(slip_stage());
  if (solids_) solids_->add_bounce_stages(stages);
  for (const auto& stage : arrival_stages()) stages.push_back(stage);
  if (solids_ && substep == Substep::output) stages.push_back(solids_->force_stage());
  if (Field* const unrest = registry_.find(Interface::unrest);
      unrest != nullptr && mu_psi_ == nullptr && substep == Substep::flow)
    stages.push_back(
        band_stage(flow_owner, "find the bulk", narrow_band_.emplace(*unrest, active_levels)));
  stages.push_back(acceleration_stage(substep));
  if (covered_)
    stages.insert(stages.end(),
                  {band_stage(flow_owner, "find the surfactant", *covered_), marangoni_stage()});
  for (const Opening& opening : openings_) {
    if (!opening.is_inlet()) stages.push_back(pressure_side_stage(opening));
  }

  StageSpec spec{
      flow_owner,
      "output",
      {reads(arrived_), reads(arrived_stress_), reads_around(density_), updates(velocity_)}};
  if (phi_ != nullptr) spec.uses.push_back(reads(*phi_));
  if (substep == Substep::flow) {
    if (roles_.has_pressure_jump()) stages.push_back(pressure_diffusion_stage());
    // Observers go without the damping: it is no part of the velocity that they should see.
    for (const auto& stage : damping_stages()) stages.push_back(stage);
    spec.action = "collide";
    spec.add({writes(stored_velocity_), writes(stored_stress_)});
    if (stored_hoop_rate_ != nullptr) spec.uses.push_back(writes(*stored_hoop_rate_));
    if (narrow_band_) spec.band = &*narrow_band_;
    spec.receive = [this](const double* /*sums*/) { is_just_set_ = 0; };
  } else {
    spec.add({reads(lattice_pressure_), writes(pressure_)});
  }
  stages.push_back(collision_stage(substep, spec));
  return stages;
}

std::shared_ptr<Stage> VelocityForm::wall_stage() {
  return list_stage<PushedLink>(
      {flow_owner, "moving walls", {updates(populations_), reads_around(populations_)}},
      [this] { return &streaming_.pushed_links(); },
      // These populations carry no density, so the push is that on a fluid of density 1.
      [this] {
        return WallPush<UniformMixture<D2Q9>>{populations_.view(), {1}};
      });
}

std::shared_ptr<Stage> VelocityForm::slip_stage() {
  StageSpec spec{flow_owner, "slip", {updates(populations_), reads_around(populations_)}};
  if (phi_ != nullptr) spec.uses.push_back(reads_around(*phi_));
  const auto stage_of = [&](auto make_model) {
    return list_stage<SlippingLink>(
        spec, [this] { return &streaming_.slipping_links(); },
        [this, make_model] {
          return Slip<decltype(make_model())>{populations_.view(), make_model()};
        });
  };
  return with_fluids(stage_of);
}

std::shared_ptr<Stage> VelocityForm::true_wall_stage() {
  return with_fluids([&](auto make_model) {
    return solids_->true_wall_stage(phi_, [make_model] {
      return flow_kernels::KinematicViscosity<decltype(make_model())>{make_model()};
    });
  });
}

std::shared_ptr<Stage> VelocityForm::pressure_side_stage(const Opening& opening) {
  StageSpec spec{flow_owner,
                 std::string(name_of(opening.wall)) + " pressure",
                 {reads(arrived_), reads(lattice_pressure_), reads(density_), updates(velocity_)}};
  if (phi_ != nullptr) spec.uses.push_back(reads(*phi_));
  return with_lattice(scene_.grid.dimensions, [&](auto lattice) {
    using Lattice = decltype(lattice);
    return list_stage<OpenFace>(
        spec, [&opening] { return &opening.faces; },
        [this, &opening] {
          const double per_speed = 1 / cell_speed();
          return HoldPressure<Lattice>{
              fields<Lattice>(),
              opening.wall,
              side_pressure(opening),
              square(per_speed),
              roles_.flow.characteristic_velocity * per_speed,
              fluids_.of(opening.side.phase.value_or(Phase::liquid)).density};
        });
  });
}

std::shared_ptr<Stage> VelocityForm::pressure_diffusion_stage() {
  const StageSpec spec{
      flow_owner,
      "diffuse pressure",
      {reads_around(lattice_pressure_), reads_around(density_), reads_around(*mu_phi_),
       reads_around(*fourth_order_phi_), updates(stored_pressure_)},
      nullptr,
      every(steps_between_dampings)};
  return with_lattice(scene_.grid, [&](auto lattice) {
    using Lattice = decltype(lattice);
    return node_stage(spec, [this] {
      return DiffuseUnbalancedPressure<Lattice>{
          fields<Lattice>(),
          {mu_phi_->view(), fourth_order_phi_->view(), 1 / square(cell_speed())}};
    });
  });
}

std::shared_ptr<Stage> VelocityForm::departure_stage() {
  StageSpec spec{
      flow_owner, "depart", {reads(stored_velocity_), reads(stored_stress_), writes(populations_)}};
  if (stored_hoop_rate_ != nullptr) spec.uses.push_back(reads(*stored_hoop_rate_));
  return with_lattice(scene_.grid, [&](auto lattice) {
    using Lattice = decltype(lattice);
    return node_stage(spec, [this] {
      return Departure<Lattice>{fields<Lattice>(), streaming_.departures<Lattice>()};
    });
  });
}

Stages VelocityForm::arrival_stages() {
  StageSpec spec{flow_owner,
                 "compress beside solids",
                 {reads_around(populations_), reads(stored_velocity_), reads(stored_pressure_),
                  writes(lattice_pressure_), writes(density_)}};
  if (phi_ != nullptr) spec.uses.push_back(reads(*phi_));
  Stages stages;
  stages.push_back(with_mixture([&](auto lattice, auto make_model) {
    using Lattice = decltype(lattice);
    using Model = decltype(make_model());
    const auto arrival = [this, make_model] {
      return Arrival<Lattice, Model>{fields<Lattice>(), streaming_.populations<Lattice>(),
                                     make_model()};
    };
    if (solids_) {
      stages.push_back(node_stage(
          spec, [arrival] { return CompressionBesideSolids<Lattice, Model>{arrival()}; }));
      stages.push_back(true_wall_stage());
    }
    spec.action = "arrive";
    spec.add({writes(arrived_), writes(arrived_stress_)});
    return node_stage(spec, arrival);
  }));
  stages.push_back(first_arrival_stage());
  return stages;
}

std::shared_ptr<Stage> VelocityForm::first_arrival_stage() {
  const StageSpec spec{flow_owner,
                       "first arrival",
                       {reads(stored_velocity_), reads(stored_stress_), reads(stored_pressure_),
                        writes(arrived_), writes(arrived_stress_), writes(lattice_pressure_)},
                       nullptr,
                       [this] { return is_just_set_ != 0; }};
  return with_lattice(scene_.grid.dimensions, [&](auto lattice) {
    using Lattice = decltype(lattice);
    return node_stage(spec, [this] { return FirstArrival<Lattice>{fields<Lattice>()}; });
  });
}

std::shared_ptr<Stage> VelocityForm::acceleration_stage(Substep substep) {
  const bool advances = substep == Substep::flow;
  StageSpec spec{
      flow_owner,
      "accelerate",
      {reads_around(lattice_pressure_), reads(density_), reads(arrived_), writes(velocity_)}};
  if (phi_ != nullptr) spec.add({reads(*phi_), reads_around(*fourth_order_phi_), reads(*mu_phi_)});
  if (mu_psi_ != nullptr) spec.add({reads(*fourth_order_psi_), reads_around(*mu_psi_)});
  // Observers run the step's kernel. Their own pressure takes what it keeps, until they replace it.
  Field& kept_pressure = advances ? stored_pressure_ : pressure_;
  spec.uses.push_back(writes(kept_pressure));
  if (advances && narrow_band_) spec.band = &*narrow_band_;

  return with_mixture([&](auto lattice, auto make_model) {
    using Lattice = decltype(lattice);
    using Model = decltype(make_model());
    const auto stage_of = [&](auto kernel) {
      return node_stage(spec, [this, make_model, &kept_pressure] {
        VelocityFields<Lattice> own = fields<Lattice>();
        own.stored_pressure = kept_pressure.view();
        return decltype(kernel){own, make_model()};
      });
    };
    if constexpr (is_clean_mixture<Model>) {
      if (roles_.has_pressure_jump())
        return stage_of(Acceleration<Lattice, Model, PressureFate::carried>{});
    }
    return stage_of(Acceleration<Lattice, Model, PressureFate::diffused>{});
  });
}

std::shared_ptr<Stage> VelocityForm::marangoni_stage() {
  const double dx = scene_.grid.spacing;
  const MarangoniSpread spread(
      blend(1 / fluids_.gas.viscosity, 1 / fluids_.liquid.viscosity, viscosity_steepness),
      roles_.phase->epsilon / (2 * dx));
  return with_lattice(scene_.grid, [&](auto lattice) {
    using Lattice = decltype(lattice);
    return node_stage(in_band(*covered_, {flow_owner,
                                          "Marangoni force",
                                          {reads(*phi_), reads_around(*distance_), reads(*normal_),
                                           reads(*mu_phi_), reads_around(*tension_share_),
                                           reads(density_), updates(velocity_)}}),
                      [this, spread, dx] {
                        return AddMarangoniForce<Lattice>{phi_->view(),
                                                          distance_->view(),
                                                          normal_->view(),
                                                          mu_phi_->view(),
                                                          tension_share_->view(),
                                                          density_.view(),
                                                          velocity_.view(),
                                                          LoweredTension::band(),
                                                          spread,
                                                          roles_.phase->sigma / dx,
                                                          1 / square(cell_speed())};
                      });
  });
}

Stages VelocityForm::damping_stages() {
  const StageSpec damp{flow_owner,
                       "damp divergence",
                       {reads_around(arrived_), updates(velocity_)},
                       nullptr,
                       every(steps_between_dampings)};
  return with_lattice(scene_.grid, [&](auto lattice) {
    using Lattice = decltype(lattice);
    Stages stages{node_stage(damp, [this] {
      return DampDivergence<Lattice>{arrived_.view(), velocity_.view()};
    })};
    for (const Opening& opening : openings_) {
      StageSpec spare = damp;
      spare.action = std::string("spare flow at ") + name_of(opening.wall);
      stages.push_back(list_stage<OpenFace>(
          spare, [&opening] { return &opening.faces; },
          [this, &opening] {
            return SpareThroughFlow<Lattice>{arrived_.view(), velocity_.view(), opening.wall,
                                             registry_.cuts().view()};
          }));
    }
    return stages;
  });
}

std::shared_ptr<Stage> VelocityForm::collision_stage(Substep substep, const StageSpec& spec) {
  return collision_with(substep, spec, [] { return StatedViscosity{}; });
}

void VelocityForm::set_flow() {
  const double per_speed = 1 / cell_speed();
  clear(stored_stress_);
  if (stored_hoop_rate_ != nullptr) clear(*stored_hoop_rate_);
  copy(velocity_, stored_velocity_, per_speed);
  is_just_set_ = 1;
  copy(pressure_, stored_pressure_, square(per_speed));
}

// Walls mirror the lattice's pressure, so its slope there is lost. That costs the fluid at a wall
// part of its net weight for one step, which is least if no fluid is lighter than the reference.
double VelocityForm::reference_density() const {
  return roles_.phase ? std::min(fluids_.gas.density, fluids_.liquid.density)
                      : fluids_.liquid.density;
}

void VelocityForm::change_step(double ratio) {
  copy(stored_velocity_, stored_velocity_, ratio);
  if (stored_hoop_rate_ != nullptr) copy(*stored_hoop_rate_, *stored_hoop_rate_, ratio);
  for (Field* field : {&stored_stress_, &stored_pressure_}) copy(*field, *field, square(ratio));
}

}  // namespace menisca
