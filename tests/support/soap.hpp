#pragma once

// Pieces of case files with the laboratory's surfactant, in units of cells.

#include <support/solids.hpp>

namespace menisca {

inline std::string soap_text(const std::string& keys) {
  return "[surfactant]\nmodel = 'langmuir'\n" + keys + '\n';
}

/// An interface that only a uniform stream moves.
inline std::string drifting_text(const Numbers& velocity, double end_time, int samples = 1) {
  return fmt::format(
      "[prescribed_flow]\nvelocity = {}\n[phase_field]\nmodel = 'local'\nsigma = 1\nepsilon = "
      "5\nmobility = 0.02\n"
      "[run]\nend_time = {}\nsample_interval = {}\n",
      velocity, end_time, end_time / samples);
}

inline std::string round_box_text(const Numbers& size) {
  return box_text(size, {"right", "bottom", "top"}, "axisymmetric = true");
}

inline std::vector<double> last_record(const Path& folder, const std::string& name, long nodes) {
  const std::vector<double> all = stored(folder, name);
  return {all.end() - nodes, all.end()};
}

}  // namespace menisca
