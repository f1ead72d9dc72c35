#pragma once

#include <menisca/detail/core/fields/field.hpp>
#include <menisca/detail/core/grid/site_loops.hpp>
#include <menisca/detail/physics/contract/scene.hpp>

namespace menisca {

/// The least share of a body that moves on with it.
inline constexpr Real least_trace = is_single ? 1e-6 : 1e-13;

/// Those within so many cells of the share's window.
inline Sites near_bodies(const Field& share, const Sites& sites, int cells = 0) {
  return sites.within(share.window().grown(cells));
}

/// Along each axis, how far the bodies reach from the box's low end, and from its high one.
template <int Dimensions>
struct FindReach {
  const Real* share;
  Real background_share;
  Vector<Dimensions> first, size;

  MENISCA_POINTWISE Maxima<2 * Dimensions> operator()(Site site) const {
    const Real body = (1 - 2 * background_share) * (share[site.at] - background_share);
    const Real counts = body > least_trace / 2 ? 1 : 0;
    Maxima<2 * Dimensions> reach{};
    unroll<Dimensions>([&](int axis) {
      const Real place = first[axis] + site.place(axis);
      reach[axis] = counts * (place + 1);
      reach[Dimensions + axis] = counts * (size[axis] - place);
    });
    return reach;
  }
};

/// The window about the bodies on all ranks, which lie within the share's present one. In a step
/// they move by a cell, and their viscosity and tension are felt a few cells farther.
template <int Dimensions>
CellBox window_about_bodies(const Field& share, const Layout& layout, Real background_share) {
  constexpr int margin = 4;
  const Block& block = share.block();
  const Cell& cells = block.grid.cells;
  const auto reach =
      for_each_site("reach", layout.cells().within(share.window()),
                    FindReach<Dimensions>{share.data(), background_share,
                                          leading<Dimensions>(to_point(block.origin)),
                                          leading<Dimensions>(to_point(cells))});
  if (!(reach[0] > 0)) return CellBox::shut();
  CellBox window;
  for (int axis = 0; axis < Dimensions; ++axis) {
    int begin = cells[axis] - static_cast<int>(reach[Dimensions + axis]) - margin;
    int end = static_cast<int>(reach[axis]) + margin;
    // Rows of whole vectors run faster.
    if (axis == 0) begin = (begin + 4) / 4 * 4 - 4, end = (end + 3) / 4 * 4;
    // Some work reaches two cells beyond the window, and must not meet a seam there.
    if (block.grid.periodic[axis] && (begin < 2 || end > cells[axis] - 2)) continue;
    window.begin[axis] = begin - block.origin[axis];
    window.end[axis] = end - block.origin[axis];
  }
  return window;
}

}  // namespace menisca
