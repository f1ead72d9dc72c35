#pragma once

#include <menisca/detail/io/files/files.hpp>
#include <menisca/detail/io/picture/slice.hpp>

namespace menisca {

struct Picture {
  std::string title;
  std::string colour_label;
  Slice colours;
  Slice interface;  ///< its zero contour is drawn over the colours; may be empty
  std::string x_label = "x";
  Slice solid = {};  ///< the share of each cell that is painted grey; may be empty
};

void write_png(const Path& path, const Picture& picture);

}  // namespace menisca
