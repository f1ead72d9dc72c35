#pragma once

#include <memory>
#include <menisca/detail/boundary/conditions/side.hpp>
#include <menisca/detail/boundary/geometry/patches.hpp>
#include <menisca/detail/boundary/solids/solids.hpp>
#include <menisca/detail/core/parameters/timetable.hpp>
#include <menisca/detail/physics/contract/body.hpp>
#include <menisca/detail/physics/contract/domain.hpp>
#include <menisca/detail/physics/contract/given_state.hpp>
#include <menisca/detail/physics/laws/fluids.hpp>
#include <optional>
#include <vector>

namespace menisca {

class WallDeclaration;

/// What stands in the box, whichever method moves it.
struct Scene {
  Domain domain;
  Grid grid;
  Sides sides;
  std::vector<Patch> patches;
  std::shared_ptr<const Solids> solids;  ///< null if there are none
  std::optional<Fluids> fluids;          ///< if a module solves for their flow

  Phase background = Phase::gas;
  std::vector<Body> bodies;
  std::optional<GivenState> given_state;
  Point initial_velocity{};
  bool starts_steady = false;  ///< whether the sides' own steady flow adds to that
  /// False for a first state of smooth fields, which has no interface to resolve or to measure.
  bool starts_from_bodies = true;

  /// The walls that wet. A face's material is an index into `materials`.
  std::vector<Surface> surfaces;
  std::vector<std::shared_ptr<const WallDeclaration>> materials;
  /// Where angles and widths are measured: a wetting side that a drop starts on, or else any. The
  /// bottom comes first.
  std::optional<Wall> measured_side;

  /// The values that change in time. While a Setting is made, the scene has the largest of each.
  Timetables timetables;
  /// Sets those of the fluids and the sides. Returns whether a side's velocity has changed.
  bool move_to(double time);
  /// What a body's needle adds at a time.
  double flow_rate_of(std::size_t body, double time) const;
  bool has_doses() const;

  /// Whether the background or a body has a first velocity.
  bool has_stated_motion() const;
  bool starts_moving() const { return has_stated_motion() || given_speed() > 0; }
  /// The scales of a GivenState: 0 and none without one.
  double given_speed() const;
  std::optional<double> given_radius() const;
  /// Of the sides of the box, and of patches.
  bool has_slip() const;
  /// Of each side with friction, each patch and each solid.
  std::vector<double> slip_lengths() const;
  /// Whether any wall or solid holds the fluid back.
  bool has_friction() const { return solids || menisca::has_friction(sides); }
  /// Whether it has neither solids nor patches, so that one fluid feels the same everywhere.
  bool is_plain() const { return !solids && patches.empty(); }
  /// Whether any wall has it.
  bool has_hysteresis() const;
  /// Whether a side, or a force along a periodic axis, goes on feeding the flow.
  bool is_fed() const;
  /// Whether a side is a wall, and neither periodic, nor open, nor the axis.
  bool is_wall(Wall side) const;
  /// Whether fluid crosses a side: it is open, or the box moves along its normal.
  bool lets_through(Wall side) const {
    return sides[side].is_open() || (domain.follows && axis_of(side) == 1 && !grid.periodic[1]);
  }
  /// Whether a body is round, no denser than what is around it, and clear of all that wets.
  bool is_free_bubble(const Body& body) const;
  /// +1 if the bodies are liquid in gas, and -1 if they are gas in liquid.
  double body_sign() const { return background == Phase::gas ? 1 : -1; }
  /// The size of the first body, or else the box's height.
  double characteristic_length() const;
  /// The highest between two facing walls.
  double shear_rate() const;
  /// That of all solids, or null if there are none or nothing wets them.
  const Surface* solid_surface() const {
    return surfaces.empty() || surfaces.back().side ? nullptr : &surfaces.back();
  }
  /// That of `measured_side`, or null.
  const Surface* measured_surface() const;
};

/// "sides.bottom"
std::string section_of(Wall side);
/// "body.1" for the first, which has the index 0.
std::string section_of_body(std::size_t index);

/// Refuses forces that break the box's symmetry.
void check_forces(const Scene& scene);

/// Refuses a velocity towards a wall, for fluid that fills the box from wall to wall.
void check_stream(const std::string& what, const Point& velocity, const Scene& scene);

}  // namespace menisca
