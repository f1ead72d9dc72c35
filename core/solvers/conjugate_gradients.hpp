#pragma once

namespace menisca {

/// When a solve ends: once either bound holds, or else at its cap.
struct Tolerance {
  double relative = 0;  ///< of the residual's 2-norm, to its first value
  double absolute = 0;  ///< of its largest value
  int most_iterations = 200;
  /// A solve that is repeated in each step keeps up better if it always takes one.
  int least_iterations = 0;
};

struct SolveReport {
  int iterations = 0;
  double residual = 0;  ///< its 2-norm, over the first one
  double largest_residual = 0;
  bool has_converged = false;
};

/// A symmetric system that is positive but for constants. It holds its vectors, and all sums are
/// over all ranks.
class LinearSystem {
 public:
  struct Residual {
    double squared, largest;
  };

  /// Preconditions the residual r into z, and returns r . z.
  virtual double precondition() = 0;
  /// Turns the direction p into z + kept p, and returns p . A p.
  virtual double search(double kept) = 0;
  /// Adds `length` times p to the solution, and takes A times that from the residual.
  virtual Residual advance(double length) = 0;

 protected:
  ~LinearSystem() = default;
};

/// A power of two that brings a size near 1, so that a system fits single precision.
double scale_towards_one(double size);

/// The method of Hestenes and Stiefel, from a system whose residual is `first`.
[[nodiscard]] SolveReport conjugate_gradients(LinearSystem& system, LinearSystem::Residual first,
                                              const Tolerance& tolerance);

}  // namespace menisca
