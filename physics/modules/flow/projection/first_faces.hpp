#pragma once

#include <functional>
#include <menisca/detail/physics/modules/flow/projection/staggered_sides.hpp>

namespace menisca {

/// Sets a field on faces from both sides of each, as a state that is given cell by cell jumps
/// there.
void assign_to_faces(Field& field, const StaggeredSides& sides,
                     const std::function<double(const Point&, int axis)>& value);

/// Makes a rigid body so much heavier than the heaviest fluid that it loses next to none of its
/// velocity to the fluid that it sets moving. `scratch` is a field on faces.
void stiffen(Field& specific_volume, const StaggeredSides& sides,
             const std::function<double(const Point&)>& rigidity, double heaviest, Field& scratch);

}  // namespace menisca
