#include <menisca/core/registry.hpp>
#include <menisca/core/stencil.hpp>
#include <menisca/physics/measurements/gauges.hpp>

namespace menisca {
namespace energy_kernels {

struct SpeedSquared {
  FieldView velocity;
  MENISCA_POINTWISE double operator()(Node node) const {
    double sum = 0;
    for (int axis = 0; axis < velocity.components; ++axis) sum += square(velocity(node, axis));
    return sum;
  }
};

template <class Lattice>
struct Densities {
  FieldView phi, psi, density;  ///< each may be empty
  SpeedSquared speed_squared;
  FreeEnergy energy;
  double per_area;

  MENISCA_POINTWISE Vector<2> operator()(Node node) const {
    const double kinetic = (density.data != nullptr ? density(node) : 1) * speed_squared(node) / 2;
    if (phi.data == nullptr) return {0, kinetic};
    const Stencil<Lattice> phis = around<Lattice>(phi, node);
    const Stencil<Lattice> psis =
        psi.data != nullptr ? around<Lattice>(psi, node) : Stencil<Lattice>{};
    return {energy.density(phis[0], psis[0], per_area * gradient_squared<Lattice>(phis),
                           per_area * gradient_squared<Lattice>(psis)),
            kinetic};
  }
};

struct ImbalanceSquared {
  FieldView phi, mu;
  Constraint constraint;
  double multiplier;
  MENISCA_POINTWISE double operator()(Node node) const {
    return square(constraint.imbalance(phi(node), mu(node), multiplier));
  }
};

}  // namespace energy_kernels

namespace {

double max_speed(Registry& registry) {
  const double squared = max_over("speed", FlatNodes(registry.block().interior()),
                                  energy_kernels::SpeedSquared{registry["velocity"].view()});
  return std::sqrt(squared);
}

}  // namespace

void measure_energies(Registry& registry, const Setting& setting, Measurements& measurements) {
  const Vector<2> sums = with_lattice(setting.grid.dimensions, [&](auto lattice) {
    return sum_over("energies", FlatNodes(registry.block().interior()),
                    energy_kernels::Densities<decltype(lattice)>{view_of(registry.find("phi")),
                                                                 view_of(registry.find("psi")),
                                                                 view_of(registry.find("density")),
                                                                 {registry["velocity"].view()},
                                                                 setting.energy,
                                                                 1 / square(setting.grid.spacing)});
  });
  measurements["max_speed"] = max_speed(registry);
  measurements["free_energy"] += sums[0] * setting.grid.cell_volume();
  measurements["kinetic_energy"] = sums[1] * setting.grid.cell_volume();
}

double interface_speed(Registry& registry, const Setting& setting) {
  const std::optional<PhaseField>& interface = setting.problem.phase_field;
  if (!interface) return max_speed(registry);
  const double imbalance = std::sqrt(max_over(
      "imbalance", FlatNodes(registry.block().interior()),
      energy_kernels::ImbalanceSquared{registry["phi"].view(), registry["mu_phi"].view(),
                                       setting.constraint, registry.number("phi_multiplier")}));
  // phi changes by 2 / epsilon over a unit of length.
  return std::max(max_speed(registry), interface->mobility * imbalance * interface->epsilon / 2);
}

}  // namespace menisca
