#include <algorithm>
#include <cmath>
#include <limits>
#include <menisca/detail/core/math/portability.hpp>
#include <menisca/detail/core/solvers/conjugate_gradients.hpp>

namespace menisca {

double scale_towards_one(double size) {
  constexpr int widest = std::numeric_limits<Real>::max_exponent / 2 - 8;
  return std::isnormal(size) ? std::ldexp(1.0, std::clamp(-std::ilogb(size), -widest, widest)) : 1;
}

SolveReport conjugate_gradients(LinearSystem& system, LinearSystem::Residual first,
                                const Tolerance& tolerance) {
  SolveReport report;
  LinearSystem::Residual residual = first;
  double last_product = 0;
  while (true) {
    report.residual = first.squared == 0 ? 0 : std::sqrt(residual.squared / first.squared);
    report.largest_residual = residual.largest;
    report.has_converged =
        report.residual <= tolerance.relative || residual.largest <= tolerance.absolute;
    if ((report.has_converged && report.iterations >= tolerance.least_iterations) ||
        report.iterations == tolerance.most_iterations)
      return report;

    const double product = system.precondition();
    const double curvature = system.search(report.iterations == 0 ? 0 : product / last_product);
    // What is left is round-off that no solution can balance, or is not a number.
    if (!(product > 0 && curvature > 0)) return report;
    residual = system.advance(product / curvature);
    last_product = product;
    ++report.iterations;
  }
}

}  // namespace menisca
