#pragma once

// A Zone in a case file.

#include <menisca/detail/boundary/geometry/zone.hpp>
#include <menisca/detail/io/files/files.hpp>
#include <menisca/detail/io/toml/section.hpp>
#include <menisca/detail/io/toml/writer.hpp>

namespace menisca {

/// Reads a vector of the section, which has as many numbers as the domain's size.
using ReadPoint = std::function<std::optional<Point>(const char* key, const char* unit)>;

/// A file's path is relative to `folder`.
Zone read_zone(Section& section, const ReadPoint& optional_point, const Path& folder);
void write_zone(TomlWriter& toml, const Zone& zone, int dimensions);

}  // namespace menisca
