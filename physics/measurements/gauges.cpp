#include <menisca/core/registry.hpp>
#include <menisca/physics/measurements/gauges.hpp>

namespace menisca {
namespace {

/// The first sample at which a drop that touched the wall no longer does.
double detachment_time(Registry& registry, const Measurements& measurements) {
  double& has_touched = registry.number("has_touched");
  double& detached_at = registry.number("detached_at");
  if (measurements.at("contact_width") > 0) {
    has_touched = 1;
    detached_at = 0;
  } else if (has_touched != 0 && detached_at == 0) {
    detached_at = measurements.at("time");
  }
  return detached_at > 0 ? detached_at : not_measured;
}

}  // namespace

void remember_start(Registry& registry, const Setting& setting) {
  if (!setting.problem.phase_field) return;
  Measurements start;
  measure_region(registry, setting, start);
  registry.number("initial_area") = start["area"];
  registry.number("has_touched") = registry.number("detached_at") = 0;
}

void read_gauges(Registry& registry, const Setting& setting, Measurements& measurements) {
  const Problem& problem = setting.problem;
  if (problem.phase_field && !problem.manufactured) {
    const std::optional<Wall> wall = problem.measured_wall();
    const Layer* layer =
        problem.bodies.empty() ? nullptr : std::get_if<Layer>(&problem.bodies.front().shape);
    if (layer != nullptr) {
      measure_layer(registry, setting, *layer, measurements);
    } else if (wall) {
      measure_contact(registry, setting, *wall, measurements);
      measurements["detachment_time"] = detachment_time(registry, measurements);
    }
    measure_region(registry, setting, measurements);
    const double initial_area = registry.number("initial_area");
    measurements["area_drift"] =
        initial_area > 0 ? measurements.at("area") / initial_area - 1 : not_measured;
    measure_bulk(registry, setting, measurements);
  }
  measure_energies(registry, setting, measurements);
}

}  // namespace menisca
