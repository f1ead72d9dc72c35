#pragma once

#include <menisca/detail/core/grid/segmentation.hpp>
#include <optional>
#include <string>

namespace menisca {

inline constexpr double most_voxels = 3e8;

/// What a case states of an image.
struct ImageKeys {
  /// A grey level, an index into a palette, or a colour as 0xRRGGBB. Without it, the image must
  /// have two values, of which the brighter is pore.
  std::optional<double> pore_value;
  std::optional<Cell> voxels;  ///< needed for raw bytes
};

/// Of a PNG file, a TIFF stack or raw bytes. A picture's top row has the largest y. Throws an
/// InputError that names the fault.
Segmentation parse_image(const std::string& bytes, const ImageKeys& keys);

}  // namespace menisca
