file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
menisca_library(physics ${sources})
target_link_libraries(menisca_physics PUBLIC Menisca::boundary PRIVATE Kokkos::kokkoskernels)
