#include <menisca/detail/core/grid/cut_cells.hpp>

namespace menisca {

CellShares::Links CellShares::whole_links() {
  Links links{};
  std::fill_n(links.item, Links::size, 1);
  return links;
}

CutCells::CutCells(const Block& block)
    : links_(directions_in(block.grid.dimensions) - 1),
      layers_(block.layers()),
      total_weight_(block.grid.total_weight()) {
  shares_ = to_device("shares of cells", begin_table(false));
  view_.shares = shares_.data();
  for (Index layer = 0; layer < block.layers(); ++layer) {
    for (Index row = 0; row < block.rows(); ++row)
      layers_[layer].whole.push_back({{0, row, layer}, block.size[0]});
  }
}

CutCells::CutCells(const Block& block, const std::function<Kind(const Cell&)>& kind_of,
                   const std::function<CellShares(const Cell&)>& shares_of, bool has_conductances)
    : links_(directions_in(block.grid.dimensions) - 1), layers_(block.layers()), total_weight_(0) {
  std::vector<Real> table = begin_table(has_conductances);
  std::vector<int> numbers;
  const auto add = [&](const NodeRun& pack) {
    const auto node_in = [&](int lane) {
      return Node{pack.first.x + lane, pack.first.row, pack.first.layer};
    };
    Array<Kind, pack_size> kinds{};
    for (int lane = 0; lane < pack.length; ++lane) {
      kinds[lane] = kind_of(block.cell(node_in(lane)));
      if (kinds[lane] == Kind::whole) total_weight_ += block.weight(node_in(lane));
    }
    const auto are_all = [&](Kind kind) {
      return std::count(kinds.item, kinds.item + pack.length, kind) == pack.length;
    };
    Layer& layer = layers_[pack.first.layer];
    if (are_all(Kind::solid)) return numbers.push_back(CutView::solid);
    if (are_all(Kind::whole)) {
      if (pack.first.x == 0 || numbers.back() != CutView::whole)
        layer.whole.push_back({pack.first, 0});
      layer.whole.back().length += pack.length;
      return numbers.push_back(CutView::whole);
    }
    Array<CellShares, pack_size> lanes{};
    for (int lane = 0; lane < pack.length; ++lane) {
      if (kinds[lane] == Kind::solid) lanes[lane] = CellShares::solid();
      if (kinds[lane] != Kind::cut) continue;
      lanes[lane] = shares_of(block.cell(node_in(lane)));
      total_weight_ += block.weight(node_in(lane)) * lanes[lane].volume;
    }
    numbers.push_back(static_cast<int>(static_cast<Index>(table.size()) / view_.pack_stride));
    layer.cut.push_back({pack, numbers.back()});
    add_pack(lanes, table);
  };
  for (Index layer = 0; layer < block.layers(); ++layer) {
    for (Index row = 0; row < block.rows(); ++row) {
      for (Index x = 0; x < block.size[0]; x += pack_size)
        add({{x, row, layer}, std::min<Index>(pack_size, block.size[0] - x)});
    }
  }
  total_weight_ = world::sum(total_weight_);
  shares_ = to_device("shares of cells", table);
  numbers_ = to_device("numbers of packs", numbers);
  view_.shares = shares_.data();
  view_.numbers = numbers_.data();
  view_.packs_a_row = (block.size[0] + pack_size - 1) / pack_size;
  view_.rows = block.rows();
}

std::vector<Real> CutCells::begin_table(bool has_conductances) {
  view_.conductances = (CutView::values_a_cell + (has_conductances ? links_ : 0)) * pack_size;
  view_.pack_stride = view_.conductances + links_ * pack_size;
  std::vector<Real> table;
  for (const CellShares& shares : {CellShares{}, CellShares::solid()}) {
    Array<CellShares, pack_size> lanes{};
    std::fill_n(lanes.item, pack_size, shares);
    add_pack(lanes, table);
  }
  return table;
}

void CutCells::add_pack(const Array<CellShares, pack_size>& lanes, std::vector<Real>& table) const {
  table.resize(table.size() + view_.pack_stride);
  for (int lane = 0; lane < pack_size; ++lane) {
    const CellShares& shares = lanes[lane];
    Real* const own = &table[table.size() - view_.pack_stride + lane];
    const bool has_fluid = shares.volume > 0;
    const Vector<CutView::values_a_cell> values{
        shares.volume, has_fluid ? 1 / shares.volume : 0, has_fluid ? 1 / shares.inertia : 0,
        shares.carries_flow ? 1.0 : 0.0, shares.is_clear ? 1.0 : 0.0};
    for (int i = 0; i < values.size; ++i) own[Index{i} * pack_size] = values[i];
    for (int i = 0; i < links_; ++i) {
      own[view_.conductances + Index{i} * pack_size] = shares.conductances[i];
      own[(CutView::values_a_cell + i) * pack_size] = shares.passages[i];
    }
  }
}

}  // namespace menisca
