#pragma once

#include <menisca/physics/constraint.hpp>
#include <menisca/physics/free_energy.hpp>

namespace menisca {

/// The Langmuir-Szyszkowski tension of a solid under one phase, cut off at half its clean value.
struct SolidTension {
  double clean, beta;
  double saturation;  ///< the concentration at the cutoff
  double shift = 0;   ///< the subgrid correction

  static SolidTension of(double clean, double beta) {
    // Just below 1 at most, where the logarithm is still finite.
    return {clean, beta, std::fmin(1 - std::exp(-0.5 / beta), 1 - 1e-12)};
  }
  /// Takes ln(1 - psi), which both tensions share.
  MENISCA_POINTWISE double operator()(double log_vacancy) const {
    return clean * larger(0.5, 1 + beta * log_vacancy) + shift;
  }
};

/// The wall and the half cell beside it, with the wall's values at their best.
struct HalfCell {
  double phi, psi;        ///< on the wall
  double energy;          ///< per area
  double by_phi, by_psi;  ///< its derivatives by the values at the first node
  bool saturated;
};

struct WallValues {
  double phi, psi;
  double contrast;  ///< the solid's tension under the liquid, less that under the gas
};

/// The wall energy, and both boundary conditions: the wall's values minimise that energy plus the
/// gradient energy of the half cell between wall and node.
struct WallLaw {
  SolidTension liquid, gas;
  Constraint wetness;  ///< 1/2 + g(phi)
  double kappa, lambda_s;

  MENISCA_POINTWISE double energy(double phi, double psi) const {
    const double log_vacancy = log_ratio(1 - psi, 1);
    return wetness(phi) * liquid(log_vacancy) + (1 - wetness(phi)) * gas(log_vacancy);
  }

  /// For a node with values phi and psi, in a cell `width` wide.
  MENISCA_POINTWISE HalfCell half_cell(double phi, double psi, double width) const {
    return half_cell(phi, psi, width, wall_values<1>({phi}, {psi}, width)[0]);
  }

  /// The same, once the wall's values are known.
  MENISCA_POINTWISE HalfCell half_cell(double phi, double psi, double width,
                                       const WallValues& on) const {
    const double by_psi = spring(lambda_s, width) * (psi - on.psi);
    const double stretch =
        (spring(kappa, width) * square(phi - on.phi) + by_psi * (psi - on.psi)) / 2;
    const SolidTension& present = on.phi > 0 ? liquid : gas;
    return {on.phi,
            on.psi,
            energy(on.phi, on.psi) + stretch,
            on.contrast * wetness.slope(on.phi),
            by_psi,
            on.psi >= present.saturation};
  }

  /// The wall's values beside N nodes, side by side in a vector. Each value has a closed form given
  /// the other, and they are coupled weakly.
  template <int N>
  MENISCA_POINTWISE Array<WallValues, N> wall_values(const Vector<N>& phi, const Vector<N>& psi,
                                                     double width) const {
    Vector<N> on_phi = phi;
    Vector<N> on_psi = psi;
    Vector<N> contrast{};
    for (int iteration = 0; iteration < 50; ++iteration) {
      const Vector<N> last_psi = on_psi;
      side_by_side<N>([&](int i) {
        on_psi[i] = best_psi(psi[i], wetness(on_phi[i]), spring(lambda_s, width));
      });
      const Vector<N> change = on_psi - last_psi;
      if (iteration > 0 && dot(change, change) < 1e-28) break;
      side_by_side<N>([&](int i) {
        const double log_vacancy = log_ratio(1 - on_psi[i], 1);
        contrast[i] = liquid(log_vacancy) - gas(log_vacancy);
        on_phi[i] = best_phi(phi[i], contrast[i] * (1 / spring(kappa, width)));
      });
    }
    Array<WallValues, N> values{};
    unroll<N>([&](int i) { values[i] = {on_phi[i], on_psi[i], contrast[i]}; });
    return values;
  }

  /// The stiffness of the half cell's gradient energy.
  MENISCA_POINTWISE static double spring(double coefficient, double width) {
    return 2 * coefficient / width;
  }

  /// By differences, which also see the kink at the cutoff.
  MENISCA_POINTWISE Hessian hessian(double phi, double psi, double width) const {
    constexpr double step = 1e-7;
    const HalfCell here = half_cell(phi, psi, width);
    const HalfCell more_phi = half_cell(phi + step, psi, width);
    const HalfCell more_psi = half_cell(phi, psi + step, width);
    return {(more_phi.by_phi - here.by_phi) / step, (more_psi.by_phi - here.by_phi) / step,
            (more_psi.by_psi - here.by_psi) / step};
  }

  /// Solves a - phi + pull g'(a) = 0.
  MENISCA_POINTWISE double best_phi(double phi, double pull) const {
    const double free = phi - pull * wetness.linear;
    return 2 * free / (1 + std::sqrt(larger(1 + 12 * pull * wetness.cubic * free, 0)));
  }

  /// The first minimum above psi. Each tension pulls until it saturates, and between cutoffs
  /// stiffness (b - psi) (1 - b) = pull. A minimum may sit on a cutoff.
  MENISCA_POINTWISE double best_psi(double psi, double wet, double stiffness) const {
    const double liquid_pull = wet * liquid.clean * liquid.beta;
    const double gas_pull = (1 - wet) * gas.clean * gas.beta;
    const double first_cutoff = smaller(liquid.saturation, gas.saturation);
    const double last_pull = liquid.saturation < gas.saturation ? gas_pull : liquid_pull;

    // Without branches, so that it vectorises.
    const auto climb = [&](double reached, double pull, double cutoff) {
      const double stretch = pull > 0 ? pull * (1 / stiffness) : 0;
      const double discriminant = square(1 - psi) - 4 * stretch;
      const double root = psi + 2 * stretch / (1 - psi + std::sqrt(larger(discriminant, 0)));
      const double second_root = 1 + psi - root;
      const bool has_minimum = smaller(discriminant, second_root - reached) >= 0;
      return larger(has_minimum ? smaller(root, cutoff) : cutoff, reached);
    };
    const double first = climb(psi, liquid_pull + gas_pull, first_cutoff);
    const double last = climb(first, last_pull, larger(liquid.saturation, gas.saturation));
    return first < first_cutoff ? first : last;
  }
};

}  // namespace menisca
