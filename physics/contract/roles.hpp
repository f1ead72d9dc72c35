#pragma once

#include <functional>
#include <menisca/detail/core/fields/handle.hpp>
#include <menisca/detail/core/schedule/level_band.hpp>
#include <menisca/detail/physics/laws/constraint.hpp>
#include <menisca/detail/physics/laws/fluids.hpp>
#include <menisca/detail/physics/laws/free_energy.hpp>
#include <optional>
#include <set>

namespace menisca {

class Registry;
class WallDeclaration;

// Modules know of each other only what the roles promise. A promise that not every module makes is
// optional, and a module that needs it asks for the promise, never for the module.

/// The place that a module fills. A case has at most one module in each of the first three, and one
/// wall law for each material.
enum class ModuleRole { flow, phase, surfactant, none, wall_law };
using ModuleRoles = std::set<ModuleRole>;

inline const char* name_of(ModuleRole role) {
  constexpr const char* names[] = {"flow", "phase field", "surfactant", "none", "wall law"};
  return names[static_cast<int>(role)];
}

/// That of all fields on the staggered grid, so that one Site serves them all. A height needs it.
inline constexpr int staggered_margin = 6;

/// What a flow on faces promises a sharp interface, from Substep::load on. The velocity has next to
/// no divergence, and in one step no cell loses over half of its volume. Its ghosts are filled.
struct StaggeredFlow {
  static constexpr FaceHandle velocity{"face_velocity", "m s-1", staggered_margin};
  /// Among solids: what they leave of each cell and face. The velocity is then the flux through a
  /// face over its whole area.
  static constexpr ScalarHandle fluid_share{"fluid_share", "1", staggered_margin};
  static constexpr FaceHandle aperture{"aperture", "1", staggered_margin};
  /// That of a box which follows its bodies along y, and how far it has come.
  static constexpr NumberHandle box_speed{"box_speed"}, box_y{"box_y"};
  /// The share of a cell's volume that the flow may make or lose, until its next step puts that
  /// right.
  static constexpr double volume_error = is_single ? 3e-6 : 1e-7;
};

struct FlowRole {
  static constexpr VectorHandle velocity{"velocity", "m s-1"};
  /// Only a flow that is solved for has these.
  static constexpr ScalarHandle pressure{"pressure", "Pa"}, density{"density", "kg m-3"};

  /// The speed that the sides, the first state, gravity or tension can be expected to drive.
  double characteristic_velocity = 0;
  std::optional<Point> uniform_velocity;  ///< if the flow is known to be just that
  /// Whether it carries scalars corrected to fourth order, and the phase field as u . grad phi.
  bool is_fourth_order = false;
  bool is_staggered = false;    ///< see StaggeredFlow
  bool takes_any_step = false;  ///< whether a step that changes all the time costs it nothing
  /// Whether it only leads the shape to its equilibrium, on a way of its own. See Hold.
  bool is_quasi_static = false;

  // As in Fluids; each is 0 if no force moves them.
  Point weight_contrast{};
  double atwood_number = 0, mean_density = 0;
};

/// How many passes a quasi-static flow has taken.
inline constexpr NumberHandle relaxation_passes{"relaxation_passes"};

/// A scalar that keeps its integral. The amounts are those of a ScalarBudget.
struct ScalarHandles {
  ScalarHandle value, stored, potential;
  ScalarHandle fourth_order;  ///< if the flow asks for it
  NumberHandle multiplier, correction, amount, entered;
};

inline constexpr ScalarHandles phase_scalar{
    {"phi"},           {"phi_stored"},     {"mu_phi", "Pa"},
    {"phi_sharpened"}, {"phi_multiplier"}, {"phi_correction"},
    {"phi_amount"},    {"phi_entered"}};
inline constexpr ScalarHandles surfactant_scalar{
    {"psi"},           {"psi_stored"},     {"mu_psi", "Pa"},
    {"psi_sharpened"}, {"psi_multiplier"}, {"psi_correction"},
    {"psi_amount"},    {"psi_entered"}};

/// Where the interface lies, for those who work along it.
struct InterfaceGeometry {
  ScalarHandle distance{"distance"};  ///< in cells, and positive in the liquid
  VectorHandle normal{"normal"};
};

/// What a sharp interface promises. It moves in Substep::sources, and leaves the ghosts of these
/// filled.
struct SharpInterface {
  /// Of the fluid in a cell. Its window holds the bodies, and four cells around them.
  static constexpr ScalarHandle share{"liquid_share", "1", staggered_margin};
  /// The liquid that has crossed each face in this step, in cells times their RadialWeight. It is
  /// set up to a cell beyond that window.
  static constexpr FaceHandle flux{"liquid_flux", "1", staggered_margin};
  static constexpr FaceHandle force{"capillary_force", "N m-3", staggered_margin};
  /// For observers: in cells, positive in the liquid, and constant from the second cell on.
  static constexpr ScalarHandle distance{"distance"};

  /// Beside the walls that wet: the distance to the contact line along them, and its gradient.
  static constexpr InterfaceGeometry line{{"line_distance"}, {"line_normal"}};
  /// At the same nodes, for observers and with a SharpSurface: the share of their walls that the
  /// liquid covers.
  static constexpr ScalarHandle wetted{"wetted_share"};

  /// A cell counts as pure if it holds less than this of the other phase.
  static constexpr Real trace = 10 * StaggeredFlow::volume_error;

  /// The share without such a trace, in a cell of which `fluid` is open.
  MENISCA_POINTWISE static Real purified(Real share, Real fluid) {
    const Real nearest = share > 0.5F ? 1 : 0;
    return fluid * magnitude(share - nearest) > trace ? clamp(share, 0, 1) : nearest;
  }

  /// The flow's error in a body's volume stays in the shares of its cells. This is what a cell
  /// holds too much, and what the flow is to expel. `body_share` is 1 for drops, and 0 for bubbles.
  MENISCA_POINTWISE static Real surplus(Real share, Real fluid, Real body_share) {
    const Real excess = fluid * (2 * body_share - 1) * (share - body_share);
    return excess > -trace ? excess : 0;
  }
};

/// How a sharp interface takes up volume that is made or lost. It clears the velocity in
/// Substep::load, and others add to that before it moves. The interface then moves by this velocity
/// too, and a divergence makes the phase that fills most of the cell.
struct VolumeTransfer {
  static constexpr FaceHandle velocity{"transfer_velocity", "m s-1", staggered_margin};
  /// The liquid that this step has made, in cells times their RadialWeight.
  static constexpr ScalarHandle made{"liquid_made", "1", staggered_margin};
  /// If the scene has doses, the flow gives the part of that which has come as a solution.
  static constexpr ScalarHandle dosed{"liquid_dosed", "1", staggered_margin};
  /// What all steps have added to the liquid, in units of Grid::cell_volume.
  static constexpr NumberHandle total{"liquid_made_in_all"};

  /// Whether SharpInterface::wetted is needed from Substep::potentials on.
  bool needs_wetted = false;
};

/// What a sharp interface promises a surfactant that sets its tension, from Substep::surfaces on
/// and the first three for observers too. Those have one layer of ghosts, as has the compliance.
/// All but the first two mean something only where there is area.
struct SharpSurface {
  /// In cells times their RadialWeight. It lies in the cut cells and in those beside them.
  static constexpr ScalarHandle area{"interface_area", "1", staggered_margin};
  /// By a Smoothing.
  static constexpr ScalarHandle smoothed_area{"smoothed_area", "1", staggered_margin};
  static constexpr VectorHandle normal{"interface_normal", "1", staggered_margin};
  /// That of the faces on which Marangoni's force acts. They lie within the more viscous fluid, so
  /// the surface itself is faster by `compliance` times the tension's rise over a cell.
  static constexpr VectorHandle velocity{"interface_velocity", "m s-1", staggered_margin};
  static constexpr ScalarHandle compliance{"interface_compliance", "Pa-1 s-1", staggered_margin};
  /// The area that has crossed a face in this step, if the surface has moved a cell along its axis.
  static constexpr FaceHandle breadth{"interface_breadth", "1", staggered_margin};
};

/// What the phase field promises beside its `phase_scalar`. The capillary force is
/// (mu_phi - multiplier h') grad phi.
struct Interface {
  double sigma = 0, epsilon = 0, mobility = 0;
  /// Integrates the bulk's free energy over the observed fields.
  std::function<double(Registry&, const FreeEnergy&)> integrate_energy = nullptr;
  /// Whether that energy is the one in Roles. The flat layers and the equilibrium solver need it.
  bool has_standard_energy = true;
  /// The released way to make the next three promises at once.
  bool forces_by_curvature = false;

  /// Whether phi descends that energy. If so, walls and surfactant act by adding to its potential.
  /// If not, it only moves with the fluid, and imposes the angles that the walls give.
  bool relaxes = true;
  /// Whether the pressure carries Laplace's jump. If not, the multiplier does.
  bool has_pressure_jump = false;
  std::optional<InterfaceGeometry> geometry = {};
  /// See SharpInterface. Then phi is twice the liquid's share less 1, and it has no potential.
  bool is_sharp = false;

  /// The flow need not look for a force where this field lies outside `active_levels`. A phase
  /// field may own it, and then sets it in Substep::sources.
  static constexpr ScalarHandle unrest{"phi_unrest"};
};

/// Outside this range of the unrest, phi rests at a bulk value at the node and at its neighbours,
/// and nothing drives it.
inline constexpr LevelRange active_levels{is_single ? least_departure : 1e-12,
                                          std::numeric_limits<Real>::infinity()};

/// What a surfactant that sets the tension itself promises. Under a diffuse interface it scales
/// mu_phi, and the flow adds the Marangoni force. A sharp one takes the tension into its own force,
/// and needs it with a staggered_margin and one layer of ghosts. Each function takes the
/// `concentration` with which the surfaces are in equilibrium.
struct LoweredTension {
  /// The arguments of young_cosine().
  static constexpr ScalarHandle tension_share{"tension_share"}, spreading_share{"spreading_share"};
  static constexpr NumberHandle resting_concentration{"resting_concentration"};

  /// The levels of phi that bear surfactant. Sound stirs phi in the liquid, so it ends sooner
  /// there.
  MENISCA_POINTWISE static constexpr LevelRange band() {
    return {10 * least_departure - 1, 1 - 5e-4};
  }

  double first_concentration = 0;
  std::function<double(double concentration)> sigma;
  /// In degrees through the liquid.
  std::function<double(double concentration, const WallDeclaration&)> angle;
  bool has_held_slope = false;  ///< whether a reservoir keeps up a gradient of the tension
  /// How much stiffer than a sharp interface's own capillary waves its Marangoni waves can be.
  double wave_stiffness = 1;
};

/// A surfactant makes one of the first two promises. Messages and measurements call the bulk value
/// of its scalar psi_bulk, and the gradient's coefficient lambda_s.
struct SurfactantRole {
  std::optional<ScalarHandles> scalar;  ///< if it is a part of the free energy
  std::optional<LoweredTension> tension;
  double mobility = 0;
  double diffusion_speed = 0;  ///< across the interface's thickness
  /// The scalar's least value, if that is not the bulk's. It bounds the step.
  std::optional<double> leanest;
};

/// How the walls' angles differ from the clean ones, at the nodes beside them. A face then has the
/// cosine `cosine + friction * range + shift * response`; see WettedFace.
struct AngleChanges {
  ScalarHandle friction, shift;

  explicit AngleChanges(int margin = 0)
      : friction{"wall_friction", "1", margin}, shift{"wall_cosine_shift", "1", margin} {}
};

/// At those nodes, for observers: how fast the liquid advances over the wall.
inline constexpr ScalarHandle line_speed{"line_speed", "m s-1"};

/// What the modules of a case have published.
struct Roles {
  FlowRole flow;
  std::optional<Interface> phase;
  SurfactantRole surfactant;
  std::optional<AngleChanges> angle_changes;
  std::optional<VolumeTransfer> transfer;

  FreeEnergy energy;      ///< to which the phase field and the surfactant each add their part
  Constraint constraint;  ///< the phase field's

  bool has_pressure_jump() const { return phase && phase->has_pressure_jump; }
  bool is_sharp() const { return phase && phase->is_sharp; }
  bool imposes_angles() const { return phase && !phase->relaxes; }
  /// Of a phase field that does.
  InterfaceGeometry geometry_at_walls() const {
    return is_sharp() ? SharpInterface::line : phase->geometry.value();
  }

  /// Has the registry refuse, by its name, a promised field that no module owns.
  void expect_promises(Registry& registry) const;
};

}  // namespace menisca
