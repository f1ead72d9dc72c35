#pragma once

#include <menisca/physics/transport/scalar_law.hpp>

namespace menisca {

/// factor div((c + offset) u), for a grid spacing of 1.
template <class Lattice>
MENISCA_POINTWISE double flux_divergence(const Stencil<Lattice>& values, double offset,
                                         const FieldView& velocity, Node node, double factor) {
  const auto flux = [&](int q, int side) {
    return (values[side] + offset) *
           along<Lattice>(q, vector_at<Lattice>(velocity, neighbour<Lattice>(node, side)));
  };
  return factor * (diagonal_weight / cs2) * weighted_sum<Lattice>([&](int q, double& sum) {
           sum = sum + flux(q, q) - flux(q, q + 1);
         });
}

/// The lattice Boltzmann step of a scalar whose relaxation rates are all 1. Its populations then
/// follow from the field, and the step is a stencil with one array of history.
/// With `Spread`, the reaction is spread by the lattice weights, as published. Without `Offset`,
/// the law's offset is zero.
template <class Lattice, bool Spread, bool Curved, bool Offset>
struct FastTransport {
  FieldView value, potential, reaction, velocity, history, stored;
  ScalarLaw law;

  MENISCA_POINTWISE Vector<Curved ? 6 : 2> operator()(Node node) const {
    const Stencil<Lattice> c = around<Lattice>(value, node);
    const double mu = potential(node);
    const double diffused = laplacian<Lattice>(c, law.diffusion);
    const double source =
        Spread ? reaction(node) + laplacian<Lattice>(around<Lattice>(reaction, node), cs2 / 2)
               : law.reaction(c[0], mu, diffused);
    const double change = source - flux_divergence<Lattice>(c, Offset ? law.offset : empty_sum,
                                                            velocity, node, law.courant);
    const double next = c[0] + (diffused + law.extrapolated(change, history(node)));
    history(node) = change;
    stored(node) = next;
    return law.sums<Curved>(c[0], mu, next);
  }

  /// Loading the scalar, at the front of the wave, has no work to hide the wait for memory behind.
  MENISCA_POINTWISE const double* wanted_soon(Node node) const {
    constexpr Index to_front = 4;
    const Index layer = node.layer + to_front;
    return &stored({node.x, node.row, layer < stored.layers ? layer : stored.layers});
  }
};

}  // namespace menisca
