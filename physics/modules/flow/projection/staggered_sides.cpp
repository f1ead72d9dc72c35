#include <menisca/detail/core/grid/site_algebra.hpp>
#include <menisca/detail/core/grid/site_loops.hpp>
#include <menisca/detail/physics/modules/flow/projection/staggered_sides.hpp>

namespace menisca {
namespace staggered_side_kernels {

struct SetInlet {
  Real* faces;
  Block block;
  Layout layout;
  Real inward;

  MENISCA_POINTWISE void operator()(const OpenFace& face) const {
    faces[layout.at(moved(block.cell(face.node), block.origin, -1))] = inward * face.imposed;
  }
};

/// Along the side, the pressure is that of its phase at rest. Fast inflow would bring kinetic
/// energy without bound, so it pays for that from its pressure, after Dong, Karniadakis and
/// Chryssostomidis (2014).
struct SetGhostPressure {
  Real* pressure;
  const Real *velocity, *specific_volume;  ///< on the side's faces
  Index outward;
  Vector<3> rise;
  Real at_first_site, inward, backflow;

  MENISCA_POINTWISE void operator()(Site site) const {
    const Real toll = larger(square(larger(inward * velocity[site.at], 0)) - square(backflow), 0) /
                      larger(2 * specific_volume[site.at], 1e-30F);
    const Real stated = at_first_site + rise[0] * site.x + rise[1] * site.y + rise[2] * site.z;
    pressure[site.at + outward] = 2 * (stated - toll) - pressure[site.at];
  }
};

}  // namespace staggered_side_kernels

StaggeredSides::StaggeredSides(Registry& registry, const Scene& scene)
    : scene_(scene),
      block_(registry.block()),
      layout_(scene.grid.dimensions, block_.size, staggered_margin, registry.execution()),
      margins_(layout_, registry.decomposition()),
      openings_(scene.sides) {
  for (const Opening& opening : openings_) {
    if (opening.is_inlet()) continue;
    are_open_[axis_of(opening.wall)][is_high(opening.wall) ? 1 : 0] = true;
    gauge_ = opening.side.pressure;
    if (is_high(opening.wall) && far_faces_ == nullptr)
      far_faces_ = &registry.own(projection_owner, far_face_velocity, Role::state);
  }
}

Sites StaggeredSides::free_faces(int axis) const {
  return layout_.cells().with(
      axis, margins_.is_side(axis, 0) && !are_open_[axis][0] ? 1 : 0,
      layout_.size[axis] + (margins_.is_side(axis, 1) && are_open_[axis][1] ? 1 : 0));
}

template <class Visit>
void StaggeredSides::for_each_far_side(const Visit& visit) const {
  for (int axis = 0; axis < layout_.dimensions; ++axis) {
    if (are_open_[axis][1])
      visit(axis, [&](const Real* from, Real* to, Real factor = 1) {
        for_each_site("far faces", margins_.side(axis, 1, true), CopySites{from, to, factor});
      });
  }
}

void StaggeredSides::impose(Field& velocity) const {
  using namespace staggered_side_kernels;
  for (int axis = 0; axis < layout_.dimensions; ++axis) {
    for (int end = 0; end < 2; ++end) {
      if (!are_open_[axis][end])
        for_each_site("close", margins_.side(axis, end, true),
                      CopySites{velocity.data(axis), velocity.data(axis), 0});
    }
  }
  for (const Opening& opening : openings_) {
    const int axis = axis_of(opening.wall);
    Real* const faces = velocity.data(axis) + (is_high(opening.wall) ? layout_.stride[axis] : 0);
    if (opening.is_inlet())
      launch("inlet", opening.faces.all(),
             SetInlet{faces, block_, layout_, static_cast<Real>(inward_sign(opening.wall))});
  }
  for_each_far_side([&](int axis, const auto& assign) {
    assign(far_faces_->data(axis) - layout_.stride[axis], velocity.data(axis));
  });
}

void StaggeredSides::store_far_faces(const Field& velocity, Field& change) const {
  for_each_far_side([&](int axis, const auto& assign) {
    assign(velocity.data(axis), far_faces_->data(axis) - layout_.stride[axis]);
    assign(change.data(axis), change.data(axis), 0);
  });
}

void StaggeredSides::extend_to_far_faces(Field& velocity) const {
  for_each_far_side([&](int axis, const auto& assign) {
    assign(velocity.data(axis) - layout_.stride[axis], velocity.data(axis));
  });
}

Margins::Mirrors StaggeredSides::mirrors_of(int component, bool with_speeds) const {
  Margins::Mirrors mirrors;
  for (const Wall wall : all_walls) {
    const Side& side = scene_.sides[wall];
    Mirror& mirror = mirrors[axis_of(wall)][is_high(wall) ? 1 : 0].emplace();
    if (axis_of(wall) == component) {
      mirror = {side.is_open() ? 1.0 : -1.0, 0, true};
    } else if (side.has_friction() || side.kind == Side::Kind::inlet) {
      // Navier's condition, half a cell from the ghost.
      const double slip = side.slip_length / scene_.grid.spacing;
      mirror.factor = (slip - 0.5) / (slip + 0.5);
      mirror.offset = with_speeds ? (1 - mirror.factor) * side.velocity[component] : 0;
    }
  }
  return mirrors;
}

void StaggeredSides::fill_velocity(const Array<Real*, 3>& velocity) const {
  for (int axis = 0; axis < layout_.dimensions; ++axis)
    margins_.fill(velocity[axis], 3, mirrors_of(axis, true));
}

void StaggeredSides::fill_impulse(Real* impulse) const {
  Margins::Mirrors mirrors;
  for (int axis = 0; axis < layout_.dimensions; ++axis) {
    for (int end = 0; end < 2; ++end) {
      if (are_open_[axis][end]) mirrors[axis][end] = Mirror{-1};
    }
  }
  margins_.fill(impulse, 1, mirrors);
}

void StaggeredSides::fill_pressure(Field& pressure, const Field& velocity,
                                   const Field& specific_volume, double backflow) const {
  margins_.fill(pressure.data(), 1);
  const Grid& grid = scene_.grid;
  for (const Opening& opening : openings_) {
    if (opening.is_inlet()) continue;
    const Wall wall = opening.wall;
    const int across = axis_of(wall);
    const Fluids fluids = scene_.fluids.value_or(Fluids{});
    Point weight = fluids.of(opening.side.phase.value_or(Phase::liquid)).density * fluids.gravity;
    for (int axis = 0; axis < 3; ++axis)
      weight[axis] = grid.periodic[axis] || axis == across ? 0 : weight[axis];
    const Index to_face = is_high(wall) ? layout_.stride[across] : 0;
    for_each_site(
        "side's pressure", margins_.side(across, is_high(wall) ? 1 : 0, false),
        staggered_side_kernels::SetGhostPressure{
            pressure.data(), velocity.data(across) + to_face,
            specific_volume.data(across) + to_face, -inward_sign(wall) * layout_.stride[across],
            leading<3>(grid.spacing * weight),
            static_cast<Real>(opening.side.pressure - gauge_ +
                              dot(weight, grid.position(block_.origin) - middle_of(wall, grid))),
            static_cast<Real>(inward_sign(wall)), static_cast<Real>(backflow)});
  }
}

}  // namespace menisca
