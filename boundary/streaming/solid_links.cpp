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
  // Calls visit(link, share, found), where the wall is found at one share of the link, and is put
  // at the other.
  const auto for_each_link = [&](const Cell& cell, const auto& visit) {
    for (int q = 1; mesh.carries_flow(cell) && q < directions_in(grid.dimensions); ++q) {
      const Cell step = step_of(q, grid.dimensions);
      const Cell upstream = moved(cell, step, -1);
      if (mesh.carries_flow(upstream) || streaming.bounces_off_side(cell, upstream)) continue;
      const double found = solids.shape().crossing(grid.position(cell), grid.position(upstream));
      const double share = mesh.carries_flow(moved(cell, step)) ? found : std::max(found, 0.5);
      visit(SolidLink{slot_of(block, block.node(cell)), q,
                      share < 0.5 ? 2 * share - 1 : 1 - 0.5 / share},
            share, found);
    }
  };
  const auto add_links = [&](const Cell& cell, std::vector<SolidLink>& links) {
    for_each_link(cell, [&](const SolidLink& link, double /*share*/, double /*found*/) {
      links.push_back(link);
    });
  };
  const auto add_slides = [&](const Cell& cell, std::vector<SlidingLink>& slides) {
    for_each_link(cell, [&](const SolidLink& link, double share, double found) {
      const Point step = to_point(step_of(link.q, grid.dimensions));
      const Point gain = sliding_gain(solids, grid.position(cell) - found * grid.spacing * step,
                                      step, share, weight_of(link.q, grid.dimensions));
      if (norm(gain) > 0) slides.push_back({link, gain});
    });
  };
  const auto layer_of = [](const SolidLink& link) { return link.node.layer; };
  all = {"links into solids", mesh.collect<SolidLink>(add_links), block.layers(), layer_of};
  if (solids.has_slip())
    sliding = {"sliding links", mesh.collect<SlidingLink>(add_slides), block.layers(), layer_of};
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
