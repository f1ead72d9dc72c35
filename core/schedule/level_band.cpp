#include <algorithm>
#include <menisca/detail/core/schedule/level_band.hpp>
#include <menisca/detail/core/schedule/stage.hpp>

namespace menisca {

namespace {

class BandStage final : public Stage {
 public:
  BandStage(StageSpec spec, LevelBand& band) : Stage(std::move(spec), 0), band_(band) {}

  bool visits_nodes() const override { return false; }
  void prepare() override { band_.prepare(); }
  void run_layer(int layer, double* /*sums*/) const override { band_.find(layer); }
  void launch(const Region& /*region*/, const DeviceArray<double>& /*sums*/) const override {}

 private:
  LevelBand& band_;
};

/// This has no branch, and so vectorises.
template <Index Length, class Test>
bool all_pass(const Real* values, const Test& test) {
  std::conditional_t<is_single, int, Index> count = 0;  // as wide as a value
  for (Index i = 0; i < Length; ++i) count += test(values[i]) ? 1 : 0;
  return count == Length;
}

/// Whether all lie on the first one's side of the range.
template <Index Length>
bool lie_beyond(const LevelRange& range, const Real* values) {
  return values[0] < range.high
             ? all_pass<Length>(values, [&](Real value) { return value <= range.low; })
             : all_pass<Length>(values, [&](Real value) { return value >= range.high; });
}

constexpr Index nodes_a_piece = std::max(8, pack_size);

/// Of a piece, or of what is left of a run.
bool reaches_into(const LevelRange& range, const Real* values, Index length) {
  if (length >= nodes_a_piece)
    return range.holds(values[0]) || !lie_beyond<nodes_a_piece>(range, values);
  return std::any_of(values, values + length, [&](Real value) { return range.holds(value); });
}

}  // namespace

void LevelBand::prepare() {
  whole_.resize(level_.block().layers());
  both_.resize(whole_.size());
}

void LevelBand::find(int layer) {
  const CutCells& cuts = *level_.cuts();
  split(cuts.layer(layer).whole, whole_[layer]);
  if (cuts.has_solids()) split(cuts.layer(layer).both, both_[layer]);
}

void LevelBand::split(const std::vector<NodeRun>& all, Runs& runs) const {
  constexpr Index stretch = 8 * nodes_a_piece;
  const FieldView level = level_.view();
  const LevelRange range = range_;
  runs.inside.clear();
  runs.outside.clear();
  for (const NodeRun& run : all) {
    const Real* const values = &level(run.first);
    Index begin = 0;
    bool is_inside = false;
    const auto end_at = [&](Index end) {
      if (end > begin)
        (is_inside ? runs.inside : runs.outside)
            .push_back({{run.first.x + begin, run.first.row, run.first.layer}, end - begin});
      begin = end;
      is_inside = !is_inside;
    };
    for (Index x = 0; x < run.length; x += nodes_a_piece) {
      if (!is_inside && x % stretch == 0 && x + stretch <= run.length &&
          lie_beyond<stretch>(range, values + x)) {
        x += stretch - nodes_a_piece;
      } else if (reaches_into(range, values + x, run.length - x) != is_inside) {
        end_at(x);
      }
    }
    end_at(run.length);
  }
}

std::shared_ptr<Stage> band_stage(const std::string& module, const std::string& action,
                                  LevelBand& band) {
  return std::make_shared<BandStage>(StageSpec{module, action, {reads(band.level())}}, band);
}

}  // namespace menisca
