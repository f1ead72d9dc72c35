#pragma once

#include <menisca/detail/core/grid/grid.hpp>

namespace menisca {

// Direction 0 rests. The others come in opposite pairs: (1, 2), (3, 4), ...
// The velocities are text, which folds to constants on host and device. A local array would be
// built anew at each use, and keeps large kernels from vectorising.

MENISCA_POINTWISE constexpr int sign_of(char letter) {
  return static_cast<int>(letter == '+') - static_cast<int>(letter == '-');
}

inline constexpr Real diagonal_weight = 1.0 / 36;

struct D2Q9 {
  static constexpr int dimensions = 2;
  static constexpr int directions = 9;
  static constexpr bool is_axisymmetric = false;

  MENISCA_POINTWISE static constexpr int velocity(int q, int axis) {
    return sign_of("000 +00 -00 0+0 0-0 ++0 --0 +-0 -+0"[4 * q + axis]);
  }
  MENISCA_POINTWISE static constexpr Real weight(int q) {
    return q == 0 ? 4.0 / 9 : q <= 4 ? 1.0 / 9 : diagonal_weight;
  }
};

/// The same in a plane through an axis of symmetry. The operators add the terms of the radius.
struct AxisymmetricD2Q9 : D2Q9 {
  static constexpr bool is_axisymmetric = true;
};

struct D3Q19 {
  static constexpr int dimensions = 3;
  static constexpr int directions = 19;
  static constexpr bool is_axisymmetric = false;

  MENISCA_POINTWISE static constexpr int velocity(int q, int axis) {
    return sign_of(
        "000 +00 -00 0+0 0-0 00+ 00- "
        "++0 --0 +-0 -+0 +0+ -0- +0- -0+ 0++ 0-- 0+- 0-+"[4 * q + axis]);
  }
  MENISCA_POINTWISE static constexpr Real weight(int q) {
    return q == 0 ? 1.0 / 3 : q <= 6 ? 1.0 / 18 : diagonal_weight;
  }
};

/// The square of the speed of sound, in lattice units.
inline constexpr Real cs2 = 1.0 / 3;

/// The largest eigenvalue of minus the Laplacian, on both lattices.
inline constexpr Real laplacian_bound = 16.0 / 3;

MENISCA_POINTWISE constexpr int opposite(int q) { return q == 0 ? 0 : q % 2 == 1 ? q + 1 : q - 1; }

/// Calls body(q) for the first direction of each opposite pair; the second is q + 1.
template <class Lattice, class Body>
MENISCA_POINTWISE void for_each_pair(const Body& body) {
  unroll<Lattice::directions / 2>([&](int pair) MENISCA_INNER_LAMBDA { body(2 * pair + 1); });
}

/// c_q . v, without the products by zero that the compiler would have to keep.
template <class Lattice>
MENISCA_POINTWISE Real along(int q, const Vector<Lattice::dimensions>& v) {
  Real sum = empty_sum;
  unroll<Lattice::dimensions>([&](int axis) {
    if (Lattice::velocity(q, axis) != 0) sum += Lattice::velocity(q, axis) * v[axis];
  });
  return sum;
}

/// The sum over pairs of w_q term(q), over the weight of the diagonals. add(q, sum) adds the term.
/// Both lattices have two weights, so this takes one product instead of one a pair.
template <class Lattice, class Add>
MENISCA_POINTWISE Real weighted_sum(const Add& add) {
  Real straight = empty_sum;
  Real diagonal = empty_sum;
  for_each_pair<Lattice>([&](int q) { add(q, q < 2 * Lattice::dimensions ? straight : diagonal); });
  return Lattice::weight(1) / diagonal_weight * straight + diagonal;
}

/// The sum over pairs of c_q term(q).
template <class Lattice, class Term>
MENISCA_POINTWISE Vector<Lattice::dimensions> first_moment(const Term& term) {
  Vector<Lattice::dimensions> moment{};
  unroll<Lattice::dimensions>([&](int axis) {
    moment[axis] = empty_sum;
    for_each_pair<Lattice>([&](int q) {
      if (Lattice::velocity(q, axis) != 0) moment[axis] += Lattice::velocity(q, axis) * term(q);
    });
  });
  return moment;
}

/// The sum over pairs of term(q). The diagonals come first, so that moments share their additions.
template <class Lattice, class Term>
MENISCA_POINTWISE Real sum_over_pairs(const Term& term) {
  Real sum = empty_sum;
  for_each_pair<Lattice>([&](int q) { sum += term(Lattice::directions - 1 - q); });
  return sum;
}

/// The sum over pairs of c_qa c_qb term(q).
template <class Lattice, class Term>
MENISCA_POINTWISE Real second_moment(int a, int b, const Term& term) {
  return sum_over_pairs<Lattice>([&](int q) {
    const int product = Lattice::velocity(q, a) * Lattice::velocity(q, b);
    return product != 0 ? product * term(q) : empty_sum;
  });
}

/// The direction that q becomes when the axes in the bit mask are mirrored.
template <class Lattice>
constexpr int mirrored(int q, unsigned axes) {
  for (int image = 0; image < Lattice::directions; ++image) {
    bool matches = true;
    for (int axis = 0; axis < 3; ++axis) {
      const int sign = ((axes >> axis) & 1U) != 0 ? -1 : 1;
      matches = matches && Lattice::velocity(image, axis) == sign * Lattice::velocity(q, axis);
    }
    if (matches) return image;
  }
  return q;
}

/// Calls body with the lattice of a run: the one place where the geometry becomes a type.
template <class Body>
auto with_lattice(const Grid& grid, const Body& body) {
  if (grid.axisymmetric) return body(AxisymmetricD2Q9{});
  return grid.dimensions == 2 ? body(D2Q9{}) : body(D3Q19{});
}

/// The same for kernels in which axisymmetry makes no difference.
template <class Body>
auto with_lattice(int dimensions, const Body& body) {
  return dimensions == 2 ? body(D2Q9{}) : body(D3Q19{});
}

/// For the host, which needs no lattice as a type.
inline Cell step_of(int q, int dimensions) {
  return with_lattice(dimensions, [&](auto lattice) {
    return Cell{lattice.velocity(q, 0), lattice.velocity(q, 1), lattice.velocity(q, 2)};
  });
}

inline Real weight_of(int q, int dimensions) {
  return dimensions == 2 ? D2Q9::weight(q) : D3Q19::weight(q);
}

inline int directions_in(int dimensions) {
  return dimensions == 2 ? D2Q9::directions : D3Q19::directions;
}

}  // namespace menisca
