file(GLOB_RECURSE sources CONFIGURE_DEPENDS case/*.cpp run/*.cpp study/*.cpp cli/*.cpp compatibility/*.cpp)
list(FILTER sources EXCLUDE REGEX "_main.cpp$")
menisca_library(apps ${sources})
target_link_libraries(menisca_apps PUBLIC Menisca::physics Menisca::io
                      PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
set_target_properties(menisca_apps PROPERTIES UNITY_BUILD_BATCH_SIZE 10)

# The public interface, as <menisca/NAME.hpp>.
file(GLOB public_headers CONFIGURE_DEPENDS interface/*.hpp)
foreach(header IN LISTS public_headers)
  get_filename_component(name "${header}" NAME)
  file(CREATE_LINK "${header}" "${PROJECT_BINARY_DIR}/headers/apps/menisca/${name}" SYMBOLIC)
endforeach()
install(FILES ${public_headers} DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/menisca")

# All of Menisca under one name.
add_library(menisca INTERFACE)
add_library(Menisca::menisca ALIAS menisca)
target_link_libraries(menisca INTERFACE Menisca::apps)
install(TARGETS menisca EXPORT Menisca)

if(MENISCA_PROGRAMS)
  foreach(app manufactured ellipse static-droplet spreading surfactant-wetting shear case isotherm benchmark)
    string(REPLACE - _ source paper/${app})
    if(app MATCHES "^(case|isotherm)$")
      set(source cli/${app}_main)
    endif()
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
