#pragma once

#include <cmath>
#include <menisca/detail/core/math/array.hpp>

namespace menisca {

/// The share of the way from a value a to a value b, of the other sign, at which zero lies.
MENISCA_POINTWISE double zero_share(double a, double b) { return a / (a - b); }

/// The share of a segment, triangle or tetrahedron in which a linear function is positive, from
/// its values at the N corners.
template <int N>
MENISCA_POINTWISE double positive_share(const Doubles<N>& corners) {
  Doubles<N> above{};
  Doubles<N> below{};
  int aboves = 0;
  int belows = 0;
  for (int i = 0; i < N; ++i) (corners[i] > 0 ? above[aboves++] : below[belows++]) = corners[i];
  if (aboves == 0 || belows == 0) return belows == 0 ? 1 : 0;

  if (aboves == 1 || belows == 1) {  // one corner is cut off
    const double lone = aboves == 1 ? above[0] : below[0];
    double share = 1;
    for (int i = 0; i < N - 1; ++i) share *= zero_share(lone, aboves == 1 ? below[i] : above[i]);
    return aboves == 1 ? share : 1 - share;
  }
  // A wedge, as three tetrahedra.
  const double ac = zero_share(above[0], below[0]);
  const double ad = zero_share(above[0], below[1]);
  const double bc = zero_share(above[1], below[0]);
  const double bd = zero_share(above[1], below[1]);
  return ac * ad + (1 - ac) * ad * bc + (1 - ad) * bc * bd;
}

/// The same of a square, as two triangles. Its first corner lies opposite its last.
MENISCA_POINTWISE double positive_share_of_square(const Doubles<4>& corners) {
  return (positive_share(Doubles<3>{corners[0], corners[1], corners[3]}) +
          positive_share(Doubles<3>{corners[0], corners[2], corners[3]})) /
         2;
}

/// The length of the zero line in the right triangle whose corners are (0, 0), (1, 0) and (1, 1).
MENISCA_POINTWISE double zero_line_length(const Doubles<3>& corners) {
  const Array<Doubles<2>, 3> places{{{0, 0}, {1, 0}, {1, 1}}};
  Doubles<2> line{};
  double sign = 1;
  for (int i = 0; i < 3; ++i) {
    const int j = (i + 1) % 3;
    if ((corners[i] > 0) == (corners[j] > 0)) continue;
    line = line + sign * (places[i] + zero_share(corners[i], corners[j]) * (places[j] - places[i]));
    sign = -sign;
  }
  return std::sqrt(dot(line, line));
}

}  // namespace menisca
