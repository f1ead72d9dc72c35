file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
menisca_library(boundary ${sources})
target_link_libraries(menisca_boundary PUBLIC Menisca::core)

menisca_single_twin(menisca_boundary menisca_boundary_single)
