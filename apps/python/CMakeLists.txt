execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

# The package can be imported from here without being installed.
set(package "${PROJECT_BINARY_DIR}/python/menisca")
file(MAKE_DIRECTORY "${package}")
file(GLOB files CONFIGURE_DEPENDS menisca/*.py menisca/*.toml menisca/*.conf)
set(folders "${PROJECT_SOURCE_DIR}/apps/cases" "${PROJECT_SOURCE_DIR}/tools/figures")
foreach(path IN LISTS files folders)
  get_filename_component(name "${path}" NAME)
  file(CREATE_LINK "${path}" "${package}/${name}" SYMBOLIC)
endforeach()
add_custom_target(menisca-python)

# Each precision is a module with its own Kokkos, so neither may show its symbols to the other.
function(menisca_python_module name)
  nanobind_add_module(${name} NB_DOMAIN menisca${name} NB_SUPPRESS_WARNINGS NOMINSIZE bindings.cpp)
  target_compile_definitions(${name} PRIVATE MENISCA_MODULE=${name})
  target_compile_options(${name} PRIVATE ${menisca_warnings})
  target_link_libraries(${name} PRIVATE ${ARGN})
  target_link_options(${name} PRIVATE LINKER:--exclude-libs,ALL)
  set_target_properties(${name} PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${package}")
  add_dependencies(menisca-python ${name})
  if(SKBUILD)
    install(TARGETS ${name} LIBRARY DESTINATION menisca COMPONENT python)
  endif()
endfunction()

menisca_python_module(_core ${app_libraries})
if(MENISCA_SINGLE_TWINS)
  list(TRANSFORM app_libraries REPLACE "^Menisca::(.*)$" "menisca_\\1_single")
  menisca_python_module(_core_single ${app_libraries})
  set_target_properties(_core_single PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endif()

if(SKBUILD)
  install(DIRECTORY ${folders} DESTINATION menisca COMPONENT python PATTERN __pycache__ EXCLUDE)
  find_path(MENISCA_UDUNITS_TABLES udunits2.xml PATHS ${CMAKE_PREFIX_PATH} ENV CMAKE_PREFIX_PATH /usr
            PATH_SUFFIXES share/xml/udunits share/udunits REQUIRED)
  install(DIRECTORY "${MENISCA_UDUNITS_TABLES}/" DESTINATION menisca/udunits COMPONENT python)
  file(WRITE "${package}/architecture" "${MENISCA_ARCH}")
  install(FILES "${package}/architecture" DESTINATION menisca COMPONENT python)
endif()
