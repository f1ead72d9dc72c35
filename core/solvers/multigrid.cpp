#include <algorithm>
#include <menisca/detail/core/grid/site_algebra.hpp>
#include <menisca/detail/core/grid/site_loops.hpp>
#include <menisca/detail/core/solvers/multigrid.hpp>
#include <numeric>

namespace menisca {
namespace multigrid_kernels {

/// Two sweeps of Jacobi with these weights are Chebyshev's smoother for the upper two thirds of the
/// spectrum.
constexpr float first_weight = 0.56F, second_weight = 1.16F;

/// The finer level's cells within a coarse one. Those past an odd end are ghosts.
struct Children {
  Cell first;  ///< the coarse cell that holds the finer block's first one
  Array<Index, 3> stride;

  MENISCA_POINTWISE Index corner(Site site) const {
    return 2 * ((site.y - first[1]) * stride[1] + (site.z - first[2]) * stride[2] - first[0]) +
           2 * Index{site.x};
  }
  template <int Dimensions, class Body>
  MENISCA_POINTWISE void for_each(Site site, const Body& body) const {
    const Index at = corner(site);
    unroll<1 << Dimensions>(
        [&](int i) { body(at + (i & 1) + (i >> 1 & 1) * stride[1] + (i >> 2) * stride[2]); });
  }
};

/// Also serves for the sink.
template <int Dimensions>
struct Restrict {
  Children children;
  const float* fine;
  float* coarse;

  MENISCA_POINTWISE void operator()(Site site) const {
    float sum = 0;
    children.for_each<Dimensions>(site, [&](Index at) { sum += fine[at]; });
    coarse[site.at] = sum;
  }
};

template <int Dimensions>
struct JoinFaces {
  Children children;
  const float* fine;
  float* coarse;
  const float* nearness;
  int axis, fine_size;

  MENISCA_POINTWISE void operator()(Site site) const {
    const int face = site.along(axis) - children.first[axis];
    const Index at = children.corner(site) - (2 * face > fine_size ? children.stride[axis] : 0);
    const Index one = children.stride[(axis + 1) % Dimensions];
    const Index other = children.stride[(axis + 2) % Dimensions];
    float sum = fine[at] + fine[at + one];
    if (Dimensions == 3) sum += fine[at + other] + fine[at + one + other];
    coarse[site.at] = sum * nearness[face];
  }
};

template <int Dimensions>
struct Invert {
  Conductances<Dimensions> conductances;
  float* inverse;

  MENISCA_POINTWISE void operator()(Site site) const {
    const float diagonal = conductances.diagonal(site.at);
    inverse[site.at] = diagonal > 0 ? 1 / diagonal : 0;
  }
};

struct RelaxFromZero {
  const float *source, *inverse;
  float* to;
  float weight;

  MENISCA_POINTWISE void operator()(Site site) const {
    to[site.at] = weight * inverse[site.at] * source[site.at];
  }
};

template <int Dimensions, bool Sums>
struct Relax {
  Conductances<Dimensions> conductances;
  const float *source, *inverse, *from;
  float* to;
  float weight;

  MENISCA_POINTWISE auto operator()(Site site) const {
    const Index at = site.at;
    const float given = source[at];
    const float value = from[at] + weight * inverse[at] * (given - conductances.outflow(from, at));
    to[at] = value;
    if constexpr (Sums) return Array<float, 1>{value * given};
  }
};

template <int Dimensions>
struct FindResidual {
  Conductances<Dimensions> conductances;
  const float *source, *inverse, *solution;
  float* residual;

  MENISCA_POINTWISE void operator()(Site site) const {
    const float left = source[site.at] - conductances.outflow(solution, site.at);
    residual[site.at] = inverse[site.at] > 0 ? left : 0;
  }
};

template <int Dimensions>
struct Prolong {
  Children children;
  const float* coarse;
  float* fine;

  MENISCA_POINTWISE void operator()(Site site) const {
    const float change = coarse[site.at];
    children.for_each<Dimensions>(site, [&](Index at) { fine[at] += change; });
  }
};

}  // namespace multigrid_kernels

namespace {

/// The cells of one level along one axis: their widths, and how many each rank holds.
struct Division {
  std::vector<int> widths, counts;
  bool is_periodic;

  int first_of(int part) const { return std::accumulate(counts.begin(), counts.begin() + part, 0); }

  /// Twice the distance between the nodes on both sides of a face, or to the side of the box.
  int distance_across(int face) const {
    const int size = static_cast<int>(widths.size());
    const auto width = [&](int cell) {
      return is_periodic || (cell >= 0 && cell < size) ? widths[(cell + size) % size] : 0;
    };
    return width(face - 1) + width(face);
  }

  Division joined() const {
    Division coarse{{}, {}, is_periodic};
    auto width = widths.begin();
    for (const int count : counts) {
      for (int cell = 0; cell < count; cell += 2)
        coarse.widths.push_back(width[cell] + (cell + 1 < count ? width[cell + 1] : 0));
      coarse.counts.push_back((count + 1) / 2);
      width += count;
    }
    return coarse;
  }
};

std::vector<float> nearness_of(const Division& fine, const Division& coarse, int part) {
  std::vector<float> nearness(coarse.counts[part] + 1);
  if (coarse.is_periodic && coarse.widths.size() == 1) return nearness;  // the cell faces itself
  for (int face = 0; face <= coarse.counts[part]; ++face) {
    nearness[face] = static_cast<float>(fine.distance_across(
                         fine.first_of(part) + std::min(2 * face, fine.counts[part]))) /
                     static_cast<float>(coarse.distance_across(coarse.first_of(part) + face));
  }
  return nearness;
}

Multigrid::Level level_of(const Layout& layout, const Margins& margins, bool has_sink) {
  const auto array = [&] { return Padded<float>("multigrid", layout); };
  return {layout, margins, {layout, has_sink}, array(), array(), array(), array(), layout.cells()};
}

/// The coarse cells and faces that those of a box take part in.
CellBox halved(CellBox box) {
  for (int axis = 0; axis < 3; ++axis) {
    box.begin[axis] = std::max(box.begin[axis], 0) / 2;
    box.end[axis] = box.end[axis] / 2 + 1;
  }
  return box;
}

/// Each rank has set its own values of the array, and left the others zero.
void gather(const Padded<float>& array) {
  const std::vector<float> own = to_host(array.values());
  std::vector<double> all(own.begin(), own.end());
  world::sum(all.data(), all.size());
  const std::vector<float> narrowed(all.begin(), all.end());
  Kokkos::deep_copy(array.values(), HostSpan<const float>(narrowed.data(), narrowed.size()));
}

template <int Dimensions>
void restrict_to(const Multigrid::Level& coarse, const Padded<float>& to,
                 const Multigrid::Level& fine, const Padded<float>& from) {
  if (coarse.is_gathered) Kokkos::deep_copy(to.values(), 0);
  for_each_site("restrict", coarse.joined,
                multigrid_kernels::Restrict<Dimensions>{
                    {coarse.joined.begin, fine.layout.stride}, from.data(), to.data()});
  if (coarse.is_gathered) gather(to);
}

}  // namespace

Multigrid::Multigrid(const Decomposition& decomposition, const Execution& execution,
                     const AtEnds<bool>& is_open, bool has_sink, int margin) {
  for (int axis = 0; axis < 3; ++axis) {
    if (is_open[axis][1]) beyond_open_ends_[axis][1] = Mirror{0};
  }
  const Block block = decomposition.block(world::rank());
  const Grid& grid = block.grid;
  std::array<Division, 3> divisions;
  Cell part{};
  for (int axis = 0, ranks_below = 1; axis < 3; ranks_below *= decomposition.parts()[axis++]) {
    divisions[axis] = {std::vector(grid.cells[axis], 1), {}, grid.periodic[axis]};
    part[axis] = world::rank() / ranks_below % decomposition.parts()[axis];
    for (int i = 0; i < decomposition.parts()[axis]; ++i)
      divisions[axis].counts.push_back(decomposition.block(i * ranks_below).size[axis]);
  }
  const auto most_cells = [&] {
    int most = 0;
    for (const Division& division : divisions)
      most = std::max(most, *std::max_element(division.counts.begin(), division.counts.end()));
    return most;
  };

  bool is_divided = world::size() > 1;
  const Layout finest(grid.dimensions, block.size, margin, execution);
  levels_.push_back(level_of(finest, {finest, decomposition}, has_sink));
  while (is_divided || most_cells() > 1) {
    const bool gathers = is_divided && most_cells() <= 8;
    std::array<DeviceArray<float>, 3> nearness;
    Cell first{};
    Cell own{};
    Cell size{};
    for (int axis = 0; axis < 3; ++axis) {
      Division coarse = divisions[axis].joined();
      nearness[axis] = to_device("nearness", nearness_of(divisions[axis], coarse, part[axis]));
      own[axis] = coarse.counts[part[axis]];
      if (gathers) {
        first[axis] = coarse.first_of(std::exchange(part[axis], 0));
        coarse.counts = {static_cast<int>(coarse.widths.size())};
      }
      size[axis] = coarse.counts[part[axis]];
      divisions[axis] = coarse;
    }
    is_divided = is_divided && !gathers;
    const Layout layout(grid.dimensions, size, 1, {execution.loops, finest.threads});
    Level& level = levels_.emplace_back(level_of(
        layout, is_divided ? Margins(layout, decomposition) : Margins(layout, grid.periodic),
        has_sink));
    level.joined.begin = first;
    level.joined.end = moved(first, own);
    level.is_gathered = gathers;
    level.nearness = nearness;
  }
}

template <int Dimensions>
void Multigrid::coarsen_level(const Level& fine, Level& coarse, const CellBox& changed) {
  const StoredConductances& to = coarse.conductances;
  if (coarse.is_gathered) Kokkos::deep_copy(to.k.values(), 0);
  for (int axis = 0; axis < Dimensions; ++axis) {
    // A face between two ranks must be gathered only once.
    const int end = coarse.joined.end[axis];
    for_each_site(
        "join faces",
        coarse.joined
            .with(axis, coarse.joined.begin[axis], end == coarse.layout.size[axis] ? end + 1 : end)
            .within(changed),
        multigrid_kernels::JoinFaces<Dimensions>{{coarse.joined.begin, fine.layout.stride},
                                                 fine.conductances.k.data(axis),
                                                 to.k.data(axis),
                                                 coarse.nearness[axis].data(),
                                                 axis,
                                                 fine.layout.size[axis]});
  }
  if (coarse.is_gathered) gather(to.k);
  if (to.sink.data() != nullptr)
    restrict_to<Dimensions>(coarse, to.sink, fine, fine.conductances.sink);
}

void Multigrid::coarsen(CellBox changed) {
  with_dimensions(finest().layout.dimensions, [&](auto dimensions) {
    constexpr int axes = decltype(dimensions)::value;
    for (std::size_t number = 0; number < levels_.size(); ++number) {
      Level& level = levels_[number];
      if (number > 0) {
        changed = level.is_gathered ? CellBox{} : halved(changed);
        coarsen_level<axes>(levels_[number - 1], level, changed);
      }
      for_each_site("invert", level.layout.cells().within(changed.grown(1)),
                    multigrid_kernels::Invert<axes>{level.conductances.view<axes>(),
                                                    level.inverse_diagonal.data()});
    }
  });
}

template <int Dimensions>
double Multigrid::cycle_from(std::size_t number) {
  using namespace multigrid_kernels;
  const Level& level = levels_[number];
  const Sites cells = level.layout.span();
  const auto conductances = level.conductances.view<Dimensions>();
  const float* const source = level.source.data();
  const float* const inverse = level.inverse_diagonal.data();
  float* const solution = level.solution.data();
  float* const spare = level.spare.data();
  static constexpr Margins::Mirrors no_mirrors{};
  const auto relax = [&](auto sums, float* from, float* to, float weight,
                         const Margins::Mirrors& mirrors) {
    level.margins.fill(from, 1, mirrors);
    return for_each_site(
        "relax", cells,
        Relax<Dimensions, decltype(sums)::value>{conductances, source, inverse, from, to, weight});
  };
  const bool is_coarsest = number + 1 == levels_.size();
  if (is_coarsest && number > 0) {
    for_each_site("solve one cell", cells, RelaxFromZero{source, inverse, solution, 1});
    return 0;
  }

  for_each_site("relax from zero", cells, RelaxFromZero{source, inverse, spare, first_weight});
  relax(std::false_type{}, spare, solution, second_weight, no_mirrors);
  if (!is_coarsest) {
    const Level& coarse = levels_[number + 1];
    level.margins.fill(solution, 1, no_mirrors);
    for_each_site("residual", cells,
                  FindResidual<Dimensions>{conductances, source, inverse, solution, spare});
    // A coarse cell at an odd end also takes the ghosts there, of which the last lie past the span.
    if (const int size = level.layout.size[Dimensions - 1]; size % 2 == 1)
      for_each_site("clear ghosts", level.layout.cells(1).with(Dimensions - 1, size, size + 1),
                    SetSites<float>{spare, 0});
    restrict_to<Dimensions>(coarse, coarse.source, level, level.spare);
    cycle_from<Dimensions>(number + 1);
    for_each_site(
        "prolong", coarse.joined,
        Prolong<Dimensions>{
            {coarse.joined.begin, level.layout.stride}, coarse.solution.data(), solution});
  }
  relax(std::false_type{}, solution, spare, second_weight, beyond_open_ends_);
  if (number == 0) return relax(std::true_type{}, spare, solution, first_weight, no_mirrors)[0];
  relax(std::false_type{}, spare, solution, first_weight, no_mirrors);
  return 0;
}

double Multigrid::cycle() {
  return finest().layout.dimensions == 2 ? cycle_from<2>(0) : cycle_from<3>(0);
}

}  // namespace menisca
