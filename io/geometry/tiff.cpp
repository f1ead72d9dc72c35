#include <fmt/format.h>
#include <tiffio.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstring>
#include <memory>
#include <menisca/detail/core/error.hpp>
#include <menisca/detail/core/parameters/bounds.hpp>
#include <menisca/detail/io/geometry/segmenter.hpp>

namespace menisca {

namespace {

/// A file's bytes as libtiff wants them, and the first fault that it finds in them.
struct TiffBytes {
  const std::string& bytes;
  toff_t place = 0;
  std::string fault = {};

  static TiffBytes& of(thandle_t handle) { return *static_cast<TiffBytes*>(handle); }
  static toff_t size(thandle_t handle) { return of(handle).bytes.size(); }
  static tmsize_t read(thandle_t handle, void* to, tmsize_t count) {
    TiffBytes& own = of(handle);
    if (own.place >= size(handle)) return 0;
    const std::size_t copied = own.bytes.copy(static_cast<char*>(to), count, own.place);
    own.place += copied;
    return static_cast<tmsize_t>(copied);
  }
  static toff_t seek(thandle_t handle, toff_t offset, int whence) {
    toff_t& place = of(handle).place;
    return place = offset + (whence == SEEK_CUR ? place : whence == SEEK_END ? size(handle) : 0);
  }
  static int note(TIFF* /*tiff*/, void* handle, const char* /*module*/, const char* format,
                  va_list values) {
    std::array<char, 200> text{};
    if (handle != nullptr && of(handle).fault.empty() &&
        std::vsnprintf(text.data(), text.size(), format, values) > 0)
      of(handle).fault = text.data();
    return 1;
  }
};

template <class T>
T tag_of(TIFF* tiff, ttag_t tag, T value = 0) {
  TIFFGetFieldDefaulted(tiff, tag, &value);
  return value;
}

/// How the present page stores its pixels.
class TiffPage {
 public:
  explicit TiffPage(TIFF* tiff)
      : bits_(tag_of<std::uint16_t>(tiff, TIFFTAG_BITSPERSAMPLE)),
        samples_(tag_of<std::uint16_t>(tiff, TIFFTAG_SAMPLESPERPIXEL)),
        format_(tag_of<std::uint16_t>(tiff, TIFFTAG_SAMPLEFORMAT)),
        meaning_(tag_of<std::uint16_t>(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK)) {
    const bool is_grey = meaning_ == PHOTOMETRIC_MINISBLACK || meaning_ == PHOTOMETRIC_MINISWHITE;
    const bool has_palette =
        meaning_ == PHOTOMETRIC_PALETTE && bits_ <= 16 && format_ == SAMPLEFORMAT_UINT &&
        TIFFGetField(tiff, TIFFTAG_COLORMAP, &palette_[0], &palette_[1], &palette_[2]) == 1;
    const bool has_colours = meaning_ == PHOTOMETRIC_RGB && samples_ >= 3 &&
                             (bits_ == 8 || bits_ == 16) && format_ == SAMPLEFORMAT_UINT;
    const bool is_interleaved =
        samples_ == 1 || tag_of<std::uint16_t>(tiff, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG;
    require_input(
        (is_grey || has_palette || has_colours) && is_interleaved && bits_ > 0 && 64 % bits_ == 0 &&
            samples_ <= 4,
        "this kind of TIFF file cannot be read; save it as grey, palette or interleaved RGB");
  }

  std::size_t bytes_in(std::size_t pixels) const { return (pixels * samples_ * bits_ + 7) / 8; }

  Pixel pixel_at(const unsigned char* row, std::size_t x) const {
    const double first = sample_at(row, x * samples_);
    if (meaning_ == PHOTOMETRIC_PALETTE) {
      const auto index = static_cast<unsigned>(first);
      return Pixel::of_palette(index,
                               Pixel::of_colour(palette_[0][index] >> 8U, palette_[1][index] >> 8U,
                                                palette_[2][index] >> 8U));
    }
    if (meaning_ == PHOTOMETRIC_RGB) {
      const auto channel = [&](std::size_t i) {
        return static_cast<unsigned>(sample_at(row, x * samples_ + i)) >> (bits_ - 8U);
      };
      return Pixel::of_colour(channel(0), channel(1), channel(2));
    }
    return {first, bits_ == 1 ? 255 * first : first,
            meaning_ == PHOTOMETRIC_MINISWHITE ? -first : first};
  }

 private:
  template <class Unsigned, class Signed, class Floating = Unsigned>
  double number_at(const unsigned char* row, std::size_t i) const {
    const auto read = [&](auto number) {
      std::memcpy(&number, row + i * sizeof(number), sizeof(number));
      return static_cast<double>(number);
    };
    return format_ == SAMPLEFORMAT_IEEEFP ? read(Floating{})
           : format_ == SAMPLEFORMAT_INT  ? read(Signed{})
                                          : read(Unsigned{});
  }

  double sample_at(const unsigned char* row, std::size_t i) const {
    if (bits_ < 8) return row[i * bits_ / 8] >> (8 - bits_ - i * bits_ % 8) & ((1U << bits_) - 1);
    return bits_ == 8    ? number_at<std::uint8_t, std::int8_t>(row, i)
           : bits_ == 16 ? number_at<std::uint16_t, std::int16_t>(row, i)
           : bits_ == 32 ? number_at<std::uint32_t, std::int32_t, float>(row, i)
                         : number_at<std::uint64_t, std::int64_t, double>(row, i);
  }

  std::uint16_t bits_, samples_, format_, meaning_;
  std::array<std::uint16_t*, 3> palette_{};
};

class TiffReader {
 public:
  explicit TiffReader(const std::string& bytes) : file_{bytes} {
    const std::unique_ptr<TIFFOpenOptions, decltype(&TIFFOpenOptionsFree)> options(
        TIFFOpenOptionsAlloc(), TIFFOpenOptionsFree);
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), TiffBytes::note, &file_);
    TIFFOpenOptionsSetWarningHandlerExtR(options.get(), TiffBytes::note, nullptr);
    tiff_.reset(TIFFClientOpenExt(
        "the image", "rm", &file_, TiffBytes::read, TiffBytes::read, TiffBytes::seek,
        [](thandle_t) { return 0; }, TiffBytes::size, nullptr, nullptr, options.get()));
    require_intact(tiff_ != nullptr);
  }

  void decode(Segmenter& segmenter) {
    const std::array size = page_size();
    const tdir_t pages = TIFFNumberOfDirectories(tiff_.get());
    segmenter.begin(size[0], size[1], pages);
    for (int page = 0; page < static_cast<int>(pages); ++page) {
      require_intact(page == 0 || TIFFReadDirectory(tiff_.get()) == 1);
      require_input(page_size() == size,
                    fmt::format("its slice {} has another size than the first", page + 1));
      decode_page(page, segmenter);
    }
  }

 private:
  void require_intact(bool holds) const {
    if (!holds || !file_.fault.empty())
      throw InputError("it is a damaged or truncated TIFF file: " + file_.fault);
  }

  std::array<std::uint32_t, 2> page_size() const {
    return {tag_of<std::uint32_t>(tiff_.get(), TIFFTAG_IMAGEWIDTH),
            tag_of<std::uint32_t>(tiff_.get(), TIFFTAG_IMAGELENGTH)};
  }

  /// A strip is taken as a tile that is as wide as the page.
  void decode_page(int slice, Segmenter& segmenter) {
    TIFF* const tiff = tiff_.get();
    const TiffPage page(tiff);
    const auto [width, height] = page_size();
    const bool is_tiled = TIFFIsTiled(tiff) != 0;
    const std::size_t across = is_tiled ? tag_of<std::uint32_t>(tiff, TIFFTAG_TILEWIDTH) : width;
    const std::size_t down =
        is_tiled ? tag_of<std::uint32_t>(tiff, TIFFTAG_TILELENGTH)
                 : std::min(tag_of<std::uint32_t>(tiff, TIFFTAG_ROWSPERSTRIP), height);
    const std::size_t row_bytes = page.bytes_in(across);
    const double compression =
        tag_of<std::uint16_t>(tiff, TIFFTAG_COMPRESSION) == COMPRESSION_NONE ? 1 : 1e4;
    const double tile_bytes = static_cast<double>(row_bytes) * static_cast<double>(down);
    require_input(tile_bytes > 0 &&
                      tile_bytes <= std::min(compression * static_cast<double>(file_.bytes.size()),
                                             4 * most_voxels),
                  fmt::format("its header states {} x {} pixels, which its {} bytes cannot hold",
                              across, down, file_.bytes.size()));

    std::vector<unsigned char> tile(row_bytes * down);
    std::uint32_t number = 0;
    for (std::size_t top = 0; top < height; top += down) {
      const std::size_t rows = std::min(down, height - top);
      for (std::size_t left = 0; left < width; left += across) {
        const tmsize_t read = (is_tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(
            tiff, number++, tile.data(), static_cast<tmsize_t>(tile.size()));
        require_intact(read >= static_cast<tmsize_t>(rows * row_bytes));
        const std::size_t columns = std::min(across, width - left);
        for (std::size_t i = 0; i < rows * columns; ++i) {
          segmenter.set_from_top(static_cast<int>(left + i % columns),
                                 static_cast<int>(top + i / columns), slice,
                                 page.pixel_at(&tile[i / columns * row_bytes], i % columns));
        }
      }
    }
  }

  TiffBytes file_;
  std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff_{nullptr, TIFFClose};
};

}  // namespace

void decode_tiff(const std::string& bytes, Segmenter& segmenter) {
  TiffReader(bytes).decode(segmenter);
}

}  // namespace menisca
