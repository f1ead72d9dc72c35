#include <fmt/format.h>

#include <menisca/detail/core/error.hpp>
#include <menisca/detail/core/fields/margins.hpp>
#include <menisca/detail/core/grid/site_loops.hpp>

namespace menisca {
namespace margin_kernels {

/// The ghosts beyond one end of an axis. The one at k along it has its image at `image + way k`.
template <class T>
struct Ghosts {
  int first, count;
  int image, way;
  T factor, offset;
};

/// Those along y or z, row by row.
template <class T>
struct Copy {
  T* values;
  Ghosts<T> ghosts;
  Index stride;
  int axis;

  MENISCA_POINTWISE void operator()(Site site) const {
    const int place = axis == 1 ? site.y : site.z;
    values[site.at] =
        ghosts.factor * values[site.at + (ghosts.image + (ghosts.way - 1) * place) * stride] +
        ghosts.offset;
  }
};

/// Those along x, of which a row has too few for a loop of their own. So a site's x counts the rows
/// here, its y the planes, and its z the ghosts.
template <class T>
struct CopyEnds {
  T* values;
  Array<Ghosts<T>, 2> ends;
  Array<Index, 3> stride;

  MENISCA_POINTWISE void operator()(Site site) const {
    T* const row = values + site.x * stride[1] + site.y * stride[2];
    unroll<2>([&](int end) {
      const Ghosts<T>& own = ends[end];
      const int x = own.first + site.z;
      if (site.z < own.count) row[x] = own.factor * row[own.image + own.way * x] + own.offset;
    });
  }
};

template <class T>
struct Pack {
  T* values;
  double* message;
  Sites sites;
  bool unpacks;

  MENISCA_POINTWISE void operator()(Site site) const {
    const Index row = Index{site.z - sites.begin[2]} * sites.extent(1) + site.y - sites.begin[1];
    double& slot = message[row * sites.extent(0) + site.x - sites.begin[0]];
    if (unpacks) {
      values[site.at] = static_cast<T>(slot);
    } else {
      slot = values[site.at];
    }
  }
};

}  // namespace margin_kernels

Margins::Margins(const Layout& layout, const Array<bool, 3>& periodic) : layout_(layout) {
  for (int axis = 0; axis < 3; ++axis)
    neighbours_[axis].fill(periodic[axis] ? world::rank() : nobody);
}

Margins::Margins(const Layout& layout, const Decomposition& decomposition) : layout_(layout) {
  const Block block = decomposition.block(world::rank());
  const Grid& grid = block.grid;
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    const int parts = decomposition.parts()[axis];
    if (parts > 1 && grid.cells[axis] / parts < layout.margin) {
      throw InputError(fmt::format("each rank needs at least {} cells along {}; use fewer ranks",
                                   layout.margin, "xyz"[axis]));
    }
    for (int end = 0; end < 2; ++end) {
      Cell beside = block.origin;
      beside[axis] += end == 0 ? -1 : block.size[axis];
      const Image image = image_of(grid, beside);
      neighbours_[axis][end] = image.mirrored_axes != 0 ? nobody : decomposition.owner(image.cell);
    }
  }
}

template <class T>
void Margins::trade(T* values, const Sites& across, int axis, int depth) const {
  const int size = layout_.size[axis];
  const std::size_t count = across.with(axis, 0, depth).count();
  if (packed_.size() < count) packed_ = uninitialised<double>("margin", count);
  const auto packed = Kokkos::subview(packed_, std::pair<std::size_t, std::size_t>(0, count));
  const auto pack = [&](int from, bool unpacks) {
    const Sites sites = across.with(axis, from, from + depth);
    for_each_site("pack margin", sites,
                  margin_kernels::Pack<T>{values, packed_.data(), sites, unpacks});
  };
  constexpr int first_tag = 20'000;  // beyond those of the fields' halos
  world::Messages messages;
  for (int end = 0; end < 2; ++end) {
    if (is_side(axis, end)) continue;
    sent_[end].resize(count);
    received_[end].resize(count);
    messages.receive(received_[end].data(), count, neighbours_[axis][end], first_tag + 1 - end);
    pack(end == 0 ? 0 : size - depth, false);
    Kokkos::deep_copy(HostSpan<double>(sent_[end].data(), count), packed);
    messages.send(sent_[end].data(), count, neighbours_[axis][end], first_tag + end);
  }
  messages.wait();
  for (int end = 0; end < 2; ++end) {
    if (is_side(axis, end)) continue;
    Kokkos::deep_copy(packed, HostSpan<double>(received_[end].data(), count));
    pack(end == 0 ? -depth : size, true);
  }
}

template <class T>
void Margins::fill(T* values, int depth, const Mirrors& mirrors, const CellBox& changed) const {
  const auto is_own = [&](int axis, int end) { return is_side(axis, end) && !mirrors[axis][end]; };
  bool has_ghosts = false;
  for (int axis = 0; axis < layout_.dimensions; ++axis)
    has_ghosts = has_ghosts || !is_own(axis, 0) || !is_own(axis, 1);
  if (!has_ghosts) return;

  // Each axis takes in the ghosts of those before it, and the last faces of those after it.
  Sites across = layout_.cells();
  for (int axis = 0; axis < layout_.dimensions; ++axis) {
    across = across.with(axis, is_own(axis, 0) ? -depth : 0,
                         layout_.size[axis] + (is_own(axis, 1) ? depth : 1));
  }
  for (int axis = 0; axis < layout_.dimensions; ++axis) {
    const int size = layout_.size[axis];
    const bool wraps = neighbours_[axis][0] == world::rank();
    if (!wraps && !(is_side(axis, 0) && is_side(axis, 1))) trade(values, across, axis, depth);
    const auto is_near = [&](int end) {
      return end == 0 ? changed.begin[axis] <= depth : changed.end[axis] >= size - depth;
    };
    // Those among the ghosts of the earlier axes have changed too.
    const Sites rows = across.within(changed.grown(2 * depth));
    // Outwards, so that a box thinner than the margin finds its images among the ghosts.
    const int batch = size > depth ? depth : 1;
    for (int layer = 0; layer < depth; layer += batch) {
      Array<margin_kernels::Ghosts<T>, 2> ends{};
      for (int end = 0; end < 2; ++end) {
        const int first = end == 0 ? -layer - batch : size + layer;
        const std::optional<Mirror>& mirror = mirrors[axis][end];
        if (wraps) {
          ends[end] = {first, batch, end == 0 ? size : -size, 1, 1, 0};
        } else if (is_side(axis, end) && mirror && is_near(end)) {
          const int skipped = mirror->is_on_side && first == size ? 1 : 0;
          ends[end] = {first + skipped,
                       batch - skipped,
                       2 * end * size - (mirror->is_on_side ? 0 : 1),
                       -1,
                       static_cast<T>(mirror->factor),
                       static_cast<T>(mirror->offset)};
        }
        if (axis > 0)
          for_each_site("fill margin",
                        rows.with(axis, ends[end].first, ends[end].first + ends[end].count),
                        margin_kernels::Copy<T>{values, ends[end], layout_.stride[axis], axis});
      }
      if (axis == 0 && ends[0].count + ends[1].count > 0)
        for_each_site("fill margin",
                      rows.with(0, rows.begin[1], rows.end[1])
                          .with(1, rows.begin[2], rows.end[2])
                          .with(2, 0, batch),
                      margin_kernels::CopyEnds<T>{values, ends, layout_.stride});
    }
    across = across.with(axis, -depth, size + depth);
  }
}

template void Margins::fill(float*, int, const Mirrors&, const CellBox&) const;
template void Margins::fill(double*, int, const Mirrors&, const CellBox&) const;

void Margins::fill(std::vector<Real>& values, const Mirrors& mirrors) const {
  const DeviceArray<Real> copy = to_device("margins", values);
  fill(copy.data() + layout_.first, layout_.margin, mirrors);
  values = to_host(copy);
}

Margins::Mirrors odd_across(int axis, Margins::Mirrors mirrors) {
  for (std::optional<Mirror>& mirror : mirrors[axis]) {
    if (mirror) mirror->factor *= -1;
  }
  return mirrors;
}

Margins::Mirrors mirrors_all_round(const Mirror& mirror) {
  Margins::Mirrors mirrors;
  for (auto& ends : mirrors) ends.fill(mirror);
  return mirrors;
}

}  // namespace menisca
