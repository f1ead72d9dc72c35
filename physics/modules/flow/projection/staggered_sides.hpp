#pragma once

#include <menisca/detail/boundary/conditions/openings.hpp>
#include <menisca/detail/core/fields/margins.hpp>
#include <menisca/detail/core/fields/registry.hpp>
#include <menisca/detail/physics/contract/roles.hpp>
#include <menisca/detail/physics/contract/scene.hpp>

namespace menisca {

inline constexpr const char* projection_owner = "projection";

/// What the sides of the box do to a flow on faces.
class StaggeredSides {
 public:
  StaggeredSides(Registry& registry, const Scene& scene);

  const Layout& layout() const { return layout_; }
  const Margins& margins() const { return margins_; }
  /// Those with a stated pressure.
  const AtEnds<bool>& are_open() const { return are_open_; }
  /// The faces whose velocity no side imposes, and no other rank holds.
  Sites free_faces(int axis) const;
  /// The pressure is kept relative to this, so that one atmosphere does not cost it digits.
  double gauge() const { return gauge_; }

  void start() { openings_.list_faces(block_, scene_.solids.get()); }
  void follow_scene() { openings_.follow(scene_.sides); }
  /// Sets the faces on walls and inlets, and those that store_far_faces() has kept.
  void impose(Field& velocity) const;
  /// The last faces of the box lie among the ghosts, which no checkpoint holds. So those on an open
  /// side are kept in a field.
  void store_far_faces(const Field& velocity, Field& change) const;
  /// Gives them the velocity of the faces before them.
  void extend_to_far_faces(Field& velocity) const;

  void fill_velocity(const Array<Real*, 3>& velocity) const;
  /// What the ghosts of a component are, or without the sides' speeds those of its change.
  Margins::Mirrors mirrors_of(int component, bool with_speeds) const;
  /// For what a projection adds to the pressure, which is 0 on the open sides.
  void fill_impulse(Real* impulse) const;
  /// `backflow` is the speed beyond which inflow pays for its kinetic energy.
  void fill_pressure(Field& pressure, const Field& velocity, const Field& specific_volume,
                     double backflow) const;

 private:
  template <class Visit>
  void for_each_far_side(const Visit& visit) const;

  const Scene& scene_;
  Block block_;
  Layout layout_;
  Margins margins_;
  Openings openings_;
  AtEnds<bool> are_open_{};
  double gauge_ = 0;
  Field* far_faces_ = nullptr;
};

inline constexpr FaceHandle face_velocity_change{"face_velocity_change", "m s-1", staggered_margin};
inline constexpr ScalarHandle gauge_pressure{"gauge_pressure", "Pa", staggered_margin};
inline constexpr ScalarHandle projection_work{"projection_work", "1", staggered_margin};
inline constexpr FieldHandle<Shape::vector> far_face_velocity{"far_face_velocity", "m s-1",
                                                              staggered_margin};

}  // namespace menisca
