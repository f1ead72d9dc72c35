#pragma once

#include <menisca/detail/core/math/array.hpp>
#include <string>
#include <vector>

namespace menisca {

inline constexpr std::size_t most_triangles = 5'000'000;

/// All triangles of an ASCII or a binary STL file. Throws an InputError that names the fault.
std::vector<Triangle> parse_stl(const std::string& bytes);

}  // namespace menisca
