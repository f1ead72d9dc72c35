#pragma once

#include <menisca/physics/transport/scalar_law.hpp>

namespace menisca {

/// div((c + offset) u), for a grid spacing of 1.
template <class Lattice>
MENISCA_POINTWISE double flux_divergence(const Stencil<Lattice>& values, double offset,
                                         const FieldView& velocity, Node node) {
  double sum = empty_sum;
  for_each_pair<Lattice>([&](int q) {
    const auto flux = [&](int side) {
      return (values[side] + offset) *
             along<Lattice>(q, vector_at<Lattice>(velocity, neighbour<Lattice>(node, side)));
    };
    sum += Lattice::weight(q) / cs2 * (flux(q) - flux(q + 1));
  });
  return sum;
}

/// The lattice Boltzmann step of a scalar whose relaxation rates are all 1. Its populations then
/// follow from the field, and the step is a stencil with one array of history.
/// With `Spread`, the reaction is spread by the lattice weights, as published.
template <class Lattice, bool Spread, bool Curved>
struct FastTransport {
  FieldView value, potential, reaction, velocity, history, stored;
  ScalarLaw law;

  MENISCA_POINTWISE Vector<Curved ? 6 : 2> operator()(Node node) const {
    const Stencil<Lattice> c = around<Lattice>(value, node);
    const double mu = potential(node);
    const double curvature = laplacian<Lattice>(c);
    const double source =
        Spread ? reaction(node) + cs2 / 2 * laplacian<Lattice>(around<Lattice>(reaction, node))
               : law.reaction(c[0], mu, curvature);
    const double change =
        source - law.courant * flux_divergence<Lattice>(c, law.offset, velocity, node);
    const double next =
        c[0] + (law.diffusion * curvature + law.extrapolated(change, history(node)));
    history(node) = change;
    stored(node) = next;
    return law.sums<Curved>(c[0], mu, next);
  }
};

}  // namespace menisca
