#pragma once

namespace menisca {

// The precision is fixed when a program is compiled. So each app has a twin beside it, whose name
// ends in "-single".

/// With --single among the arguments, becomes that twin if there is one. Call it before MPI starts.
void turn_into_single_twin(int argc, char** argv);

/// Throws, and says where the twin is missing, unless this program is in single precision.
void require_single_precision();

}  // namespace menisca
