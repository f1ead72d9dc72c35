file(GLOB sources CONFIGURE_DEPENDS common/*.cpp)
menisca_library(apps ${sources})
target_link_libraries(menisca_apps PUBLIC Menisca::physics Menisca::io
                      PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus)

set_target_properties(menisca_apps PROPERTIES UNITY_BUILD_BATCH_SIZE 8)
set_source_files_properties(common/toml_tree.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(Kokkos_CXX_COMPILER_ID STREQUAL NVIDIA)
  set_source_files_properties(common/toml_tree.cpp PROPERTIES COMPILE_OPTIONS --host-only)
endif()

# All of Menisca under one name.
add_library(menisca INTERFACE)
add_library(Menisca::menisca ALIAS menisca)
target_link_libraries(menisca INTERFACE Menisca::apps)
install(TARGETS menisca EXPORT Menisca)

if(MENISCA_PROGRAMS)
  foreach(app manufactured ellipse static-droplet spreading surfactant-wetting shear case benchmark)
    string(REPLACE - _ source ${app})
    add_executable(menisca-${app} ${source}.cpp)
    target_link_libraries(menisca-${app} PRIVATE Menisca::menisca)
    target_compile_options(menisca-${app} PRIVATE ${menisca_warnings})
    install(TARGETS menisca-${app})
    list(APPEND programs menisca-${app})
  endforeach()
  add_custom_target(menisca-programs DEPENDS ${programs})
endif()

# Programs look for the figure scripts beside themselves, in the build tree as when installed.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/menisca")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/tools/figures" "${PROJECT_BINARY_DIR}/share/menisca/figures" SYMBOLIC)
