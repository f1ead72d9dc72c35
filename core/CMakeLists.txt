file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
if(MPI_FOUND)
  list(FILTER sources EXCLUDE REGEX "/world_single.cpp$")
else()
  list(FILTER sources EXCLUDE REGEX "/world_mpi.cpp$")
endif()
menisca_library(core ${sources})
target_link_libraries(menisca_core PUBLIC menisca_options Kokkos::kokkos fmt::fmt
                      PRIVATE Threads::Threads "$<BUILD_INTERFACE:Eigen3::Eigen>" "${MENISCA_UDUNITS_LIBRARY}")
target_include_directories(menisca_core SYSTEM PRIVATE "${MENISCA_UDUNITS_HEADERS}")
target_compile_definitions(menisca_core PRIVATE MENISCA_VERSION="${PROJECT_VERSION}")
if(MPI_FOUND)
  target_link_libraries(menisca_core PRIVATE MPI::MPI_CXX)
endif()

menisca_host_only(math/linear_solve.cpp)
# Its systems are tiny, and Eigen's own vector code is slow to compile.
set_source_files_properties(math/linear_solve.cpp PROPERTIES COMPILE_DEFINITIONS
                            "EIGEN_DONT_VECTORIZE;EIGEN_DONT_PARALLELIZE")

menisca_single_twin(menisca_core menisca_core_single)
