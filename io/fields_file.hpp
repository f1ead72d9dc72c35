#pragma once

#include <memory>
#include <menisca/io/netcdf_file.hpp>

namespace menisca {

class Registry;

struct OutputVariable {
  std::string name, long_name, units;
  std::string field;
  int component = 0;
  double if_absent = 0;  ///< written where the model has no such field
};

/// Fields in time, as one netCDF file that the root writes. All ranks call every member.
class FieldsFile {
 public:
  /// With `keep_until`, the records up to that time carry over from the file that is there.
  FieldsFile(Path path, Registry& registry, std::vector<OutputVariable> variables,
             const Attributes& attributes, std::optional<double> keep_until);

  /// Does nothing unless the time is later than the last record's.
  void append(double time);

 private:
  void define(const Attributes& attributes);
  void carry_over(double keep_until);
  void write_time(double time);

  Path path_;
  Registry& registry_;
  std::vector<OutputVariable> variables_;
  std::unique_ptr<NetcdfFile> file_;
  std::size_t records_ = 0;
  double last_time_ = -1;
};

}  // namespace menisca
