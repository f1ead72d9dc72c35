#include <menisca/detail/core/fields/cut_stencil.hpp>
#include <menisca/detail/core/fields/transfer.hpp>
#include <menisca/detail/physics/local_phase/detour.hpp>
#include <menisca/detail/physics/transport/phase_declaration.hpp>

namespace menisca {

namespace detour_kernels {

struct Load {
  FieldView stored, potential;
  MENISCA_POINTWISE void operator()(Node node) const { potential(node) = stored(node); }
};

template <class Lattice>
struct Flow {
  FieldView phi, velocity, potential, stored_phi, stored_potential;
  Real courant;
  Region closed;  ///< the nodes with no open side; at the others, the divergence is not known

  static constexpr bool sees_solids = true;
  template <class At>
  MENISCA_POINTWISE void operator()(const At& node) const {
    constexpr Real pace = 0.1;
    constexpr Real fading = 2e-5;  // what the open sides leave unbalanced must not pile up
    const auto potentials = around<Lattice>(potential, node);
    auto liquid = around<Lattice>(phi, node);
    unroll<Lattice::directions>([&](int q) { liquid[q] += 1; });
    stored_phi(node) += courant * diffusion<Lattice>(potentials, liquid);
    stored_potential(node) = (1 - fading) * potentials[0] + laplacian<Lattice>(potentials, pace) -
                             is_closed(node) * divergence_at<Lattice>(velocity, node, pace);
  }

  /// Without branches, so that it vectorises.
  MENISCA_POINTWISE Real is_closed(Node node) const {
    const auto margin = [](Index place, Index begin, Index end) {
      return smaller(static_cast<int>(place - begin + 1), static_cast<int>(end - place));
    };
    return smaller(smaller(margin(node.x, closed.begin.x, closed.end.x), 1),
                   smaller(margin(node.row, closed.begin.row, closed.end.row),
                           margin(node.layer, closed.begin.layer, closed.end.layer)));
  }
};

}  // namespace detour_kernels

Detour::Detour(Registry& registry, const Setting& setting, Field& phi, Field& stored_phi,
               Field& velocity)
    : setting_(setting),
      phi_(phi),
      stored_phi_(stored_phi),
      velocity_(velocity),
      stored_potential_(registry.own(phi_owner, {"detour_stored", "m s-1", Role::state})),
      potential_(registry.own(phi_owner, {"detour", "m s-1", Role::shared})) {}

void Detour::reset() { clear(stored_potential_); }

std::shared_ptr<Stage> Detour::load_stage() {
  return node_stage({phi_owner, "load detour", {reads(stored_potential_), writes(potential_)}},
                    [this] {
                      return detour_kernels::Load{stored_potential_.view(), potential_.view()};
                    });
}

std::shared_ptr<Stage> Detour::flow_stage() {
  const auto closed_nodes = [this] {
    Cell begin{};
    Cell end = setting_.grid.cells;
    for (int axis = 0; axis < setting_.grid.dimensions; ++axis) {
      if (setting_.sides[wall_at(axis, false)].is_open()) ++begin[axis];
      if (setting_.sides[wall_at(axis, true)].is_open()) --end[axis];
    }
    Region closed{phi_.block().node(begin), phi_.block().node(end)};
    if (setting_.grid.dimensions == 2) closed.end.row = 1;
    return closed;
  };
  return with_lattice(setting_.grid, [&](auto lattice) {
    return node_stage(
        {phi_owner,
         "detour",
         {reads_around(phi_), reads_around(velocity_), reads_around(potential_),
          updates(stored_phi_), writes(stored_potential_)}},
        [this, closed_nodes] {
          return detour_kernels::Flow<decltype(lattice)>{
              phi_.view(),        velocity_.view(),         potential_.view(),
              stored_phi_.view(), stored_potential_.view(), setting_.dt / setting_.grid.spacing,
              closed_nodes()};
        });
  });
}

}  // namespace menisca
