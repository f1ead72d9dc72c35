#include <cairo.h>
#include <fmt/format.h>
#include <png.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <menisca/detail/core/error.hpp>
#include <menisca/detail/io/picture/canvas.hpp>

namespace menisca {
namespace {

using Surface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;

Surface make_surface(int width, int height) {
  return {cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height), cairo_surface_destroy};
}

/// From night blue through teal to pale gold, ever lighter, so that it also reads in grey.
std::uint32_t colour_of(double share, double solid) {
  constexpr Array<Point, 5> stops{
      {{24, 30, 72}, {32, 92, 142}, {44, 158, 150}, {170, 206, 100}, {255, 238, 150}}};
  const double position = clamp(share, 0, 1) * (stops.size - 1);
  const int below = std::min(static_cast<int>(position), stops.size - 2);
  const Point fluid = stops[below] + (position - below) * (stops[below + 1] - stops[below]);
  const Point colour = fluid + solid * (Point{150, 146, 140} - fluid);
  std::uint32_t pixel = 0;
  for (const double channel : colour.item)
    pixel = pixel << 8U | static_cast<std::uint32_t>(channel);
  return pixel;
}

}  // namespace

std::vector<double> ticks(double low, double high, double count) {
  const double rough = (high - low) / std::max(count, 1.5);
  const double decade = std::pow(10, std::floor(std::log10(rough)));
  const double step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : 2);
  std::vector<double> values;
  for (auto i = static_cast<long>(std::ceil(low / step - 1e-9));
       static_cast<double>(i) <= high / step + 1e-9; ++i) {
    values.push_back(static_cast<double>(i) * step);
  }
  return values;
}

struct Canvas::Cairo {
  Cairo(int width, int height)
      : surface(make_surface(width, height)), pen(cairo_create(surface.get()), cairo_destroy) {}

  Surface surface;
  std::unique_ptr<cairo_t, decltype(&cairo_destroy)> pen;
};

Canvas::Canvas(double width, double height)
    : cairo_(std::make_shared<Cairo>(static_cast<int>(width), static_cast<int>(height))) {
  cairo_t* const pen = cairo_->pen.get();
  cairo_set_source_rgb(pen, 1, 1, 1);
  cairo_paint(pen);
  cairo_select_font_face(pen, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size(pen, 15);
}

void Canvas::dot(const Doubles<2>& at) {
  cairo_t* const pen = cairo_->pen.get();
  cairo_set_source_rgba(pen, 0.13, 0.45, 0.6, 0.7);
  cairo_new_path(pen);
  cairo_arc(pen, at[0], at[1], 4, 0, 2 * pi);
  cairo_fill(pen);
}

void Canvas::tick_below(const Frame& frame, double x, double value) {
  line({x, frame.bottom()}, {x, frame.bottom() + 5});
  write(fmt::format("{:.4g}", value), x, frame.bottom() + 17, 0.5);
}

void Canvas::tick_beside(const Frame& frame, double y, double value) {
  line({frame.left - 5, y}, {frame.left, y});
  write(fmt::format("{:.4g}", value), frame.left - 9, y, 1);
}

void Canvas::write(const std::string& text, double x, double y, double anchor, double turn) {
  cairo_t* const pen = cairo_->pen.get();
  cairo_text_extents_t extents;
  cairo_text_extents(pen, text.c_str(), &extents);
  cairo_save(pen);
  cairo_set_source_rgb(pen, 0.1, 0.1, 0.1);
  cairo_move_to(pen, x, y);
  cairo_rotate(pen, turn);
  cairo_rel_move_to(pen, -anchor * extents.x_advance, 5);
  cairo_show_text(pen, text.c_str());
  cairo_restore(pen);
}

void Canvas::line(const Doubles<2>& from, const Doubles<2>& to, double grey, double width) {
  cairo_t* const pen = cairo_->pen.get();
  cairo_set_source_rgb(pen, grey, grey, grey);
  cairo_set_line_width(pen, width);
  cairo_set_line_cap(pen, CAIRO_LINE_CAP_ROUND);
  cairo_move_to(pen, from[0], from[1]);
  cairo_line_to(pen, to[0], to[1]);
  cairo_stroke(pen);
}

void Canvas::paint(const Slice& slice, double low, double high, const Frame& frame,
                   const Slice& solid) {
  cairo_t* const pen = cairo_->pen.get();
  const Surface image = make_surface(slice.columns, slice.rows);
  unsigned char* bytes = cairo_image_surface_get_data(image.get());
  const Index stride = cairo_image_surface_get_stride(image.get());
  for (int row = 0; row < slice.rows; ++row) {
    for (int column = 0; column < slice.columns; ++column) {
      const std::uint32_t pixel = colour_of((slice.at(column, row) - low) / (high - low),
                                            solid.values.empty() ? 0 : solid.at(column, row));
      std::memcpy(bytes + row * stride + column * sizeof(pixel), &pixel, sizeof(pixel));
    }
  }
  cairo_surface_mark_dirty(image.get());
  cairo_save(pen);
  cairo_translate(pen, frame.left, frame.bottom());
  cairo_scale(pen, frame.width / slice.columns, -frame.height / slice.rows);
  cairo_set_source_surface(pen, image.get(), 0, 0);
  cairo_pattern_set_extend(cairo_get_source(pen), CAIRO_EXTEND_PAD);
  cairo_rectangle(pen, 0, 0, slice.columns, slice.rows);
  cairo_fill(pen);
  cairo_restore(pen);
}

// Cairo's own writer tries every filter on each row, which takes as long as a small run.
std::string Canvas::png() const {
  cairo_surface_t* const surface = cairo_->surface.get();
  cairo_surface_flush(surface);
  if (const cairo_status_t status = cairo_surface_status(surface); status != CAIRO_STATUS_SUCCESS)
    throw FileError(std::string("cannot draw the picture: ") + cairo_status_to_string(status));
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = cairo_image_surface_get_width(surface);
  image.height = cairo_image_surface_get_height(surface);
  image.format = PNG_FORMAT_RGB;
  image.flags = PNG_IMAGE_FLAG_FAST;
  // A row of 32-bit pixels has no padding.
  const unsigned char* const pixels = cairo_image_surface_get_data(surface);
  std::vector<unsigned char> channels(PNG_IMAGE_SIZE(image));
  for (std::size_t i = 0; i < channels.size() / 3; ++i) {
    std::uint32_t pixel = 0;
    std::memcpy(&pixel, pixels + i * sizeof(pixel), sizeof(pixel));
    unroll<3>([&](int channel) { channels[3 * i + channel] = pixel >> (16 - 8 * channel) & 255U; });
  }
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::string bytes(size, '\0');
  if (png_image_write_to_memory(&image, bytes.data(), &size, 0, channels.data(), 0, nullptr) == 0)
    throw FileError(std::string("cannot write the picture: ") + image.message);
  bytes.resize(size);
  return bytes;
}

}  // namespace menisca
