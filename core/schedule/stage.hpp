#pragma once

#include <functional>
#include <memory>
#include <menisca/detail/core/error.hpp>
#include <menisca/detail/core/fields/field.hpp>
#include <menisca/detail/core/schedule/level_band.hpp>
#include <menisca/detail/core/schedule/row_loop.hpp>
#include <optional>

namespace menisca {

/// How a stage touches a field.
struct Use {
  enum class Kind { read, read_around, write, update };
  Field* field;
  Kind kind;
};

inline Use reads(Field& field) { return {&field, Use::Kind::read}; }
/// Reads the field at the node and at its neighbours.
inline Use reads_around(Field& field) { return {&field, Use::Kind::read_around}; }
/// Sets the field. Only its owner may.
inline Use writes(Field& field) { return {&field, Use::Kind::write}; }
/// Adds to what the owner wrote.
inline Use updates(Field& field) { return {&field, Use::Kind::update}; }

struct StageSpec {
  std::string module;
  std::string action;
  std::vector<Use> uses;
  /// Receives the global sums and maxima of the kernel's terms, once the pass is over.
  std::function<void(const double* sums)> receive = nullptr;
  /// For a stage that not every pass needs. Where it is not due, its sums are zero.
  std::function<bool()> is_due = nullptr;
  const LevelBand* band = nullptr;

  void add(std::initializer_list<Use> more) {
    for (const Use& use : more) uses.push_back(use);
  }
};

/// One pointwise kernel, with the fields that it touches. A Pass decides how to loop over it.
class Stage {
 public:
  Stage(StageSpec spec, int terms, int maxima = 0);
  virtual ~Stage();
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;

  const StageSpec& spec() const { return spec_; }
  const std::string& name() const { return name_; }
  int terms() const { return reduction_.terms; }
  const Reduction& reduction() const { return reduction_; }
  bool is_due() const { return !spec_.is_due || spec_.is_due(); }

  /// Whether the stage visits every node, so that with `launches_flat` it can take a part of them.
  virtual bool visits_nodes() const = 0;
  /// Builds the kernel from the views and numbers that hold for this pass.
  virtual void prepare() = 0;
  virtual void run_layer(int layer, double* sums) const = 0;
  virtual void launch(const Region& region, const DeviceArray<double>& sums) const = 0;

 protected:
  /// A kernel that does not know of solids would read what they hold.
  void require_no_neighbours() const;

  /// What launch() does where kernels have none of their own: all layers, on the host's threads.
  void run_layers(int layers, double* sums,
                  const std::function<void(int layer, double* sums)>& run) const;
  void run_layers(int layers, double* sums) const;

 private:
  StageSpec spec_;
  std::string name_;
  Reduction reduction_;
};

using Stages = std::vector<std::shared_ptr<Stage>>;

namespace detail {

template <class Kernel, class = void>
inline constexpr bool has_outside = false;
template <class Kernel>
inline constexpr bool
    has_outside<Kernel, std::void_t<decltype(std::declval<Kernel>().outside(Node{}))>> = true;

template <class Kernel>
struct Outside : Kernel {
  MENISCA_POINTWISE ResultOf<FlatNodes, Kernel> operator()(Node node) const {
    return this->outside(node);
  }
};

/// Which nodes a kernel visits. That is the same for all kernels, and so is compiled once.
class NodeVisits : public Stage {
 public:
  NodeVisits(StageSpec&& spec, const Reduction& reduction, bool sees_solids);

  bool visits_nodes() const final { return true; }
  void prepare() final;
  void run_layer(int layer, double* sums) const final;
  void launch(const Region& region, const DeviceArray<double>& sums) const final;

 protected:
  using Runs = std::vector<NodeRun>;

  virtual void make_kernel() = 0;
  virtual void run_whole(const Runs& runs, int layer, double* sums) const = 0;
  virtual void run_outside(const Runs& runs, int layer, double* sums) const = 0;
  virtual void run_cut(int layer, double* sums) const = 0;
  virtual void launch_flat(const Region& region, const DeviceArray<double>& sums) const = 0;

  const CutCells& cuts() const { return *spec().uses.front().field->cuts(); }

 private:
  void run_rows(int layer, const LevelBand* band, double* sums) const;

  bool sees_solids_, is_prepared_ = false;
};

template <class Make>
class NodeStage final : public NodeVisits {
 public:
  using Kernel = std::invoke_result_t<Make>;

  NodeStage(StageSpec&& spec, Make make)
      : NodeVisits(std::move(spec), reduction_of<ResultOf<FlatNodes, Kernel>>(),
                   takes_cut_nodes<Kernel>),
        make_(std::move(make)) {}

 private:
  void make_kernel() override { kernel_.emplace(make_()); }

  void run_whole(const Runs& runs, int layer, double* sums) const override {
    if constexpr (!has_device) for_each_whole(runs, layer, *kernel_, sums);
  }

  void run_outside(const Runs& runs, int layer, double* sums) const override {
    if constexpr (!has_device && has_outside<Kernel>)
      for_each_whole(runs, layer, Outside<Kernel>{*kernel_}, sums);
  }

  void run_cut(int layer, double* sums) const override {
    if constexpr (!has_device && takes_cut_nodes<Kernel>)
      for_each_cut(cuts(), layer, *kernel_, sums);
  }

  void launch_flat(const Region& region, const DeviceArray<double>& sums) const override {
    if constexpr (launches_flat && takes_cut_nodes<Kernel>) {
      if (cuts().has_solids())
        return menisca::launch(name(), FluidNodes(region, cuts().view()), *kernel_, sums);
    }
    if constexpr (launches_flat) menisca::launch(name(), FlatNodes(region), *kernel_, sums);
  }

  Make make_;
  std::optional<Kernel> kernel_;
};

template <class Kernel, class Item>
void for_each_item(const LayeredList<Item>& items, int layer, const Kernel& kernel,
                   [[maybe_unused]] double* sums) {
  const Item* const last = items.end(layer);
  if constexpr (looks_ahead<Kernel>) {
    constexpr Index most = 16;  // more than the core can wait for at once would stall it
    const Index next_items = layer + 1 < items.layers() ? items.end(layer + 1) - last : 0;
    for (Index i = 0; i < std::min(next_items, most); ++i) prefetch(kernel.wanted_soon(last[i]));
  }
  if (items.begin(layer) == last) return;
  const Kernel own = kernel;  // so that the compiler knows that no store changes it
  for (const Item* item = items.begin(layer); item != last; ++item) {
    if constexpr (std::is_void_v<ResultOf<FlatList<Item>, Kernel>>) {
      own(*item);
    } else {
      add_terms(own(*item), sums);
    }
  }
}

template <class Item, class List, class Make>
class ListStage final : public Stage {
 public:
  using Kernel = std::invoke_result_t<Make>;
  using Result = ResultOf<FlatList<Item>, Kernel>;

  ListStage(StageSpec&& spec, List list, Make make)
      : Stage(std::move(spec), terms_in<Result>, maxima_in<Result>),
        list_(std::move(list)),
        make_(std::move(make)) {}

  bool visits_nodes() const override { return false; }
  void prepare() override {
    items_ = list_();
    kernel_.reset();
    if (is_due()) kernel_.emplace(make_());
  }

  void run_layer(int layer, double* sums) const override {
    std::fill_n(sums, terms_in<Result>, 0);
    if constexpr (!has_device) {
      if (kernel_) for_each_item(*items_, layer, *kernel_, sums);
    }
  }

  void launch(const Region& /*region*/, const DeviceArray<double>& sums) const override {
    if constexpr (launches_flat) {
      if (kernel_) menisca::launch(name(), items_->all(), *kernel_, sums);
    } else {
      run_layers(items_->layers(), sums.data());
    }
  }

 private:
  List list_;
  Make make_;
  const LayeredList<Item>* items_ = nullptr;
  std::optional<Kernel> kernel_;
};

/// Takes over a new stage. std::make_shared would be compiled anew for each kernel.
std::shared_ptr<Stage> share(Stage* stage);

}  // namespace detail

/// A stage that runs the kernel which make() returns at every node.
template <class Make>
std::shared_ptr<Stage> node_stage(StageSpec spec, Make make) {
  using Kernel = std::invoke_result_t<Make>;
  static_assert(std::is_trivially_copyable_v<Kernel>, "a kernel holds FieldViews and numbers only");
  return detail::share(new detail::NodeStage<Make>(std::move(spec), std::move(make)));
}

/// The spec, for a stage that comes after the band's own.
inline StageSpec in_band(const LevelBand& band, StageSpec spec) {
  spec.band = &band;
  return spec;
}

/// The stage that finds a band anew.
std::shared_ptr<Stage> band_stage(const std::string& module, const std::string& action,
                                  LevelBand& band);

/// A stage that runs the kernel which make() returns on each item of the list that list() points
/// to.
template <class Item, class List, class Make>
std::shared_ptr<Stage> list_stage(StageSpec spec, List list, Make make) {
  return detail::share(
      new detail::ListStage<Item, List, Make>(std::move(spec), std::move(list), std::move(make)));
}

}  // namespace menisca
