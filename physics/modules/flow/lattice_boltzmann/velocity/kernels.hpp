#pragma once

#include <menisca/detail/boundary/streaming/streaming.hpp>
#include <menisca/detail/physics/modules/flow/lattice_boltzmann/velocity/mixtures.hpp>

namespace menisca {

// A step is four kernels: departure, arrival, acceleration and collision. Between them, the
// populations and what arrives live in a few layers of cache.

/// The fields of the velocity form.
template <class Lattice>
struct VelocityFields {
  MomentFields<Lattice> stored, arrived;
  FieldView stored_pressure;  ///< the last step's, diffused
  FieldView pressure, density;
  FieldView velocity;  ///< holds the acceleration until the collision

  MENISCA_POINTWISE Regularised<Lattice> leaving(Node node) const {
    Moments<Lattice::dimensions> moments = stored.at(node);
    if (Lattice::is_axisymmetric) moments.hoop_rate = stored.hoop_rate(node);
    return Regularised<Lattice>(moments);
  }
};

template <class Lattice>
struct Departure {
  VelocityFields<Lattice> fields;
  Populations<Lattice> populations;

  MENISCA_POINTWISE void operator()(Node node) const {
    populations.send(node, fields.leaving(node));
  }

  /// The arrival reads more arrays at once than a CPU looks ahead in.
  MENISCA_POINTWISE const Real* wanted_soon(Node node) const {
    return fields.stored_pressure.ahead(node, 0);
  }
};

template <class Lattice, class Model>
struct Arrival {
  VelocityFields<Lattice> fields;
  Populations<Lattice> populations;
  Model model;

  static constexpr bool sees_solids = true;
  MENISCA_POINTWISE void operator()(Node node) const {
    const Vector<Lattice::directions> f = populations.at(node);
    compress(node, f);
    fields.arrived.set(node, moments_of<Lattice>(f));
  }
  /// Here, CompressionBesideSolids has found the pressure.
  MENISCA_POINTWISE void operator()(const CutNode& node) const {
    fields.arrived.set(node, moments_of<Lattice>(node.carries_flow * populations.at(node)));
  }

  /// What arrives at a node sums to minus the divergence, which moves the pressure.
  template <class At>
  MENISCA_POINTWISE void compress(const At& node, const Vector<Lattice::directions>& f) const {
    const Real rho = model.density(node);
    Real inflow = fields.leaving(node).resting() +
                  sum_over_pairs<Lattice>([&](int q) { return f[q] + f[q + 1]; });
    if (Lattice::is_axisymmetric) {
      const Real arriving = first_moment<Lattice>([&](int q) { return f[q] - f[q + 1]; })[0];
      inflow -= ring_outflow(fields.stored.velocity(node, 0) + arriving,
                             per_radius_at<Lattice>(fields.pressure, node));
    }
    fields.pressure(node) = fields.stored_pressure(node) + cs2 * rho * carries_flow(node) * inflow;
    fields.density(node) = rho;
  }
};

/// The pressure takes the populations before the walls are moved to their true place.
template <class Lattice, class Model>
struct CompressionBesideSolids {
  Arrival<Lattice, Model> arrival;

  static constexpr bool sees_solids = true;
  MENISCA_POINTWISE void operator()(Node /*node*/) const {}
  MENISCA_POINTWISE void operator()(const CutNode& node) const {
    arrival.compress(node, arrival.populations.at(node));
  }
};

/// A flow that has just been set is to arrive as it stands: streaming would smooth it.
template <class Lattice>
struct FirstArrival {
  VelocityFields<Lattice> fields;

  MENISCA_POINTWISE void operator()(Node node) const {
    fields.arrived.set(node, fields.stored.at(node));
    fields.pressure(node) = fields.stored_pressure(node);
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
      fields.stored_pressure(node) =
          carries_flow(node) * pressures[0] -
          dot(vector_at<Lattice>(fields.arrived.velocity, node), tension);
  }

  template <class Own = Model, class = WithRestingBulk<Own>>
  MENISCA_POINTWISE void outside(Node node) const {
    Acceleration<Lattice, InBulk<Model>, Fate>{fields, {model}}(node);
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
                aperture_of(node, i + 1) * excess / (fields.density(node) + fields.density(beside));
    });
    fields.stored_pressure(node) +=
        2 * steps_between_dampings * pressure_diffusivity * fields.density(node) * inflow;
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
struct Relaxation {
  VelocityFields<Lattice> fields;
  Model model;
  Viscosity viscosity;
  Real lattice_speed;

  /// Collides what has arrived, and stores the velocity.
  template <class At>
  MENISCA_POINTWISE VelocityCollision<Lattice> collide(const At& node) const {
    const VelocityCollision<Lattice> collision(
        fields.arrived.at(node), vector_at<Lattice>(fields.velocity, node),
        viscosity.mixture(model, node), per_radius_at<Lattice>(fields.velocity, node));
    store(fields.velocity, node, lattice_speed * collision.velocity);
    return collision;
  }

  static constexpr bool sees_solids = true;
  template <class At>
  MENISCA_POINTWISE void operator()(const At& node) const {
    const VelocityCollision<Lattice> collision = collide(node);
    viscosity.remember(node, collision.shear_rate_squared);
    fields.stored.set(node, collision.leaving);
    if (Lattice::is_axisymmetric) fields.stored.hoop_rate(node) = collision.leaving.hoop_rate;
  }

  template <class Own = Model, class = WithRestingBulk<Own>>
  MENISCA_POINTWISE void outside(Node node) const {
    Relaxation<Lattice, InBulk<Model>, Viscosity>{fields, {model}, viscosity, lattice_speed}(node);
  }
};

/// The collision for observers: nothing advances.
template <class Lattice, class Model, class Viscosity>
struct VelocityOutput {
  Relaxation<Lattice, Model, Viscosity> flow;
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
