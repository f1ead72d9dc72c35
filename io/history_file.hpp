#pragma once

#include <menisca/core/measurements.hpp>
#include <menisca/io/files.hpp>
#include <optional>

namespace menisca {

/// Measurements in time, as CSV that the root writes. All ranks call every member.
class HistoryFile {
 public:
  /// With `keep_until`, the rows up to that time carry over from the file that is there.
  HistoryFile(Path path, std::optional<double> keep_until);

  /// Does nothing unless the time is later than the last row's. The first row fixes the columns.
  void append(const Measurements& measurements);

 private:
  void carry_over(double keep_until);

  Path path_;
  std::vector<std::string> columns_;
  double last_time_ = -1;
};

/// The rows of such a file, on every rank.
std::vector<Measurements> read_history(const Path& path);

}  // namespace menisca
