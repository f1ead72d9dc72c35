#pragma once

#include <menisca/detail/physics/model/catalogue/problem.hpp>

namespace menisca {

// A Problem by section and key, whether a value lies in a member of its own or in `sections`.

/// "sides.bottom"
std::string section_of(Wall side);
/// "patch.1" for the first, which has the index 0.
std::string section_of_patch(std::size_t index);
std::string section_of_solid(std::size_t index);

Sections sections_of(const Problem& problem);

/// Turns on the section's module, if it is not on yet.
void add_section(Problem& problem, const std::string& section);

/// Sets a key, and adds its section.
void state_key(Problem& problem, const std::string& section, const std::string& key,
               const Value& value);

void state_keys(Problem& problem, const Sections& sections);

}  // namespace menisca
