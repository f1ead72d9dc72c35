#pragma once

// A module of your own: Declaration and Module, stages, stencils and the transport of a scalar.

#include <menisca/detail/core/fields/cut_stencil.hpp>
#include <menisca/detail/core/fields/transfer.hpp>
#include <menisca/detail/physics/model/contract/module.hpp>
#include <menisca/detail/physics/model/contract/wall_declaration.hpp>
#include <menisca/detail/physics/transport/conserved_scalar.hpp>
#include <menisca/detail/physics/transport/fast_transport.hpp>
