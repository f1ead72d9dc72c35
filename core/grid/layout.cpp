#include <algorithm>
#include <menisca/detail/core/grid/layout.hpp>
#include <menisca/detail/core/parallel/device.hpp>

namespace menisca {
namespace {

/// With fewer cells, a thread would lose more by waiting for the others and for their data than
/// it gains.
int useful_threads(int dimensions, const Cell& cells) {
  const Index cells_a_thread = dimensions == 2 ? 32'768 : 16'384;
  return static_cast<int>(
      std::max<Index>(Index{cells[0]} * cells[1] * cells[2] / cells_a_thread, 1));
}

}  // namespace

Sites Sites::within(const CellBox& window) const {
  Sites sites = *this;
  for (int axis = 0; axis < 3; ++axis) {
    sites.begin[axis] = std::max(std::min(window.begin[axis], end[axis]), begin[axis]);
    sites.end[axis] = std::max(std::min(window.end[axis], end[axis]), sites.begin[axis]);
  }
  return sites;
}

std::array<Sites, 6> Sites::outside(const CellBox& window) const {
  const Sites inner = within(window);
  std::array<Sites, 6> slabs{};
  Sites rest = *this;
  for (int axis = 2; axis >= 0; --axis) {
    slabs[axis] = rest.with(axis, begin[axis], inner.begin[axis]);
    slabs[3 + axis] = rest.with(axis, inner.end[axis], end[axis]);
    rest = rest.with(axis, inner.begin[axis], inner.end[axis]);
  }
  return slabs;
}

Layout::Layout(int axes, const Cell& cells, int ghosts, const Execution& execution)
    : dimensions(axes),
      size(cells),
      margin(ghosts),
      threads(std::min(execution.threads.value_or(useful_threads(axes, cells)),
                       Executor().concurrency())),
      is_flat(has_device || (launches_flat && execution.loops == Loops::flat)) {
  // Rows start on whole vectors in either precision. A row's left ghosts lie in the padding of the
  // row before.
  constexpr Index line = 16;
  const Index row = Index{size[0] + 2 * margin + 7} / 8 * 8;
  stride = {1, row, row * (size[1] + 2 * margin)};
  first = line + margin * (row + (dimensions == 3 ? stride[2] : 0));
  length = line + stride[2] * (dimensions == 3 ? size[2] + 2 * margin : 1);
  // Components a multiple of 4 kB apart would compete for the same cache sets.
  while (length / line % 8 != 3) length += line;
}

Sites Layout::cells(int ghosts) const {
  const int deep = dimensions == 3 ? ghosts : 0;
  return {{-ghosts, -ghosts, -deep},
          {size[0] + ghosts, size[1] + ghosts, size[2] + deep},
          stride,
          threads,
          is_flat};
}

Sites Layout::span() const {
  const auto end = static_cast<int>(size[dimensions - 1] * stride[dimensions - 1] -
                                    (dimensions == 3 ? margin * stride[1] : 0));
  return {{0, 0, 0}, {end, 1, 1}, stride, threads, is_flat};
}

}  // namespace menisca
