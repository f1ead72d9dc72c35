#include <menisca/detail/core/fields/transfer.hpp>
#include <menisca/detail/core/grid/site_loops.hpp>
#include <menisca/detail/physics/modules/flow/projection/first_faces.hpp>

namespace menisca {
namespace projection_kernels {

struct Stiffen {
  Real* specific_volume;
  const Real* rigidity;
  Real of_rigid;

  MENISCA_POINTWISE void operator()(Site site) const {
    specific_volume[site.at] = (1 - rigidity[site.at]) * specific_volume[site.at] + of_rigid;
  }
};

}  // namespace projection_kernels

void assign_to_faces(Field& field, const StaggeredSides& sides,
                     const std::function<double(const Point&, int axis)>& value) {
  const Grid& grid = field.block().grid;
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    assign(field, axis, [&](Point high) {
      Point low = high;
      high[axis] -= (0.5 - 1e-9) * grid.spacing;
      low[axis] -= (0.5 + 1e-9) * grid.spacing;
      if (low[axis] < 0 && grid.periodic[axis]) low[axis] += grid.length(axis);
      return (value(low, axis) + value(high, axis)) / 2;
    });
  }
  sides.extend_to_far_faces(field);
}

void stiffen(Field& specific_volume, const StaggeredSides& sides,
             const std::function<double(const Point&)>& rigidity, double heaviest, Field& scratch) {
  assign_to_faces(scratch, sides,
                  [&](const Point& point, int /*axis*/) { return rigidity(point); });
  for (int axis = 0; axis < sides.layout().dimensions; ++axis) {
    sides.margins().fill(scratch.data(axis), 1);
    for_each_site("stiffen", sides.layout().faces(axis),
                  projection_kernels::Stiffen{specific_volume.data(axis), scratch.data(axis),
                                              static_cast<Real>(1e-4 / heaviest)});
  }
}

}  // namespace menisca
