#pragma once

#include <menisca/detail/apps/case/case.hpp>
#include <menisca/detail/io/files/files.hpp>

namespace menisca {

/// Throws an InputError that names the file, the line and the cause.
Case read_case(const Path& path);
Case parse_case(const std::string& bytes, const std::string& name);

/// The same, with a file of tensions in place of the case's own `isotherm`.
Case read_case(const Path& path, const Path& isotherm);
Case parse_case(const std::string& bytes, const std::string& name, const Path& isotherm);

/// The TOML that parse_case turns back into the same case.
std::string case_text(const Case& of);

/// In the order of Side::Kind, of InletProfile and of Phase.
inline const std::vector<std::string> side_kind_names{"periodic",  "no-slip", "moving",
                                                      "free-slip", "inlet",   "pressure"};
inline const std::vector<std::string> profile_names{"uniform", "parabolic"};
inline const std::vector<std::string> phase_names{"gas", "liquid"};

}  // namespace menisca
