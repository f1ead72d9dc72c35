#pragma once

#include <menisca/detail/physics/modules/flow/projection/medium.hpp>
#include <menisca/detail/physics/modules/flow/projection/momentum.hpp>

namespace menisca {

/// The explicit change of the velocity in a step. Beyond the share's window there is one fluid, for
/// which the kernel takes half as long.
template <int Dimensions>
struct ExplicitChange {
  const Scene& scene;
  const StaggeredSides& sides;
  const Medium<Dimensions>& medium;
  const Field &velocity, &pressure, &share, &flux, &force;
  Field& drift;  ///< scratch
  Real background_share;

  struct Step {
    double span;      ///< the time for which the forces act
    double courant;   ///< the number of a unit of velocity, or 0 to leave advection out
    double diffuses;  ///< 1, or 0 to leave viscosity out
    Real box_speed;
    double liquid_share;  ///< of the whole box
  };

  void find(Field& change, const Step& step) const {
    for (int axis = 0; axis < Dimensions; ++axis) {
      const Sites faces = sides.free_faces(axis);
      const Real* const carried = medium.carried(velocity, axis);
      const Stress<Dimensions> stress = medium.stress_on(axis, velocity.along_axes());
      for_each_site(
          "drift", sides.layout().cells(1).with(axis, faces.begin[axis] - 1, faces.end[axis] + 1),
          FindDrift<Dimensions>{stress.axes, stress.velocity, box_velocity(stress.axes, step),
                                carried, drift.data(), static_cast<Real>(step.courant)});

      auto mixed = kernel(change, step, stress, carried, medium.density().gas);
      mixed.advection.specific_volume = medium.specific_volume().data(axis);
      mixed.capillary_force = force.along_axes()[axis];
      for_each_site("accelerate", faces.within(share.window()), mixed);

      const Real density = medium.density()(background_share);
      auto even =
          kernel(change, step, medium.even_stress_on(axis, velocity.along_axes(), background_share),
                 carried, density);
      even.advection.specific_volume = {1 / density};
      for (const Sites& slab : faces.outside(share.window()))
        for_each_site("accelerate one fluid", slab, even);
    }
  }

  static Vector<Dimensions> box_velocity(const LocalAxes<Dimensions>& axes, const Step& step) {
    return axes.in_turn(Vector<3>{0, step.box_speed, 0});
  }

  /// All but the specific volume and the capillary force.
  template <class Values>
  Accelerate<Dimensions, Values> kernel(Field& change, const Step& step,
                                        const Stress<Dimensions, Values>& stress,
                                        const Real* carried, Real density) const {
    const int axis = stress.axes.axis[0];
    const Fluids& fluids = *scene.fluids;
    const double borne =
        fluids.balance_weight && scene.grid.periodic[axis]
            ? medium.density()(static_cast<Real>(step.liquid_share)) * fluids.gravity[axis]
            : 0;
    return {stress,
            {stress.axes.in_turn(flux.along_axes()),
             box_velocity(stress.axes, step),
             carried,
             drift.data(),
             {},
             static_cast<Real>(step.courant * density),
             step.courant > 0 ? medium.density().contrast : 0},
            {},
            RadialWeight::of_faces(velocity.block(), axis),
            pressure.data(),
            change.data(axis),
            static_cast<Real>(step.span),
            static_cast<Real>(1 / scene.grid.spacing),
            static_cast<Real>(step.diffuses / square(scene.grid.spacing)),
            static_cast<Real>(fluids.gravity[axis]),
            static_cast<Real>(fluids.body_force[axis] - borne)};
  }
};

}  // namespace menisca
