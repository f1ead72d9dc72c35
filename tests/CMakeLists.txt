find_package(Catch2 REQUIRED)

add_library(menisca_test_support OBJECT support/main.cpp support/fields.cpp)
target_include_directories(menisca_test_support PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(menisca_test_support PUBLIC Menisca::menisca Catch2::Catch2)
target_compile_options(menisca_test_support PUBLIC ${menisca_warnings})

target_compile_definitions(menisca_test_support PUBLIC MENISCA_CATCH=${Catch2_VERSION_MAJOR})
# Under the sanitizers, GCC finds fault with the standard library's regular expressions in Catch2.
if(MENISCA_CHECKED AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set_source_files_properties(support/main.cpp PROPERTIES COMPILE_OPTIONS -Wno-maybe-uninitialized)
endif()
if(Catch2_VERSION_MAJOR LESS 3)
  set(fail_if_empty --warn NoTests)
endif()

# menisca_tests(PROGRAM LABEL FILE...): builds the files into the program; each is one CTest test.
function(menisca_tests program label)
  if(NOT TARGET ${program})
    add_executable(${program})
    target_link_libraries(${program} PRIVATE menisca_test_support)
    menisca_precompile(${program})
    set_target_properties(${program} PROPERTIES UNITY_BUILD ${MENISCA_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  endif()
  foreach(file IN LISTS ARGN)
    target_sources(${program} PRIVATE ${file}_test.cpp)
    get_filename_component(name ${file} NAME)
    # Newer versions of Catch2 would shuffle the cases, with a new seed each time.
    add_test(NAME ${file} COMMAND ${program} "-#" "[#${name}_test]" --order decl --rng-seed 1
                                  ${fail_if_empty})
    set_tests_properties(${file} PROPERTIES LABELS ${label} ENVIRONMENT
      "OMP_NUM_THREADS=1;OMP_WAIT_POLICY=passive;MENISCA_SOURCE=${PROJECT_SOURCE_DIR}")
  endforeach()
endfunction()

# The quick tests also run under the sanitizers.
menisca_tests(menisca-quick-tests quick
  core/lattice core/scheduler core/decomposition core/machine core/solvers boundary/walls boundary/zones
  physics/variation physics/invariance physics/properties physics/measurements physics/bodies
  physics/checks physics/tensions physics/tracer physics/contract physics/clock sharp/geometry io/files io/checkpoint io/stl
  io/image io/tiff io/state_file range/extrapolation surfactant/tension_file surfactant/fits apps/case_file apps/library)
if(MENISCA_GUARDED)
  menisca_tests(menisca-quick-tests quick core/guard)
else()
  add_library(menisca_guard_test OBJECT EXCLUDE_FROM_ALL core/guard_test.cpp) # for the linter
  target_link_libraries(menisca_guard_test PRIVATE menisca_test_support)
endif()
target_link_libraries(menisca-quick-tests PRIVATE PkgConfig::MeniscaImages)
set_property(TEST physics/invariance core/scheduler core/solvers sharp/geometry PROPERTY ENVIRONMENT OMP_NUM_THREADS=3 OMP_WAIT_POLICY=passive
             "MENISCA_SOURCE=${PROJECT_SOURCE_DIR}")

menisca_tests(menisca-physics-tests physics
  physics/flow physics/moving physics/interface physics/equilibrium physics/angles)

# These wait on programs and libraries, and would take far longer to optimise than they run.
function(menisca_leave_unoptimised target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O0>)
  set_target_properties(${target} PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
endfunction()
menisca_leave_unoptimised(menisca_test_support)

if(MENISCA_PYTHON AND MENISCA_PROGRAMS)
  set(pytest "${Python_EXECUTABLE}" -B -m pytest -q "${CMAKE_CURRENT_SOURCE_DIR}/python")
  add_test(NAME python COMMAND ${pytest} -k "not precision")
  add_test(NAME precision/python COMMAND ${pytest} -k precision)
  set_tests_properties(python PROPERTIES LABELS python)
  set_tests_properties(precision/python PROPERTIES LABELS thorough)
  set_tests_properties(python precision/python PROPERTIES ENVIRONMENT
    "OMP_NUM_THREADS=1;PYTHONPATH=${PROJECT_BINARY_DIR}/python;MENISCA_PROGRAMS=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
endif()

if(MENISCA_PROGRAMS)
  menisca_tests(menisca-app-tests apps
    apps/wetting apps/benchmarks apps/three_dimensions apps/cases apps/moving_cases apps/sweep
    apps/restart apps/failures apps/reports
    channels/local_phase channels/open_sides channels/side_checks
    walls/patches walls/solid_flow walls/solid_cases
    surfactant/isotherms surfactant/transport surfactant/marangoni surfactant/layer surfactant/sharp_film

    range/right_values range/warnings range/converge sharp/drops sharp/channels sharp/runs
    sharp/wetting sharp/pores slow/quasi_static slow/evaporation slow/timetables)
  menisca_tests(menisca-app-tests thorough channels/axisymmetry walls/hysteresis walls/solid_wetting sharp/lines
    surfactant/sharp_marangoni)
  if(MENISCA_SINGLE_TWINS)
    menisca_tests(menisca-app-tests thorough precision/single)
  endif()
  set(long_tests apps/validation channels/tubes walls/solids_in_space surfactant/migration surfactant/full_films
    sharp/full_size sharp/full_wetting slow/experiments)
  menisca_tests(menisca-app-tests validation ${long_tests})
  set_tests_properties(${long_tests} PROPERTIES ENVIRONMENT "MENISCA_SOURCE=${PROJECT_SOURCE_DIR}" TIMEOUT 14400)
  if(MPI_FOUND)
    menisca_tests(menisca-app-tests thorough apps/ranks)
    set_property(TEST apps/ranks APPEND PROPERTY ENVIRONMENT "MENISCA_MPIRUN=${MPIEXEC_EXECUTABLE}")
    set_tests_properties(apps/ranks PROPERTIES PROCESSORS 2 TIMEOUT 600)
  endif()
  target_sources(menisca-app-tests PRIVATE support/programs.cpp support/analytic.cpp support/shapes.cpp)
  target_link_libraries(menisca-app-tests PRIVATE nlohmann_json::nlohmann_json)
  menisca_leave_unoptimised(menisca-app-tests)

  # What the tests need that are neither thorough nor of the packages: nothing in single precision.
  add_custom_target(menisca-usual-tests DEPENDS menisca-quick-tests menisca-physics-tests menisca-app-tests)
  add_dependencies(menisca-app-tests menisca-double-programs)
  if(MENISCA_PYTHON)
    add_dependencies(menisca-usual-tests _core)
  endif()

  # package/installed builds the examples against the package, and then runs these.
  target_sources(menisca-app-tests PRIVATE apps/examples_test.cpp)

  # For the linter; the examples are not built here.
  add_subdirectory("${PROJECT_SOURCE_DIR}/docs/developer/examples" examples EXCLUDE_FROM_ALL)

  foreach(check installed fetched python)
    add_test(NAME package/${check}
             COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/package/${check}.sh" "${PROJECT_BINARY_DIR}")
    set_tests_properties(package/${check} PROPERTIES LABELS package RUN_SERIAL ON TIMEOUT 3000)
  endforeach()
endif()
