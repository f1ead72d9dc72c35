#pragma once

// Pieces of case files with solids, in units of cells.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <menisca/detail/core/math/angles.hpp>
#include <support/programs.hpp>

namespace menisca {

using Numbers = std::vector<double>;

/// The named sides are planes of symmetry, and the others periodic. More sides may follow.
inline std::string box_text(const Numbers& size, const Words& sides, const char* more = "") {
  std::string text =
      fmt::format("[domain]\nsize = {}\ncells = {}\n{}\n[sides]\n", size, size[1], more);
  for (const std::string& side : sides) text += side + ".type = 'free-slip'\n";
  return text;
}
inline const Words four_sides{"left", "right", "bottom", "top"};
inline const Words six_sides{"left", "right", "bottom", "top", "back", "front"};

inline std::string one_fluid_text(const std::string& keys, double end_time) {
  return fmt::format(
      "[flow]\ndensity_liquid = 1\nviscosity_liquid = 0.125\n{}\n"
      "[run]\nend_time = {}\nsample_interval = {}\n",
      keys, end_time, end_time / 5);
}

/// Like fluids, at an epsilon of 5.
inline std::string two_fluids_text(const std::string& model, double end_time,
                                   const std::string& keys = "") {
  return one_fluid_text("density_gas = 1\nviscosity_gas = 0.125\n" + keys, end_time) +
         fmt::format("[phase_field]\nmodel = '{}'\nsigma = 0.03\nepsilon = 5\n", model);
}

inline std::string drop_text(const Numbers& centre, double radius) {
  return fmt::format("[[drop]]\ncentre = {}\nradius = {}\n", centre, radius);
}
inline std::string ball_text(const Numbers& centre, double radius, const std::string& keys = "") {
  return fmt::format("[[solid]]\nshape = 'ball'\ncentre = {}\nradius = {}\n{}\n", centre, radius,
                     keys);
}
inline std::string block_text(const Numbers& lower, const Numbers& upper,
                              const std::string& keys = "") {
  return fmt::format("[[solid]]\nshape = 'box'\nlower = {}\nupper = {}\n{}\n", lower, upper, keys);
}
inline std::string plane_text(const Numbers& point, double tilt, const std::string& keys = "") {
  return fmt::format("[[solid]]\nshape = 'half-space'\npoint = {}\nnormal = [{}, {}]\n{}\n", point,
                     -std::sin(to_radians(tilt)), std::cos(to_radians(tilt)), keys);
}
inline std::string theta_text(double theta) { return fmt::format("theta = {}\n", theta); }

/// Half a drop on a plane that is tilted by so many degrees, in a square box.
inline std::string slope_text(double tilt, const std::string& keys, double radius = 24,
                              double size = 140) {
  const Numbers middle{size / 2, size / 2 - 9.7};
  return box_text({size, size}, four_sides) + plane_text(middle, tilt, keys) +
         drop_text(middle, radius);
}

inline Measurements results_of(const std::string& text, const std::string& options = "") {
  const Scratch scratch;
  return results(case_line(scratch, text) + options);
}

inline Measurements equilibrium_of(const std::string& text) {
  return results_of(text + two_fluids_text("nonlocal", 1), " --solver equilibrium");
}

}  // namespace menisca
