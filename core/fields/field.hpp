#pragma once

#include <memory>
#include <menisca/detail/core/fields/halo.hpp>
#include <menisca/detail/core/grid/cut_cells.hpp>
#include <menisca/detail/core/grid/layout.hpp>
#include <string>

namespace menisca {

enum class Role {
  state,     ///< carried from step to step and kept in checkpoints; read at its own node only
  streamed,  ///< state that streams in place, through the halo plans that its owner gives it
  local,     ///< computed afresh in each pass, and read at its own node only
  shared,    ///< computed afresh in each pass, with one layer of ghosts for neighbours to read
  passing,   ///< computed afresh in each pass, and then streams as a streamed field does
};

/// A deviator is a symmetric tensor without a trace. It has no ghosts.
enum class Shape { scalar, vector, populations, deviator };

/// A field on faces has a component for each axis, on the face at the low end of a node's cell. The
/// box's last faces thus lie among the ghosts. Those let nothing through a side that is not
/// periodic.
enum class Location { node, face };

struct FieldSpec {
  std::string name;
  std::string units;
  Role role = Role::local;
  Shape shape = Shape::scalar;
  /// Only stages may touch such a field, and so a CPU stores just the layers that are in use.
  bool is_scratch = false;
  Location location = Location::node;
  /// With a margin of so many ghosts, the field lies in a Layout, for solves to work on. Its owner
  /// fills those.
  int margin = 0;
};

inline FieldSpec as_scratch(FieldSpec spec) {
  spec.is_scratch = true;
  return spec;
}

/// Values at every node of this rank's block, stored as [layer][component][row][x].
class Field {
 public:
  const FieldSpec& spec() const { return spec_; }
  const std::string& name() const { return spec_.name; }
  const std::string& owner() const { return owner_; }
  const Block& block() const { return block_; }
  /// What solids leave of the block, once the field is allocated.
  const std::shared_ptr<const CutCells>& cuts() const { return cuts_; }
  FluidNodes fluid_nodes() const { return {block_.interior(), cuts_->view()}; }
  int components() const { return components_; }
  bool is_kept() const { return spec_.role == Role::state || spec_.role == Role::streamed; }
  bool streams() const { return spec_.role == Role::streamed || spec_.role == Role::passing; }
  /// Of a scratch field that no pass has used yet, this is an estimate.
  double bytes() const;

  FieldView view() const { return view_; }

  /// Of a field with a margin: a component's first cell, from which a Site counts.
  Real* data(int component = 0) const {
    return values_.data() + layout_.first + component * layout_.length;
  }
  /// Those of all axes, for a kernel. A scalar stands for each.
  Array<Real*, 3> along_axes() const {
    return {data(0), data(components_ > 1 ? 1 : 0), data(components_ - 1)};
  }
  /// Its owner may promise that it is even and unchanged beyond a window, so that others save work.
  const CellBox& window() const { return window_; }
  void set_window(const CellBox& window) { window_ = window; }
  /// How often the host has set its values, after which what was derived from them is stale.
  int uploads() const { return uploads_; }
  void count_upload() { ++uploads_; }

  /// Where a node's component lies, seen from the node.
  Slot place(int component) const { return places_[component]; }

  /// For the owner of a streamed field: the layout and the halo that hold from now on.
  void set_streaming(std::vector<Slot> places, const HaloPlan& plan);

  /// A table for fold(): layer k, from -1 to the block's size, is stored in layer `slots[k + 1]`.
  DeviceArray<Index> layer_table(const std::vector<int>& slots) const;
  /// The same, but a scratch field closes the gaps between the slots, and grows to hold them.
  DeviceArray<Index> make_room(std::vector<int> slots);
  void fold(const DeviceArray<Index>& table);
  void unfold();

  const HaloPlan& halo_plan() const { return *halo_plan_; }
  HaloCopy halo_copy() const;
  void start_exchange() { exchange_.start(*halo_plan_, halo_copy(), number_); }
  void finish_exchange() { exchange_.finish(*halo_plan_, halo_copy()); }
  bool is_exchanging() const { return exchange_.in_flight(); }
  /// For a shared field that was set outside any pass. All ranks call it.
  void fill_ghosts();

 private:
  friend class Registry;
  void declare(FieldSpec spec, std::string owner, const Block& block, int number);
  void allocate(const HaloPlan& ghosts, std::shared_ptr<const CutCells> cuts);
  void allocate_with_margin();
  void hold_layers(int count);
  Index layer_size() const { return components_ * block_.plane_stride; }

  FieldSpec spec_;
  std::string owner_;
  Block block_;
  Layout layout_;
  CellBox window_;
  std::shared_ptr<const CutCells> cuts_;
  int components_ = 0, number_ = 0, held_layers_ = 0, uploads_ = 0;
  DeviceArray<Real> values_, radii_;
  DeviceArray<Index> unfolded_, table_;
  DeviceArray<Reflection> reflections_;
  FieldView view_;
  std::vector<Slot> places_;
  const HaloPlan* halo_plan_ = nullptr;
  HaloExchange exchange_;
};

/// For a field that a model may lack: its view, or else an empty one.
inline FieldView view_of(const Field* field) {
  return field != nullptr ? field->view() : FieldView{};
}

}  // namespace menisca
