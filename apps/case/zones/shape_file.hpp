#pragma once

#include <map>
#include <menisca/detail/io/files/files.hpp>
#include <menisca/detail/io/geometry/image.hpp>
#include <menisca/detail/physics/model/catalogue/problem.hpp>

namespace menisca {

/// An STL file or an image, which may be packed by gzip. It is read only once it is needed.
class ShapeFile final : public ShapeSource {
 public:
  explicit ShapeFile(const Path& path, const ImageKeys& image = {});

  const Path& path() const { return path_; }  ///< absolute
  const ImageKeys& image() const { return image_; }

  const std::string& bytes();
  /// Takes these in place of what the disk holds.
  void hold(std::string bytes);

 private:
  PlacedShape place(const Grid& grid, const SampledShape& shape) override;

  Path path_;
  ImageKeys image_;
  std::optional<std::string> bytes_;
};

/// That of a zone, or null.
ShapeFile* file_of(const Zone& zone);

/// Those of a problem's solids and patches, by names such as "solid_1".
std::map<std::string, ShapeFile*> shape_files_of(const Problem& problem);

}  // namespace menisca
