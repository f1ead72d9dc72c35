#pragma once

#include <menisca/detail/io/geometry/image.hpp>

namespace menisca {

struct Pixel {
  double value;  ///< as the file has it
  /// Its grey level, if it has a palette's index or a colour as its value. Else that value again.
  double grey;
  double brightness;

  static Pixel of_grey(double level) { return {level, level, level}; }
  /// Each channel has 8 bits.
  static Pixel of_colour(unsigned red, unsigned green, unsigned blue);
  static Pixel of_palette(unsigned index, const Pixel& colour) {
    return {1.0 * index, colour.grey, colour.brightness};
  }
};

/// Sorts the pixels of an image into pore and solid, as a decoder finds them.
class Segmenter {
 public:
  explicit Segmenter(std::optional<double> pore_value) : pore_value_(pore_value) {}

  /// Refuses too many voxels. Memory is taken only as pixels come, so a false size costs none.
  void begin(double width, double height, double slices);
  void set(const Cell& voxel, const Pixel& pixel);
  /// The same for a picture, whose rows count from the top.
  void set_from_top(int x, int row, int slice, const Pixel& pixel);
  Segmentation finish();

 private:
  std::string describe_values() const;

  std::optional<double> pore_value_;
  Cell counts_{};
  bool counts_from_top_ = false;
  std::vector<Pixel> seen_;  ///< the first few that differ
  /// With a pore_value, whether it is each pixel's value, and its grey. Else the first is whether
  /// the pixel is like the very first.
  std::vector<bool> has_value_, has_grey_;
};

void decode_png(const std::string& bytes, Segmenter& segmenter);
void decode_tiff(const std::string& bytes, Segmenter& segmenter);

}  // namespace menisca
