#pragma once

#include <menisca/physics/problem.hpp>
#include <string>

namespace menisca {

/// Throws an InputError for the first value that is out of range or at odds with another.
void check(const Problem& problem);

/// "psi_bulk" as it is typed on the command line: "--psi-bulk".
std::string option_name(std::string key);

/// Throws an InputError that names the key, its value and the remedy.
[[noreturn]] void refuse(const std::string& key, double value, const std::string& remedy);

void require_positive(const std::string& key, double value);

}  // namespace menisca
