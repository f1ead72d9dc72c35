#pragma once

#include <menisca/detail/core/fields/field_view.hpp>
#include <menisca/detail/core/grid/reduction.hpp>
#include <menisca/detail/core/solvers/conductances.hpp>

namespace menisca::elliptic_kernels {

/// The conductances of the faces along one axis, or the sink, in full precision.
template <int Dimensions>
struct Coefficient {
  FieldView given;
  RadialWeight weight;
  AtSides ends;
  Real factor;

  MENISCA_POINTWISE Real operator()(Site site) const {
    return weight(site) * given(site.node<Dimensions>(), ends.axis) * (factor * ends(site));
  }
};

template <int Dimensions>
struct Narrow {
  Coefficient<Dimensions> exact;
  float* narrow;

  MENISCA_POINTWISE void operator()(Site site) const {
    narrow[site.at] = static_cast<float>(exact(site));
  }
};

struct InvertWeight {
  RadialWeight weight;
  float* per_weight;

  MENISCA_POINTWISE void operator()(Site site) const {
    per_weight[site.at] = static_cast<float>(1 / weight(site));
  }
};

template <int Dimensions>
struct FirstResidual {
  FieldView b;
  RadialWeight weight;

  MENISCA_POINTWISE double operator()(Site site) const {
    return -weight(site) * b(site.node<Dimensions>());
  }
};

template <int Dimensions>
struct TrueResidual {
  FirstResidual<Dimensions> first;
  Array<Coefficient<Dimensions>, Dimensions> k;
  Coefficient<Dimensions> c;
  const double* solution;
  Array<Index, 3> stride;

  MENISCA_POINTWISE double operator()(Site site) const {
    return first(site) -
           outflow_of_cell<Dimensions, double>(
               solution + site.at, stride, c(site), [&](int axis, int side) MENISCA_INNER_LAMBDA {
                 return k[axis](next_site(site, axis, stride, side));
               });
  }
};

/// Its sum over the cells that take part, their weight and number, and its largest value.
template <int Dimensions>
struct SumResidual {
  FirstResidual<Dimensions> residual;
  const float* inverse;

  MENISCA_POINTWISE SumsAndMaxima<3, 1, double> operator()(Site site) const {
    const double takes_part = inverse[site.at] > 0 ? 1 : 0;
    const double value = takes_part * residual(site);
    return {{value, takes_part * residual.weight(site), takes_part, magnitude(value)}};
  }
};

template <class Kernel>
struct SetSource {
  Kernel residual;
  const float* inverse;
  float* source;
  RadialWeight weight;
  double mean, scale;

  MENISCA_POINTWISE void operator()(Site site) const {
    const auto value = static_cast<float>(scale * (residual(site) - mean * weight(site)));
    source[site.at] = inverse[site.at] > 0 ? value : 0;
  }
};

struct Turn {
  const float* preconditioned;
  float* direction;
  float kept;

  MENISCA_POINTWISE void operator()(Site site) const {
    const float old = kept * direction[site.at];
    direction[site.at] = preconditioned[site.at] + (kept > 0 ? old : 0);
  }
};

template <int Dimensions>
struct Apply {
  Conductances<Dimensions> conductances;
  const float *direction, *inverse;
  float* product;

  MENISCA_POINTWISE Array<float, 1> operator()(Site site) const {
    const float anywhere = conductances.outflow(direction, site.at);
    const float outflow = inverse[site.at] > 0 ? anywhere : 0;
    const float term = outflow * direction[site.at];
    product[site.at] = outflow;
    return {term};
  }
};

/// A residual, its square, and its size for a unit of volume.
struct Measure {
  OptionalFactors<float> per_weight;

  MENISCA_POINTWISE SumsAndMaxima<2, 1, float> operator()(Site site, float left) const {
    return {{left, left * left, magnitude(left) * per_weight(site.at)}};
  }
};

struct Clear {
  double* solution;
  const float* residual;
  Measure measure;
  double kept;

  MENISCA_POINTWISE auto operator()(Site site) const {
    const double old = solution[site.at];
    solution[site.at] = kept > 0 ? old : 0;
    return measure(site, residual[site.at]);
  }
};

struct Advance {
  double* solution;
  float* residual;
  const float *direction, *product, *inverse;
  Measure measure;
  float length, round_off;
  double unscaled_length;

  MENISCA_POINTWISE auto operator()(Site site) const {
    solution[site.at] += unscaled_length * direction[site.at];
    const float taken = length * product[site.at] + (inverse[site.at] > 0 ? round_off : 0);
    return measure(site, residual[site.at] -= taken);
  }
};

struct Level {
  const float* inverse;
  const double* solution;

  MENISCA_POINTWISE Doubles<2> operator()(Site site) const {
    const float any = 1 / inverse[site.at];
    const double diagonal = inverse[site.at] > 0 ? any : 0;
    return {diagonal * solution[site.at], diagonal};
  }
};

template <int Dimensions>
struct Deliver {
  const double* solution;
  const float* inverse;
  FieldView q;
  double level;

  MENISCA_POINTWISE void operator()(Site site) const {
    const auto value = static_cast<Real>(solution[site.at] - level);
    q(site.node<Dimensions>()) = inverse[site.at] > 0 ? value : 0;
  }
};

}  // namespace menisca::elliptic_kernels
