#pragma once

#include <menisca/detail/boundary/streaming/streaming.hpp>
#include <menisca/detail/physics/hydrodynamics/velocity/mixtures.hpp>

namespace menisca {

// A step is three kernels. Joined, the last two would need more registers than a CPU has.

/// The fields of the velocity form.
template <class Lattice>
struct VelocityFields {
  Populations<Lattice> populations;
  FieldView resting;          ///< the population that stayed
  FieldView stored_pressure;  ///< the last step's, diffused
  FieldView pressure, density;
  FieldView velocity;  ///< holds the acceleration until the collision
};

/// What arrives at a node sums to minus the divergence, which moves the pressure.
template <class Lattice, class Model>
struct Arrival {
  VelocityFields<Lattice> fields;
  Model model;

  MENISCA_POINTWISE void operator()(Node node) const {
    const Vector<Lattice::directions> f = fields.populations.at(node);
    const Real rho = model.density(node);
    Real inflow =
        fields.resting(node) + sum_over_pairs<Lattice>([&](int q) { return f[q] + f[q + 1]; });
    if (Lattice::is_axisymmetric) {
      inflow -= ring_outflow(fields.populations.arriving_moment(node)[0],
                             per_radius_at<Lattice>(fields.pressure, node));
    }
    fields.pressure(node) = fields.stored_pressure(node) + cs2 * rho * inflow;
    fields.density(node) = rho;
  }
};

/// What becomes of the pressure before the next step.
enum class PressureFate {
  observed,  ///< nothing advances
  diffused,
  /// Laplace's jump moves on with the interface. Else the fluid would have to be compressed to
  /// build it anew, which drags on the interface.
  carried,
};

/// Beside a solid, a force acts link by link, as the pressure does, so that the two can balance.
/// Returns the part of it that the pressures have not taken up.
template <class Lattice>
MENISCA_POINTWISE Vector<Lattice::dimensions> take_up(const Vector<Lattice::dimensions>& force,
                                                      CutStencil<Lattice>& pressures) {
  unroll<Lattice::directions - 1>([&](int i) { pressures[i + 1] -= along<Lattice>(i + 1, force); });
  return {};
}
template <class Lattice>
MENISCA_POINTWISE Vector<Lattice::dimensions> take_up(const Vector<Lattice::dimensions>& force,
                                                      Stencil<Lattice>& /*pressures*/) {
  return force;
}

/// All of the acceleration but that of the stress.
template <class Lattice, class Model, PressureFate Fate>
struct Acceleration {
  VelocityFields<Lattice> fields;
  Model model;

  static constexpr bool sees_solids = true;
  template <class At>
  MENISCA_POINTWISE void operator()(const At& node) const {
    const Real rho = fields.density(node);
    auto pressures = around<Lattice>(fields.pressure, on_lattice(node));
    const Vector<Lattice::dimensions> weight =
        take_up<Lattice>(model.buoyancy.template force<Lattice::dimensions>(rho), pressures);
    const Vector<Lattice::dimensions> tension = model.capillary_force(node);
    store(fields.velocity, node, 1 / rho * (weight + tension + gradient<Lattice>(pressures, -1)));
    if (Fate == PressureFate::diffused)
      fields.stored_pressure(node) =
          carries_flow(node) * pressures[0] + laplacian<Lattice>(pressures, pressure_diffusivity);
    if (Fate == PressureFate::carried)
      fields.stored_pressure(node) = carries_flow(node) * pressures[0] -
                                     dot(fields.populations.arriving_moment(node), tension);
  }
};

/// The pressure's diffusion, where the lattice carries Laplace's jump. Plain diffusion would drive
/// a flow through that jump, and lose a bubble's volume. So this acts only on what the tension does
/// not balance, and moves volume from node to node.
template <class Lattice>
struct DiffuseUnbalancedPressure {
  VelocityFields<Lattice> fields;
  CapillaryRise tension;

  static constexpr bool sees_solids = true;
  template <class At>
  MENISCA_POINTWISE void operator()(const At& node) const {
    const Real per_radius = per_radius_at<Lattice>(fields.pressure, node);
    Real inflow = empty_sum;
    unroll<Lattice::directions - 1>([&](int i) {
      const Node beside = neighbour<Lattice>(node, i + 1);
      const Real excess = fields.pressure(beside) - fields.pressure(node) - tension(node, beside);
      inflow += link_weight<Lattice>(i + 1) * face_share<Lattice>(i + 1, per_radius) *
                passage_of(node, i + 1) * excess / (fields.density(node) + fields.density(beside));
    });
    fields.stored_pressure(node) +=
        2 * steps_between_dampings * pressure_diffusivity * fields.density(node) * inflow;
  }
};

template <class Lattice>
struct StoreFirstMoment {
  Populations<Lattice> populations;
  FieldView arrived;

  MENISCA_POINTWISE void operator()(Node node) const {
    store(arrived, node, populations.arriving_moment(node));
  }
};

/// Beside a solid, the bounce-back damps that mode.
template <class Lattice>
struct DampDivergence {
  FieldView arrived, acceleration;

  static constexpr bool sees_solids = true;
  template <class At>
  MENISCA_POINTWISE void operator()(const At& node) const {
    const Vector<Lattice::dimensions> damping = steps_between_dampings * divergence_damping *
                                                is_clear(node) *
                                                compact_grad_div<Lattice>(arrived, node);
    unroll<Lattice::dimensions>([&](int axis) { acceleration(node, axis) += damping[axis]; });
  }
};

/// The fluids keep their stated viscosities. ShearedViscosity is the other way.
struct StatedViscosity {
  template <class Model, class At>
  MENISCA_POINTWISE auto mixture(const Model& model, const At& node) const {
    return model.mixture(node);
  }
  MENISCA_POINTWISE void remember(Node /*node*/, Real /*shear_rate_squared*/) const {}
};

template <class Lattice, class Model, class Viscosity>
struct Departure {
  VelocityFields<Lattice> fields;
  Model model;
  Viscosity viscosity;
  Real lattice_speed;

  /// Collides what has arrived, and stores the velocity.
  template <class At>
  MENISCA_POINTWISE VelocityCollision<Lattice> collide(const At& node) const {
    const VelocityCollision<Lattice> collision(
        carries_flow(node) * fields.populations.at(node), vector_at<Lattice>(fields.velocity, node),
        viscosity.mixture(model, node), per_radius_at<Lattice>(fields.velocity, node));
    store(fields.velocity, node, lattice_speed * collision.velocity);
    return collision;
  }

  static constexpr bool sees_solids = true;
  template <class At>
  MENISCA_POINTWISE void operator()(const At& node) const {
    const VelocityCollision<Lattice> collision = collide(node);
    viscosity.remember(node, collision.shear_rate_squared);
    fields.resting(node) = collision.resting();
    fields.populations.send(node, collision);
  }

  /// The arrival does too little arithmetic to hide memory latency, so its populations are
  /// prefetched here. A layer's components lie in one stretch. In 3D, that only moves the wait.
  static constexpr int wanted_a_node = Lattice::dimensions == 2 ? Lattice::directions - 1 : 0;
  MENISCA_POINTWISE const Real* wanted_soon(Node node) const {
    return fields.populations.field.ahead(node, 3);
  }
};

/// The collision for observers: nothing advances.
template <class Lattice, class Model, class Viscosity>
struct VelocityOutput {
  Departure<Lattice, Model, Viscosity> flow;
  FieldView pressure;
  Block block;
  Point hydrostatic_gradient;

  static constexpr bool sees_solids = true;
  template <class At>
  MENISCA_POINTWISE void operator()(const At& node) const {
    const Real absorbed = flow.collide(node).absorbed_stress;
    pressure(node) = square(flow.lattice_speed) * (flow.fields.pressure(node) - absorbed) +
                     flow.model.potential_pressure(node) +
                     dot(hydrostatic_gradient, block.position(node));
  }
};

}  // namespace menisca
