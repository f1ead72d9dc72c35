#pragma once

#include <menisca/detail/boundary/geometry/sampled/closed_mesh.hpp>
#include <menisca/detail/boundary/geometry/sampled/sampled_shape.hpp>

namespace menisca {

/// In two dimensions, that of the mesh's section half way along its z.
PlacedShape place_mesh(const ClosedMesh& mesh, const SampledShape& shape, const Grid& grid);

}  // namespace menisca
