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
  /// Receives the global sums of the kernel's terms, once the pass is over.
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
  Stage(StageSpec spec, int terms) : spec_(std::move(spec)), terms_(terms) {}
  virtual ~Stage() = default;
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;

  const StageSpec& spec() const { return spec_; }
  std::string name() const { return spec_.module + ": " + spec_.action; }
  int terms() const { return terms_; }
  bool is_due() const { return !spec_.is_due || spec_.is_due(); }

  /// Whether the stage visits every node, so that launch() can take a part of them.
  virtual bool visits_nodes() const = 0;
  /// Builds the kernel from the views and numbers that hold for this pass.
  virtual void prepare() = 0;
  virtual void run_layer(int layer, double* sums) const = 0;
  virtual void launch(const Region& region, const DeviceArray<double>& sums) const = 0;

 protected:
  /// A kernel that does not know of solids would read what they hold.
  void require_no_neighbours() const {
    for (const Use& use : spec_.uses) {
      if (use.kind == Use::Kind::read_around && use.field->spec().role == Role::shared)
        throw AssemblyError("stage '" + name() + "' reads neighbours, and does not see solids");
    }
  }

 private:
  StageSpec spec_;
  int terms_;
};

using Stages = std::vector<std::shared_ptr<Stage>>;

namespace detail {

template <class Kernel, class = void>
inline constexpr bool has_outside = false;
template <class Kernel>
inline constexpr bool has_outside<Kernel, std::void_t<decltype(&Kernel::outside)>> = true;

template <class Kernel>
struct Outside : Kernel {
  MENISCA_POINTWISE ResultOf<FlatNodes, Kernel> operator()(Node node) const {
    return this->outside(node);
  }
};

template <class Kernel>
class NodeStage final : public Stage {
 public:
  NodeStage(StageSpec spec, std::function<Kernel()> make)
      : Stage(std::move(spec), terms_in<ResultOf<FlatNodes, Kernel>>), make_(std::move(make)) {}

  bool visits_nodes() const override { return true; }
  void prepare() override {
    kernel_.reset();
    if (is_due()) kernel_ = make_();
    if (!takes_cut_nodes<Kernel> && cuts().has_solids()) require_no_neighbours();
  }
  void run_layer([[maybe_unused]] int layer, [[maybe_unused]] double* sums) const override {
#if !MENISCA_HAS_DEVICE
    std::fill_n(sums, terms(), 0);
    if (!kernel_) return;
    const CutCells::Layer& nodes = cuts().layer(layer);
    const std::vector<NodeRun>* runs = takes_cut_nodes<Kernel> ? &nodes.whole : &nodes.both;
    if (spec().band != nullptr) {
      const LevelBand::Runs& parts = spec().band->runs(layer, takes_cut_nodes<Kernel>);
      if constexpr (has_outside<Kernel>) {
        if (!parts.outside.empty())
          for_each_whole(parts.outside, layer, Outside<Kernel>{*kernel_}, sums);
      }
      runs = &parts.inside;
    }
    if (!runs->empty()) for_each_whole(*runs, layer, *kernel_, sums);
    if constexpr (takes_cut_nodes<Kernel>) {
      if (!nodes.cut.empty()) for_each_cut(cuts(), layer, *kernel_, sums);
    }
#endif
  }
  void launch(const Region& region, const DeviceArray<double>& sums) const override {
    if constexpr (takes_cut_nodes<Kernel>) {
      if (kernel_ && cuts().has_solids())
        return menisca::launch(label_, FluidNodes(region, cuts().view()), *kernel_, sums);
    }
    if (kernel_) menisca::launch(label_, FlatNodes(region), *kernel_, sums);
  }

 private:
  const CutCells& cuts() const { return *spec().uses.front().field->cuts(); }

  std::function<Kernel()> make_;
  std::optional<Kernel> kernel_;
  std::string label_ = name();
};

template <class Item, class Kernel>
class ListStage final : public Stage {
 public:
  using List = std::function<const LayeredList<Item>*()>;
  static constexpr int summed = terms_in<ResultOf<FlatList<Item>, Kernel>>;
  ListStage(StageSpec spec, List list, std::function<Kernel()> make)
      : Stage(std::move(spec), summed), list_(std::move(list)), make_(std::move(make)) {}

  bool visits_nodes() const override { return false; }
  void prepare() override {
    items_ = list_();
    kernel_.reset();
    if (is_due()) kernel_ = make_();
  }
  void run_layer(int layer, [[maybe_unused]] double* sums) const override {
    if (!kernel_) return void(std::fill_n(sums, summed, 0));
    const Item* const first = items_->begin(layer);
    const Item* const last = items_->end(layer);
    if constexpr (looks_ahead<Kernel>) {
      constexpr Index most = 16;  // more than the core can wait for at once would stall it
      const Index next_items = layer + 1 < items_->layers() ? items_->end(layer + 1) - last : 0;
      for (Index i = 0; i < std::min(next_items, most); ++i)
        prefetch(kernel_->wanted_soon(last[i]));
    }
    if constexpr (summed > 0) {
      std::fill_n(sums, summed, 0);
      std::for_each(first, last, [&](const Item& item) {
        const auto terms = (*kernel_)(item);
        unroll<summed>([&](int i) { sums[i] += terms[i]; });
      });
    } else if (first != last) {
      std::for_each(first, last, *kernel_);
    }
  }
  void launch(const Region& /*region*/, const DeviceArray<double>& sums) const override {
    if (kernel_) menisca::launch(label_, items_->all(), *kernel_, sums);
  }

 private:
  List list_;
  std::function<Kernel()> make_;
  const LayeredList<Item>* items_ = nullptr;
  std::optional<Kernel> kernel_;
  std::string label_ = name();
};

}  // namespace detail

/// A stage that runs the kernel which make() returns at every node.
template <class Make>
std::shared_ptr<Stage> node_stage(StageSpec spec, Make make) {
  using Kernel = std::invoke_result_t<Make>;
  static_assert(std::is_trivially_copyable_v<Kernel>, "a kernel holds FieldViews and numbers only");
  return std::make_shared<detail::NodeStage<Kernel>>(std::move(spec), std::move(make));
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
  return std::make_shared<detail::ListStage<Item, std::invoke_result_t<Make>>>(
      std::move(spec), std::move(list), std::move(make));
}

}  // namespace menisca
