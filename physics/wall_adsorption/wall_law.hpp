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
    const double phi_spring = 2 * kappa / width;
    const double psi_spring = 2 * lambda_s / width;
    // Each value has a closed form given the other, and they are coupled weakly.
    double on_phi = phi;
    double on_psi = psi;
    double contrast = 0;
    for (int iteration = 0; iteration < 50; ++iteration) {
      const double last_psi = on_psi;
      on_psi = best_psi(psi, wetness(on_phi), psi_spring);
      if (iteration > 0 && square(on_psi - last_psi) < 1e-28) break;
      const double log_vacancy = log_ratio(1 - on_psi, 1);
      contrast = liquid(log_vacancy) - gas(log_vacancy);
      on_phi = best_phi(phi, contrast / phi_spring);
    }
    const double by_psi = psi_spring * (psi - on_psi);
    const double stretch = (phi_spring * square(phi - on_phi) + by_psi * (psi - on_psi)) / 2;
    const SolidTension& present = on_phi > 0 ? liquid : gas;
    return {on_phi,
            on_psi,
            energy(on_phi, on_psi) + stretch,
            contrast * wetness.slope(on_phi),
            by_psi,
            on_psi >= present.saturation};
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
  /// spring (b - psi) (1 - b) = pull. A minimum may sit on a cutoff.
  MENISCA_POINTWISE double best_psi(double psi, double wet, double spring) const {
    const double liquid_pull = wet * liquid.clean * liquid.beta;
    const double gas_pull = (1 - wet) * gas.clean * gas.beta;
    const bool liquid_first = liquid.saturation < gas.saturation;
    const Vector<2> cutoffs{smaller(liquid.saturation, gas.saturation),
                            larger(liquid.saturation, gas.saturation)};
    const Vector<2> pulls{liquid_pull + gas_pull, liquid_first ? gas_pull : liquid_pull};
    double reached = psi;
    for (int piece = 0; piece < 2; ++piece) {
      if (reached >= cutoffs[piece]) continue;
      if (pulls[piece] <= 0) return reached;
      const double stretch = pulls[piece] / spring;
      const double discriminant = square(1 - psi) - 4 * stretch;
      if (discriminant >= 0) {
        const double root = psi + 2 * stretch / (1 - psi + std::sqrt(discriminant));
        const bool past_both_roots = reached > 1 + psi - root;
        if (root < cutoffs[piece] && !past_both_roots) return larger(root, reached);
      }
      reached = cutoffs[piece];
    }
    return reached;
  }
};

}  // namespace menisca
