#include <cairo.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <memory>
#include <menisca/detail/core/error.hpp>
#include <menisca/detail/core/math/array.hpp>
#include <menisca/detail/io/picture/picture.hpp>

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

/// Round values between low and high, about `count` of them.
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

struct Frame {
  double left, top, width, height;
  double bottom() const { return top + height; }
  double right() const { return left + width; }
};

class Canvas {
 public:
  Canvas(double width, double height)
      : surface_(make_surface(static_cast<int>(width), static_cast<int>(height))),
        pen_(cairo_create(surface_.get())) {
    cairo_set_source_rgb(pen_, 1, 1, 1);
    cairo_paint(pen_);
    cairo_select_font_face(pen_, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(pen_, 15);
  }
  ~Canvas() { cairo_destroy(pen_); }
  Canvas(const Canvas&) = delete;
  Canvas& operator=(const Canvas&) = delete;

  /// `anchor` is 0 for text that starts at x, and 1 for text that ends there.
  void write(const std::string& text, double x, double y, double anchor, double turn = 0) {
    cairo_text_extents_t extents;
    cairo_text_extents(pen_, text.c_str(), &extents);
    cairo_save(pen_);
    cairo_set_source_rgb(pen_, 0.1, 0.1, 0.1);
    cairo_move_to(pen_, x, y);
    cairo_rotate(pen_, turn);
    cairo_rel_move_to(pen_, -anchor * extents.x_advance, 5);
    cairo_show_text(pen_, text.c_str());
    cairo_restore(pen_);
  }

  void line(const Vector<2>& from, const Vector<2>& to, double grey = 0.1, double width = 1) {
    cairo_set_source_rgb(pen_, grey, grey, grey);
    cairo_set_line_width(pen_, width);
    cairo_set_line_cap(pen_, CAIRO_LINE_CAP_ROUND);
    cairo_move_to(pen_, from[0], from[1]);
    cairo_line_to(pen_, to[0], to[1]);
    cairo_stroke(pen_);
  }

  void paint(const Slice& slice, double low, double high, const Frame& frame,
             const Slice& solid = {}) {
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
    cairo_save(pen_);
    cairo_translate(pen_, frame.left, frame.bottom());
    cairo_scale(pen_, frame.width / slice.columns, -frame.height / slice.rows);
    cairo_set_source_surface(pen_, image.get(), 0, 0);
    cairo_pattern_set_extend(cairo_get_source(pen_), CAIRO_EXTEND_PAD);
    cairo_rectangle(pen_, 0, 0, slice.columns, slice.rows);
    cairo_fill(pen_);
    cairo_restore(pen_);
  }

  std::string png() const {
    std::string bytes;
    const auto append = [](void* target, const unsigned char* data, unsigned length) {
      static_cast<std::string*>(target)->append(data, data + length);
      return CAIRO_STATUS_SUCCESS;
    };
    const cairo_status_t status = cairo_surface_write_to_png_stream(surface_.get(), append, &bytes);
    if (status != CAIRO_STATUS_SUCCESS)
      throw FileError(std::string("cannot draw the picture: ") + cairo_status_to_string(status));
    return bytes;
  }

 private:
  Surface surface_;
  cairo_t* pen_;
};

/// Marching squares, with a dark edge under the white line so that it shows on any colour.
void draw_zero_contour(Canvas& canvas, const Slice& slice, const Slice& solid, const Frame& frame) {
  constexpr Array<Array<int, 2>, 5> corners{{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}};
  std::vector<Vector<2>> ends;
  for (int row = 0; row + 1 < slice.rows; ++row) {
    for (int column = 0; column + 1 < slice.columns; ++column) {
      const auto solid_in = [&](int y) { return solid.at(column, y) + solid.at(column + 1, y); };
      if (!solid.values.empty() && solid_in(row) + solid_in(row + 1) > 2.01) continue;
      for (int edge = 0; edge < 4; ++edge) {
        const auto& from = corners[edge];
        const auto& to = corners[edge + 1];
        const double a = slice.at(column + from[0], row + from[1]);
        const double b = slice.at(column + to[0], row + to[1]);
        if ((a > 0) == (b > 0)) continue;
        const auto along = [&](int axis) {
          return 0.5 + from[axis] + a / (a - b) * (to[axis] - from[axis]);
        };
        ends.push_back({frame.left + (column + along(0)) * frame.width / slice.columns,
                        frame.bottom() - (row + along(1)) * frame.height / slice.rows});
      }
    }
  }
  for (const auto& [grey, width] : {std::pair{0.1, 3.0}, std::pair{1.0, 1.4}}) {
    for (std::size_t i = 0; i < ends.size(); i += 2) canvas.line(ends[i], ends[i + 1], grey, width);
  }
}

void draw_axes(Canvas& canvas, const Frame& frame, double width, double height,
               const std::string& x_label) {
  for (const double x : ticks(0, width, frame.width / 90)) {
    const double at = frame.left + x / width * frame.width;
    canvas.line({at, frame.bottom()}, {at, frame.bottom() + 5});
    canvas.write(fmt::format("{:.4g}", x), at, frame.bottom() + 17, 0.5);
  }
  for (const double y : ticks(0, height, frame.height / 50)) {
    const double at = frame.bottom() - y / height * frame.height;
    canvas.line({frame.left - 5, at}, {frame.left, at});
    canvas.write(fmt::format("{:.4g}", y), frame.left - 9, at, 1);
  }
  canvas.write(x_label, frame.left + frame.width / 2, frame.bottom() + 38, 0.5);
  canvas.write("y", 10, frame.top + frame.height / 2, 0);
}

void draw_colour_bar(Canvas& canvas, const Frame& frame, double low, double high,
                     const std::string& label) {
  Slice ramp{1, 256, 0, {}};
  for (int i = 0; i < ramp.rows; ++i) ramp.values.push_back(i);
  canvas.paint(ramp, 0, ramp.rows - 1, frame);
  for (const double value : ticks(low, high, frame.height / 40)) {
    const double at = frame.bottom() - (value - low) / (high - low) * frame.height;
    canvas.line({frame.right(), at}, {frame.right() + 4, at});
    canvas.write(fmt::format("{:.4g}", value), frame.right() + 8, at, 0);
  }
  canvas.write(label, frame.right() + 80, frame.top + frame.height / 2, 0.5, -pi / 2);
}

}  // namespace

void write_png(const Path& path, const Picture& picture) {
  const Slice& colours = picture.colours;
  const double scale = std::min(900.0 / colours.columns, 600.0 / colours.rows);
  const Frame frame{85, 45, std::ceil(scale * colours.columns), std::ceil(scale * colours.rows)};
  const Frame bar{frame.right() + 25, frame.top, 18, std::max(frame.height, 160.0)};
  const auto [lowest, highest] = std::minmax_element(colours.values.begin(), colours.values.end());
  const double low = *lowest;
  const double high = std::max(*highest, low + 1e-3 * std::abs(low) + 1e-30);

  Canvas canvas(std::max(bar.right() + 100, 760.0), bar.bottom() + 55);
  canvas.write(picture.title, frame.left, 22, 0);
  canvas.paint(colours, low, high, frame, picture.solid);
  draw_zero_contour(canvas, picture.interface, picture.solid, frame);
  draw_axes(canvas, frame, colours.columns * colours.spacing, colours.rows * colours.spacing,
            picture.x_label);
  draw_colour_bar(canvas, bar, low, high, picture.colour_label);
  write_atomically(path, canvas.png());
}

}  // namespace menisca
