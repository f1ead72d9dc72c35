#include <exception>
#include <menisca/detail/core/error.hpp>
#include <menisca/detail/core/fields/field.hpp>
#include <menisca/detail/core/fields/transfer.hpp>
#include <menisca/detail/core/grid/loops.hpp>

namespace menisca {
namespace transfer_kernels {

template <bool ToField>
struct Move {
  FieldView field;
  Slot place;
  FlatNodes nodes;
  double* values;
  KOKKOS_INLINE_FUNCTION void operator()(Index number) const {
    Real& stored = field(nodes[number], place);
    if (ToField) {
      stored = values[number];
    } else {
      values[number] = stored;
    }
  }
};

struct Scale {
  FieldView from, to;
  Slot from_place, to_place;
  double factor;
  MENISCA_POINTWISE void operator()(Node node) const {
    to(node, to_place) = factor * from(node, from_place);
  }
};

struct Clear {
  FieldView field;
  Slot place;
  MENISCA_POINTWISE void operator()(Node node) const { field(node, place) = 0; }
};

}  // namespace transfer_kernels

namespace {

constexpr Index nodes_per_piece = Index{1} << 18;
constexpr int piece_tag = 30000;

template <bool ToField>
void move(const Field& field, int component, const Piece& piece,
          const DeviceArray<double>& values) {
  if (field.spec().is_scratch)
    throw AssemblyError("the field '" + field.name() + "' exists only within a pass");
  const Block& block = field.block();
  Region region = block.interior();
  region.begin = block.node(piece.origin);
  region.end.layer = region.begin.layer + piece.size[block.layer_axis()];
  launch("move piece", FlatNumbers(region.count()),
         transfer_kernels::Move<ToField>{field.view(), field.place(component), FlatNodes(region),
                                         values.data()});
  Kokkos::fence();
}

}  // namespace

void for_each_piece(const Block& block, const PieceVisitor& visit) {
  const int axis = block.layer_axis();
  const Index layer_nodes = Index{block.size[0]} * block.rows();
  const auto thickness = static_cast<int>(std::max<Index>(1, nodes_per_piece / layer_nodes));
  Piece piece{block.origin, block.size, {}};
  for (int first = 0; first < block.layers(); first += thickness) {
    piece.origin[axis] = block.origin[axis] + first;
    piece.size[axis] = std::min(thickness, block.layers() - first);
    piece.values.resize(layer_nodes * piece.size[axis]);
    visit(piece);
  }
}

void download(const Field& field, int component, const PieceVisitor& visit) {
  for_each_piece(field.block(), [&](Piece& piece) {
    const auto values = uninitialised<double>("piece", piece.values.size());
    move<false>(field, component, piece, values);
    Kokkos::deep_copy(HostSpan<double>(piece.values.data(), piece.values.size()), values);
    visit(piece);
  });
}

void upload(Field& field, int component, const PieceVisitor& fill) {
  field.count_upload();
  for_each_piece(field.block(), [&](Piece& piece) {
    fill(piece);
    move<true>(field, component, piece, to_device("piece", piece.values));
  });
}

void assign(Field& field, int component, const std::function<double(const Point&)>& value) {
  const Grid& grid = field.block().grid;
  upload(field, component, [&](Piece& piece) {
    piece.for_each([&](const Cell& cell, double& stored) { stored = value(grid.position(cell)); });
  });
}

void copy(const Field& from, Field& to, double factor) {
  for (int i = 0; i < to.components(); ++i) {
    launch("copy", FlatNodes(to.block().interior()),
           transfer_kernels::Scale{from.view(), to.view(), from.place(i), to.place(i), factor});
  }
}

void clear(Field& field) {
  for (int i = 0; i < field.components(); ++i) {
    launch("clear", FlatNodes(field.block().interior()),
           transfer_kernels::Clear{field.view(), field.place(i)});
  }
}

void collect(const Decomposition& decomposition, const Field& field, int component,
             const PieceVisitor& visit) {
  std::exception_ptr failure;
  world::Messages messages;
  // After a failure the root still takes every message, so that no rank is left waiting.
  const auto show = [&](Piece& piece) {
    try {
      if (!failure) visit(piece);
    } catch (const Error&) {
      failure = std::current_exception();
    }
  };
  download(field, component, [&](Piece& piece) {
    if (world::is_root()) return show(piece);
    messages.send(piece.values.data(), piece.values.size(), 0, piece_tag);
    messages.wait();
  });
  for (int rank = 1; world::is_root() && rank < world::size(); ++rank) {
    for_each_piece(decomposition.block(rank), [&](Piece& piece) {
      messages.receive(piece.values.data(), piece.values.size(), rank, piece_tag);
      messages.wait();
      show(piece);
    });
  }
  world::together([&] {
    if (failure) std::rethrow_exception(failure);
  });
}

}  // namespace menisca
