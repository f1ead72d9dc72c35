#pragma once

// Meshes, and their STL files as programs write them.

#include <fmt/format.h>

#include <cstring>
#include <menisca/detail/core/math/angles.hpp>
#include <menisca/detail/core/math/array.hpp>
#include <string>
#include <vector>

namespace menisca {

/// A sphere of 4 bands^2 triangles, of which those at the poles are empty.
inline std::vector<Triangle> globe(double radius, int bands, const Point& centre = {}) {
  const auto corner = [&](int band, int sector) {
    const double polar = pi * band / bands;
    const double around = pi * (sector % (2 * bands)) / bands;
    const double ring = band % bands == 0 ? 0 : std::sin(polar);
    return centre +
           radius * Point{ring * std::cos(around), ring * std::sin(around), std::cos(polar)};
  };
  std::vector<Triangle> triangles;
  for (int band = 0; band < bands; ++band) {
    for (int i = 0; i < 2 * bands; ++i) {
      triangles.push_back({corner(band, i), corner(band + 1, i), corner(band + 1, i + 1)});
      triangles.push_back({corner(band, i), corner(band + 1, i + 1), corner(band, i + 1)});
    }
  }
  return triangles;
}

inline std::string ascii_stl(const std::vector<Triangle>& triangles, const char* line_end = "\n") {
  std::string text = fmt::format("solid a vertex of mine{}", line_end);
  for (const Triangle& triangle : triangles) {
    text += fmt::format("  facet normal 0 0 0{0}    outer loop{0}", line_end);
    for (const Point& at : triangle.item)
      text += fmt::format("      vertex {:.9E} {:+.9e} {:.9g}{}", at[0], at[1], at[2], line_end);
    text += fmt::format("    endloop{0}  endfacet{0}", line_end);
  }
  return text + "endsolid" + line_end;
}

/// Its header begins as an ASCII file does.
inline std::string binary_stl(const std::vector<Triangle>& triangles) {
  std::string bytes = "solid";
  bytes.resize(84 + 50 * triangles.size());
  const auto count = static_cast<std::uint32_t>(triangles.size());
  std::memcpy(&bytes[80], &count, 4);
  for (std::size_t i = 0; i < 9 * triangles.size(); ++i) {
    const auto value =
        static_cast<float>(triangles[i / 9][static_cast<int>(i % 9 / 3)][static_cast<int>(i % 3)]);
    std::memcpy(&bytes[96 + i / 9 * 50 + i % 9 * 4], &value, 4);
  }
  return bytes;
}

}  // namespace menisca
