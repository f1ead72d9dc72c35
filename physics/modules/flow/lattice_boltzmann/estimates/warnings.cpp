#include <fmt/format.h>

#include <menisca/detail/core/parameters/bounds.hpp>
#include <menisca/detail/physics/contract/wall_declaration.hpp>
#include <menisca/detail/physics/modules/flow/lattice_boltzmann/lattice_flow.hpp>
#include <menisca/detail/physics/modules/flow/pore_flow.hpp>
#include <menisca/detail/physics/modules/flow/scales.hpp>

namespace menisca {
namespace {

constexpr const char* momentum_warning =
    "unlike densities move, and the momentum form gets their speeds wrong, by tens of percent at a "
    "high ratio; use --form velocity with --scheme conservative";

bool misjudges_motion(const LatticeFlow& flow, const Setting& setting) {
  return setting.roles.phase && flow.form_in(setting) == FlowForm::momentum &&
         flow.fluids.liquid.density != flow.fluids.gas.density;
}

/// The density's tail reaches into the thinner fluid, and its weight drives a jet there. Against
/// the speed of a film of depth h, that jet is about (viscosity ratio) (epsilon / h)^2 / 18.
void warn_of_heavy_tail(const Setting& setting, const Hydrodynamics& flow, Warnings& warnings) {
  const bool runs_along = (setting.grid.periodic[0] && flow.gravity[0] != 0) ||
                          (setting.grid.periodic[2] && flow.gravity[2] != 0);
  if (!runs_along || !setting.has_friction()) return;
  const Phase dense = flow.liquid.density > flow.gas.density ? Phase::liquid : Phase::gas;
  const double contrast = 1 - flow.of(other(dense)).density / flow.of(dense).density;
  const double height = setting.domain.size[1];
  for (const Body& body : setting.bodies) {
    const auto* layer = std::get_if<Layer>(&body.shape);
    if (layer == nullptr) continue;
    const double own_depth = layer->top.value_or(height) - layer->bottom.value_or(0);
    const double depth = body.phase == dense ? own_depth : height - own_depth;
    const double jet = contrast * flow.of(dense).viscosity / flow.of(other(dense)).viscosity *
                       square(setting.roles.phase->epsilon / depth) / 18;
    if (jet < 0.05) continue;
    warnings.push_back(fmt::format(
        "gravity drives a layer along a much thinner fluid, which will run too fast beside it, by "
        "about {:.0f}% of the layer's speed; that falls with the square of epsilon{}",
        100 * jet, or_sharp(setting)));
    return;
  }
}

/// A drop or bubble that fills its channel slides on a film, whose thickness follows the rule of
/// Aussillous and Quere. The wall draws on an interface that is nearer than epsilon.
void warn_of_thin_film(const Setting& setting, const Hydrodynamics& flow, Warnings& warnings) {
  for (const Wall inlet : all_walls) {
    if (setting.sides[inlet].kind != Side::Kind::inlet) continue;
    double radius = largest_magnitude;
    for (int axis = 0; axis < setting.grid.dimensions; ++axis) {
      const int walls = static_cast<int>(setting.sides[wall_at(axis, false)].has_friction()) +
                        static_cast<int>(setting.sides[wall_at(axis, true)].has_friction());
      if (axis != axis_of(inlet) && walls > 0)
        radius = std::min(radius, setting.grid.length(axis) / walls);
    }
    const auto fills_channel = [&](const Body& body) {
      const std::optional<Ball> ball = ball_like(body);
      return ball && ball->radius > radius && body.phase != setting.sides[inlet].phase;
    };
    const double capillary = flow.of(setting.background).viscosity *
                             norm(setting.sides[inlet].velocity) / setting.roles.phase->sigma;
    const double scale = std::cbrt(square(capillary));
    const double film = radius * 1.34 * scale / (1 + 3.35 * scale);
    if (film >= setting.roles.phase->epsilon ||
        std::none_of(setting.bodies.begin(), setting.bodies.end(), fills_channel))
      continue;
    warnings.push_back(fmt::format(
        "a body that fills the channel would slide on a film of about {:.2g}, which is thinner "
        "than epsilon, and so comes out too thin or breaks; use more cells and a smaller epsilon{}",
        film, or_sharp(setting)));
    return;
  }
}

}  // namespace

void LatticeFlow::warn_at_start(const Setting& setting, Warnings& warnings) const {
  if (fluids.form == FlowForm::velocity && form_in(setting) != FlowForm::velocity) {
    warnings.emplace_back(
        "the published scheme, or its force or reaction alone, takes the momentum form, whatever "
        "form says");
  }
  const bool is_driven =
      imposed_speed(setting) > 0 || norm(fluids.gravity) > 0 || norm(fluids.body_force) > 0;
  if (is_driven && misjudges_motion(*this, setting)) warnings.emplace_back(momentum_warning);
  warn_of_free_acceleration(setting, warnings);
  if (setting.roles.phase && form_in(setting) == FlowForm::velocity)
    warn_of_heavy_tail(setting, fluids, warnings);
  if (setting.roles.phase) warn_of_thin_film(setting, fluids, warnings);
}

void LatticeFlow::warn_from(const Measurements& sample, const Setting& setting,
                            Warnings& warnings) const {
  if (misjudges_motion(*this, setting) &&
      sample.at("max_speed") * sample.at("time") > setting.grid.spacing)
    warnings.emplace_back(momentum_warning);
  const double expected =
      std::max(setting.roles.flow.characteristic_velocity, imposed_speed(setting));
  if (setting.roles.phase && !setting.method.forces_by_imbalance &&
      has_moving_wall(setting.sides) && sample.at("max_speed") > 3 * expected) {
    warnings.emplace_back(
        "the flow is over three times as fast as the walls and the tension can drive it, as false "
        "currents grow under the published force; use --scheme conservative");
  }
  warn_of_pore_inertia(sample, setting, warnings);
}

}  // namespace menisca
