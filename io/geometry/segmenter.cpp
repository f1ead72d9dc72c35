#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <menisca/detail/core/error.hpp>
#include <menisca/detail/core/parameters/bounds.hpp>
#include <menisca/detail/io/geometry/segmenter.hpp>

namespace menisca {

namespace {

constexpr std::size_t values_to_name = 6;

bool has_any_of(const std::vector<bool>& marks) {
  return std::find(marks.begin(), marks.end(), true) != marks.end();
}

}  // namespace

Pixel Pixel::of_colour(unsigned red, unsigned green, unsigned blue) {
  const double value = red << 16U | green << 8U | blue;
  return {value, red == green && red == blue ? red : value, 0.3 * red + 0.59 * green + 0.11 * blue};
}

void Segmenter::begin(double width, double height, double slices) {
  const double voxels = width * height * slices;
  require_input(
      voxels >= 1 && voxels <= most_voxels,
      fmt::format("it states {:.0f} x {:.0f} x {:.0f} voxels; use from 1 up to the limit of {:.0f}",
                  width, height, slices, most_voxels));
  counts_ = {static_cast<int>(width), static_cast<int>(height), static_cast<int>(slices)};
}

void Segmenter::set(const Cell& voxel, const Pixel& pixel) {
  const auto is_same = [&](const Pixel& other) { return other.value == pixel.value; };
  if (seen_.size() <= values_to_name && std::none_of(seen_.begin(), seen_.end(), is_same)) {
    seen_.push_back(pixel);
    if (!pore_value_ && seen_.size() > values_to_name) finish();  // refuses
  }
  const std::size_t row = (static_cast<std::size_t>(voxel[2]) * counts_[1] + voxel[1]) * counts_[0];
  if (has_value_.size() < row + counts_[0]) {
    has_value_.resize(row + counts_[0]);
    has_grey_.resize(has_value_.size());
  }
  has_value_[row + voxel[0]] = pixel.value == pore_value_.value_or(seen_.front().value);
  has_grey_[row + voxel[0]] = pixel.grey == pore_value_;
}

void Segmenter::set_from_top(int x, int row, int slice, const Pixel& pixel) {
  counts_from_top_ = true;
  set({x, row, slice}, pixel);
}

std::string Segmenter::describe_values() const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(seen_.size(), values_to_name); ++i) {
    const Pixel& pixel = seen_[i];
    names.push_back(pixel.value > 0xFFFF && pixel.value <= 0xFFFFFF &&
                            pixel.value != pixel.brightness
                        ? fmt::format("0x{:06X}", static_cast<unsigned>(pixel.value))
                        : fmt::format("{}", pixel.value));
  }
  return fmt::format("{}{}", fmt::join(names, ", "),
                     seen_.size() > values_to_name ? " and more" : "");
}

Segmentation Segmenter::finish() {
  if (pore_value_) {
    if (!has_any_of(has_value_)) has_value_.swap(has_grey_);
    require_input(has_any_of(has_value_), fmt::format("pore_value = {}, but its values are {}",
                                                      *pore_value_, describe_values()));
  } else {
    require_input(seen_.size() > 1, "all of it has the one value " + describe_values());
    require_input(seen_.size() == 2, "it has more than two values, " + describe_values() +
                                         "; segment it, and state the pores' as pore_value");
    if (seen_[0].brightness < seen_[1].brightness) has_value_.flip();
  }
  Segmentation voxels{counts_, std::move(has_value_)};
  const auto row_at = [&](int y, int z) {
    return voxels.is_pore.begin() + (Index{z} * counts_[1] + y) * counts_[0];
  };
  for (int z = 0; counts_from_top_ && z < counts_[2]; ++z) {
    for (int y = 0; y < counts_[1] / 2; ++y)
      std::swap_ranges(row_at(y, z), row_at(y + 1, z), row_at(counts_[1] - 1 - y, z));
  }
  return voxels;
}

}  // namespace menisca
