#pragma once

#include <memory>
#include <menisca/detail/core/math/array.hpp>
#include <menisca/detail/io/picture/slice.hpp>
#include <string>

namespace menisca {

/// Round values between low and high, about `count` of them.
std::vector<double> ticks(double low, double high, double count);

/// In pixels, from the top left.
struct Frame {
  double left, top, width, height;
  double bottom() const { return top + height; }
  double right() const { return left + width; }
};

class Canvas {
 public:
  Canvas(double width, double height);

  /// `anchor` is 0 for text that starts at x, and 1 for text that ends there.
  void write(const std::string& text, double x, double y, double anchor, double turn = 0);
  void line(const Doubles<2>& from, const Doubles<2>& to, double grey = 0.1, double width = 1);
  void dot(const Doubles<2>& at);
  /// These mark a number on the frame's bottom or left edge.
  void tick_below(const Frame& frame, double x, double value);
  void tick_beside(const Frame& frame, double y, double value);
  void paint(const Slice& slice, double low, double high, const Frame& frame,
             const Slice& solid = {});
  std::string png() const;

 private:
  struct Cairo;
  std::shared_ptr<Cairo> cairo_;
};

}  // namespace menisca
