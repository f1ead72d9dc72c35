#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <menisca/detail/io/picture/canvas.hpp>
#include <menisca/detail/io/picture/picture.hpp>

namespace menisca {
namespace {

/// Marching squares, with a dark edge under the white line so that it shows on any colour.
void draw_zero_contour(Canvas& canvas, const Slice& slice, const Slice& solid, const Frame& frame) {
  constexpr Array<Array<int, 2>, 5> corners{{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}};
  std::vector<Doubles<2>> ends;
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
  for (const double x : ticks(0, width, frame.width / 90))
    canvas.tick_below(frame, frame.left + x / width * frame.width, x);
  for (const double y : ticks(0, height, frame.height / 50))
    canvas.tick_beside(frame, frame.bottom() - y / height * frame.height, y);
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
  const Frame frame{100, 45, std::ceil(scale * colours.columns), std::ceil(scale * colours.rows)};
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
