#include <fmt/format.h>

#include <menisca/detail/physics/model/assembly/shape_warnings.hpp>

namespace menisca {

void warn_of_shapes(const Setting& setting, Warnings& warnings) {
  const auto add = [&](const char* kind, const auto& walls) {
    for (std::size_t i = 0; i < walls.size(); ++i) {
      const auto* sampled = std::get_if<SampledShape>(&walls[i].zone.shape);
      if (sampled == nullptr) continue;
      for (const std::string& text : sampled->on(setting.grid).warnings)
        warnings.push_back(fmt::format("{} {}: {}", kind, i + 1, text));
    }
  };
  if (setting.solids) add("solid", setting.solids->list());
  add("patch", setting.patches);
}

std::string describe_leaks(const Setting& setting, const Block& block) {
  if (!setting.solids) return {};
  const Grid& grid = setting.grid;
  const SolidUnion& shape = setting.solids->shape();
  const CutMesh& mesh = setting.solids->mesh(block);
  Vector<2> links{};  // those through a wall, and those that a wall blocks
  mesh.for_each_cut([&](const Cell& cell) {
    if (!mesh.carries_flow(cell)) return;
    const Point here = grid.position(cell);
    const Point normal = shape.normal(here);
    const double clearance = -shape.depth(here);
    for (int q = 1; q < directions_in(grid.dimensions); ++q) {
      const Cell step = step_of(q, grid.dimensions);
      const Point there = grid.position(moved(cell, step));
      if (!mesh.carries_flow(moved(cell, step))) {
        ++links[1];
      } else if (dot(normal, direction_of(there - here)) < -0.7 &&
                 clearance - shape.depth(there) < norm(there - here) &&
                 dot(normal, shape.normal(there)) < -0.7) {
        ++links[0];
      }
    }
  });
  world::sum(links.item, 2);
  if (links[0] <= 0.005 * links[1]) return {};
  return "a solid is too thin for the grid in places, so that fluid passes through it there; use "
         "enough cells that it is at least two of them thick";
}

}  // namespace menisca
