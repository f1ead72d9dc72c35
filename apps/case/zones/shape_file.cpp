#include <menisca/detail/apps/case/zones/shape_file.hpp>
#include <menisca/detail/boundary/geometry/sampled/mesh_distance.hpp>
#include <menisca/detail/boundary/geometry/sampled/voxels.hpp>
#include <menisca/detail/core/error.hpp>
#include <menisca/detail/io/geometry/gzip.hpp>
#include <menisca/detail/io/geometry/stl.hpp>

namespace menisca {

namespace {

constexpr std::size_t largest_shape_file = 1'000'000'000;

}  // namespace

ShapeFile::ShapeFile(const Path& path, const ImageKeys& image)
    : path_(std::filesystem::absolute(path)), image_(image) {}

const std::string& ShapeFile::bytes() {
  if (!bytes_) bytes_ = read_bytes(path_, largest_shape_file);
  return *bytes_;
}

void ShapeFile::hold(std::string bytes) {
  if (bytes_ != bytes) forget();
  bytes_ = std::move(bytes);
}

PlacedShape ShapeFile::place(const Grid& grid, const SampledShape& shape) {
  const std::string& stored = bytes();
  try {
    const std::string unpacked = is_gzip(stored) ? gunzip(stored, largest_shape_file) : "";
    const std::string& plain = is_gzip(stored) ? unpacked : stored;
    return shape.kind == SampledShape::Kind::mesh
               ? place_mesh(ClosedMesh(parse_stl(plain)), shape, grid)
               : place_voxels(parse_image(plain, image_), shape, grid);
  } catch (const InputError& error) {
    throw InputError(path_.string() + ": " + error.what());
  }
}

ShapeFile* file_of(const Zone& zone) {
  const auto* sampled = std::get_if<SampledShape>(&zone.shape);
  return sampled != nullptr ? dynamic_cast<ShapeFile*>(sampled->source.get()) : nullptr;
}

std::map<std::string, ShapeFile*> shape_files_of(const Problem& problem) {
  std::map<std::string, ShapeFile*> files;
  const auto add = [&](const std::string& kind, const auto& walls) {
    for (std::size_t i = 0; i < walls.size(); ++i) {
      if (ShapeFile* file = file_of(walls[i].zone)) files[kind + std::to_string(i + 1)] = file;
    }
  };
  add("solid_", problem.solids);
  add("patch_", problem.patches);
  return files;
}

}  // namespace menisca
