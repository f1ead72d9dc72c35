#pragma once

#include <menisca/detail/core/grid/reduction.hpp>
#include <menisca/detail/physics/modules/flow/projection/stress.hpp>

namespace menisca::viscous_kernels {

// The system is (mass - factor stress) change = mass explicit_change. An open side cuts the volumes
// of its faces in half, and the shear along it is left explicit. That keeps the system symmetric.

/// One component's rows, in the turn of its axes. They lie in a Layout of their own.
template <int Dimensions>
struct ViscousRows {
  Array<Index, Dimensions> step;
  Array<float*, Dimensions> conductance;  ///< on the low side of each face's volume
  float *inertia, *inverse;               ///< the second is 0 unless a face is free
  float *solution, *residual, *product;
  Array<float*, Dimensions> direction;  ///< of all components
};

template <int Dimensions>
struct SetConductances {
  Stress<Dimensions> stress;
  RadialWeight weight;
  ViscousRows<Dimensions> rows;
  Layout layout;
  AtSides part;
  Array<AtSides, Dimensions> grip;
  Real factor;

  MENISCA_POINTWISE void operator()(Site site) const {
    unroll<Dimensions>([&](int turn) {
      rows.conductance[turn][layout.at(site.cell())] =
          static_cast<float>(factor * grip[turn](site) * (turn == 0 ? 1 : part(site)) *
                             stress.conductance(site.at, weight(site), turn, 0));
    });
  }
};

template <int Dimensions>
struct Begin {
  Stress<Dimensions> stress;
  RadialWeight weight;
  ViscousRows<Dimensions> rows;
  Layout layout;
  AtSides part;
  const Real *mobility, *change;
  Real factor, density, scale;

  MENISCA_POINTWISE void operator()(Site site) const {
    const Index at = layout.at(site.cell());
    const Real own = mobility[site.at];
    const Real mass = part(site) * weight(site) / larger(density * own, 1e-20F);
    const auto inertia =
        static_cast<float>(mass + factor * part(site) * stress.hoop(site.at, 1 / weight(site)));
    float diagonal = inertia;
    unroll<Dimensions>([&](int turn) {
      diagonal += rows.conductance[turn][at] + rows.conductance[turn][at + rows.step[turn]];
    });
    const float is_free = own > 0 ? 1 : 0;
    rows.inertia[at] = is_free * inertia;
    rows.inverse[at] = is_free / diagonal;
    rows.residual[at] = is_free * static_cast<float>(scale * mass * change[site.at]);
    rows.solution[at] = rows.direction[0][at] = rows.product[at] = 0;
  }
};

struct FindLargest {
  const Real* change;

  MENISCA_POINTWISE Maxima<1> operator()(Site site) const {
    return {{{magnitude(change[site.at])}}};
  }
};

struct TurnDirection {
  const float *inverse, *residual;
  float* direction;
  float kept;

  MENISCA_POINTWISE float preconditioned(Site site) const {
    return inverse[site.at] * residual[site.at];
  }
  MENISCA_POINTWISE void turn(Site site, float towards) const {
    direction[site.at] = towards + kept * direction[site.at];
  }
  MENISCA_POINTWISE void operator()(Site site) const { turn(site, preconditioned(site)); }
};

template <int Dimensions>
struct ApplyStress {
  ViscousRows<Dimensions> rows;

  MENISCA_POINTWISE Array<float, 1> operator()(Site site) const {
    const Index at = site.at;
    const float own = rows.direction[0][at];
    const float anywhere = rows.inertia[at] * own -
                           sum_tractions(rows.step, rows.direction, at, [&](int turn, int side) {
                             return rows.conductance[turn][at + side * rows.step[turn]];
                           });
    const float product = rows.inverse[at] > 0 ? anywhere : 0;
    rows.product[at] = product;
    return {product * own};
  }
};

struct AdvanceChange {
  const float *inverse, *direction, *product;
  float *solution, *residual;
  float length;

  MENISCA_POINTWISE Array<float, 1> operator()(Site site) const {
    solution[site.at] += length * direction[site.at];
    const float left = residual[site.at] -= length * product[site.at];
    return {left * inverse[site.at] * left};
  }
};

struct DeliverChange {
  const float* solution;
  Layout layout;
  Real* change;
  Real factor;

  MENISCA_POINTWISE void operator()(Site site) const {
    change[site.at] = factor * solution[layout.at(site.cell())];
  }
};

}  // namespace menisca::viscous_kernels
