#include <menisca/detail/boundary/streaming/solid_links.hpp>

namespace menisca {

namespace {

Point sliding_gain(const Solids& solids, const Point& on_wall, const Point& link, double share,
                   double weight) {
  const double slip_length = solids.slip_length_at(on_wall) / solids.shape().grid().spacing;
  if (slip_length == 0) return {};
  const Point normal = solids.shape().normal(on_wall);
  const double height = share * std::abs(dot(link, normal));
  return 2 * weight / cs2 / std::max(2 * share, 1.0) * slip_length / (slip_length + height) *
         (link - dot(link, normal) * normal);
}

}  // namespace

SolidLinks::SolidLinks(const Solids& solids, const Streaming& streaming, const Block& block) {
  const Grid& grid = block.grid;
  const CutMesh& mesh = solids.mesh(block);
  std::vector<SolidLink> links;
  std::vector<SlidingLink> slides;
  const bool slips = solids.has_slip();
  mesh.for_each_cut([&](const Cell& cell) {
    for (int q = 1; mesh.carries_flow(cell) && q < directions_in(grid.dimensions); ++q) {
      const Cell step = step_of(q, grid.dimensions);
      const Cell upstream = moved(cell, step, -1);
      if (mesh.carries_flow(upstream) || streaming.bounces_off_side(cell, upstream)) continue;
      const bool has_room = mesh.carries_flow(moved(cell, step));
      const double found = solids.shape().crossing(grid.position(cell), grid.position(upstream));
      const double share = has_room ? found : std::max(found, 0.5);
      links.push_back(
          {slot_of(block, block.node(cell)), q, share < 0.5 ? 2 * share - 1 : 1 - 0.5 / share});
      if (!slips) continue;
      const Point on_wall = grid.position(cell) - found * grid.spacing * to_point(step);
      const Point gain =
          sliding_gain(solids, on_wall, to_point(step), share, weight_of(q, grid.dimensions));
      if (norm(gain) > 0) slides.push_back({links.back(), gain});
    }
  });
  const auto layer_of = [](const SolidLink& link) { return link.node.layer; };
  all = {"links into solids", std::move(links), block.layers(), layer_of};
  sliding = {"sliding links", std::move(slides), block.layers(), layer_of};
}

LinkPopulations link_populations(const Streaming& streaming, const Field& field) {
  LinkPopulations populations{field.view(), {}, {}};
  for (int q = 1; q <= field.components(); ++q) {
    populations.arrival[q] = streaming.arrival(q);
    populations.departure[q] = field.place(q - 1);
  }
  return populations;
}

}  // namespace menisca
