list(APPEND CMAKE_PREFIX_PATH ${menisca_kokkos})
# Kokkos would otherwise put its own launcher before every compiler call, ccache included.
find_package(Kokkos QUIET COMPONENTS separable_compilation)
if(NOT Kokkos_FOUND)
  message(FATAL_ERROR "Kokkos was not found. Run tools/setup, or set Kokkos_ROOT to your own.")
endif()
message(STATUS "Kokkos ${Kokkos_VERSION} from ${Kokkos_DIR}")
find_package(KokkosKernels REQUIRED)
include("${CMAKE_CURRENT_LIST_DIR}/libraries.cmake")

if(MENISCA_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
endif()
