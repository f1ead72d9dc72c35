#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <menisca/detail/boundary/geometry/sampled/closed_mesh.hpp>
#include <menisca/detail/core/parameters/bounds.hpp>

namespace menisca {

namespace {

/// Of a hole that is closed, over the area of the mesh.
constexpr double largest_hole = 0.25;

double area_of(const Triangle& triangle) {
  return norm(cross(triangle[1] - triangle[0], triangle[2] - triangle[0])) / 2;
}

Span span_of_all(const std::vector<Triangle>& triangles) {
  Point low = triangles.front()[0];
  Point high = low;
  for (const Triangle& triangle : triangles) {
    for (int i = 0; i < 9; ++i) {
      low[i % 3] = std::min(low[i % 3], triangle[i / 3][i % 3]);
      high[i % 3] = std::max(high[i % 3], triangle[i / 3][i % 3]);
    }
  }
  return {0.5 * (low + high), 0.5 * (high - low)};
}

/// For each corner of each triangle, the first that lies at the same place. Those that differ only
/// by a file's rounding are moved together.
std::vector<int> weld(std::vector<Triangle>& triangles, const Span& span) {
  constexpr double places = 1e6;  // either side of the middle, which fits into 21 bits
  const double per_length = places / std::max({span.reach[0], span.reach[1], span.reach[2]});
  std::vector<std::pair<std::uint64_t, int>> corners(3 * triangles.size());
  for (int i = 0; i < static_cast<int>(corners.size()); ++i) {
    std::uint64_t key = 0;
    for (int axis = 0; axis < 3; ++axis) {
      const double place = (triangles[i / 3][i % 3][axis] - span.middle[axis]) * per_length;
      key = key << 21U | static_cast<std::uint64_t>(std::llround(place + places));
    }
    corners[i] = {key, i};
  }
  std::sort(corners.begin(), corners.end());
  std::vector<int> firsts(corners.size());
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const int own = corners[i].second;
    const bool is_new = i == 0 || corners[i].first != corners[i - 1].first;
    const int first = firsts[own] = is_new ? own : firsts[corners[i - 1].second];
    triangles[own / 3][own % 3] = triangles[first / 3][first % 3];
  }
  return firsts;
}

struct Edges {
  std::vector<std::array<int, 2>> open;  ///< from and to, as their triangles have them
  bool are_oriented = true;
};

Edges edges_of(const std::vector<int>& corners) {
  std::vector<std::array<int, 3>> uses;  // the two ends in order, and the direction
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const int from = corners[i];
    const int to = corners[i - i % 3 + (i + 1) % 3];
    if (from != to) uses.push_back({std::min(from, to), std::max(from, to), from < to ? 1 : -1});
  }
  std::sort(uses.begin(), uses.end());
  Edges edges;
  for (auto use = uses.begin(); use != uses.end();) {
    const int low = (*use)[0];
    const int high = (*use)[1];
    int turns = 0;
    for (; use != uses.end() && (*use)[0] == low && (*use)[1] == high; ++use) turns += (*use)[2];
    if (turns % 2 != 0) edges.open.push_back({turns > 0 ? low : high, turns > 0 ? high : low});
    edges.are_oriented = edges.are_oriented && std::abs(turns) < 2;
  }
  return edges;
}

/// The open edges, in groups that hang together.
std::map<int, std::vector<std::array<int, 2>>> rims_of(const Edges& edges) {
  std::map<int, int> parents;
  const auto root_of = [&](int corner) {
    parents.emplace(corner, corner);
    while (parents[corner] != corner) corner = parents[corner] = parents[parents[corner]];
    return corner;
  };
  for (const auto& [from, to] : edges.open) parents[root_of(from)] = root_of(to);
  std::map<int, std::vector<std::array<int, 2>>> rims;
  for (const auto& edge : edges.open) rims[root_of(edge[0])].push_back(edge);
  return rims;
}

}  // namespace

ClosedMesh::ClosedMesh(std::vector<Triangle> given) : triangles(std::move(given)) {
  double area = 0;
  for (const Triangle& triangle : triangles) area += area_of(triangle);
  require_input(area > 0 && std::isfinite(area), "it has no triangle with an area");
  span = span_of_all(triangles);
  const Edges edges = edges_of(weld(triangles, span));
  is_oriented = edges.are_oriented;

  const auto place_of = [&](int corner) { return triangles[corner / 3][corner % 3]; };
  for (const auto& [root, rim] : rims_of(edges)) {
    Point middle{};
    std::map<int, int> turns;
    for (const auto& [from, to] : rim) {
      middle = middle + 0.5 / static_cast<double>(rim.size()) * (place_of(from) + place_of(to));
      ++turns[from];
      --turns[to];
    }
    double hole = 0;
    for (const auto& [from, to] : rim) {
      triangles.push_back({place_of(to), place_of(from), middle});
      hole += area_of(triangles.back()) / area;
      is_oriented = is_oriented && turns[from] == 0;
    }
    closed_share += hole;
    if (hole > 1e-9) ++closed_holes;  // the others are cracks between triangles
  }
  require_input(
      closed_share <= largest_hole,
      fmt::format(
          "it is an open sheet, and encloses no volume: closing its {} open edges would add "
          "{:.0f}% to its area, where a hole may add {:.0f}%; export it as a closed solid",
          edges.open.size(), 100 * closed_share, 100 * largest_hole));
}

}  // namespace menisca
