#include <menisca/detail/core/fields/field.hpp>
#include <menisca/detail/core/grid/lattice.hpp>
#include <numeric>

namespace menisca {
namespace {

/// Room before the first ghost layer for its ghost row and ghost node, keeping rows aligned.
Index lead_in(const Block& block) { return block.row_stride + reals_a_cache_line; }

std::vector<Reflection> reflections_of(const FieldSpec& spec, int dimensions, int components) {
  std::vector<Reflection> table;
  for (unsigned axes = 0; axes < 8; ++axes) {
    for (int component = 0; component < components; ++component) {
      Reflection image{component, 1};
      if (spec.shape == Shape::vector && ((axes >> component) & 1U) != 0) image.sign = -1;
      if (spec.shape == Shape::populations) {
        image.component = with_lattice(
            dimensions, [&](auto lattice) { return mirrored<decltype(lattice)>(component, axes); });
      }
      table.push_back(image);
    }
  }
  return table;
}

/// Looked up, since a vector unit converts integers and divides slowly.
std::vector<Real> radii_of(const Block& block) {
  std::vector<Real> table(2 * block.row_stride);
  for (Index x = -1; x <= block.size[0]; ++x) {
    table[x + 1] = block.weight({x, 0, 0});
    table[block.row_stride + x + 1] = 1 / table[x + 1];
  }
  return table;
}

}  // namespace

void Field::declare(FieldSpec spec, std::string owner, const Block& block, int number) {
  spec_ = std::move(spec);
  owner_ = std::move(owner);
  block_ = block;
  number_ = number;
  const int dimensions = block.grid.dimensions;
  // What rests does not stream.
  const int populations = directions_in(dimensions) - (spec_.role == Role::streamed ? 1 : 0);
  components_ = spec_.shape == Shape::scalar   ? 1
                : spec_.shape == Shape::vector ? dimensions
                                               : populations;
}

double Field::bytes() const {
  return sizeof(Real) * (static_cast<double>(lead_in(block_)) +
                         static_cast<double>(layer_size()) * (block_.layers() + 2));
}

void Field::allocate(const HaloPlan& ghosts, std::shared_ptr<const CutCells> cuts) {
  cuts_ = std::move(cuts);
  values_ = zeros_on_large_pages(name(), static_cast<std::size_t>(bytes()) / sizeof(Real));

  view_ = {values_.data(),      nullptr,         block_.row_stride,
           block_.plane_stride, block_.layers(), components_};
  if (block_.grid.axisymmetric) {
    radii_ = to_device("radii", radii_of(block_));
    view_.radii = radii_.data() + 1;
  }
  std::vector<int> own_slots(block_.layers() + 2);
  std::iota(own_slots.begin(), own_slots.end(), -1);
  unfolded_ = layer_table(own_slots);
  unfold();

  for (int component = 0; component < components_; ++component) {
    places_.push_back(slot_of(block_, {0, 0, 0}, component));
  }
  halo_plan_ = &ghosts;
  const int dimensions = block_.grid.dimensions;
  // A streamed field's plan names each population by itself.
  reflections_ = to_device("reflections", spec_.role == Role::streamed
                                              ? reflections_of({}, dimensions, 1)
                                              : reflections_of(spec_, dimensions, components_));
}

void Field::set_streaming(std::vector<Slot> places, const HaloPlan& plan) {
  places_ = std::move(places);
  halo_plan_ = &plan;
}

DeviceArray<Index> Field::layer_table(const std::vector<int>& slots) const {
  std::vector<Index> starts(slots.size());
  std::transform(slots.begin(), slots.end(), starts.begin(),
                 [&](int slot) { return lead_in(block_) + (slot + 1) * layer_size(); });
  return to_device(name() + " layers", starts);
}

void Field::fill_ghosts() {
  launch("halo of " + name(), halo_plan_->local.all(), halo_copy());
  start_exchange();
  finish_exchange();
}

HaloCopy Field::halo_copy() const {
  return {view_, reflections_.data(), spec_.role == Role::streamed ? 1 : components_};
}

}  // namespace menisca
