include(CheckCXXCompilerFlag)

# Flags that kernels need, in users' modules too. None of them changes a result: this is not fast-math.
add_library(menisca_options INTERFACE)
set_target_properties(menisca_options PROPERTIES EXPORT_NAME options)
target_compile_features(menisca_options INTERFACE cxx_std_17)
set(menisca_warnings "")
if(Kokkos_DEVICES MATCHES "CUDA|HIP|SYCL|OPENMPTARGET|OPENACC")
  set(menisca_has_device ON)
  set(menisca_warnings -Wno-unknown-pragmas)
  if(Kokkos_CXX_COMPILER_ID STREQUAL NVIDIA)
    # nvcc would only warn of a kernel that calls a function of the host.
    target_compile_options(menisca_options INTERFACE "SHELL:--Werror cross-execution-space-call")
  endif()
else()
  foreach(flag -march=${MENISCA_ARCH} -mprefer-vector-width=512 -fopenmp-simd -fno-math-errno -fno-trapping-math)
    string(MAKE_C_IDENTIFIER "MENISCA_TAKES${flag}" takes)
    check_cxx_compiler_flag(${flag} ${takes})
    if(${takes})
      target_compile_options(menisca_options INTERFACE ${flag})
    endif()
  endforeach()
  if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
    # Observers' kernels branch, and need not be vectorised.
    target_compile_options(menisca_options INTERFACE -Wno-pass-failed)
  endif()
  if(MENISCA_WERROR)
    set(menisca_warnings -Wall -Wextra -Wno-missing-field-initializers -Wno-missing-braces -Werror)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # GCC would otherwise spend a twentieth of its time on collecting garbage, and as much on narrower
    # vectors for the ends of rows.
    add_compile_options(--param=ggc-min-heapsize=1000000 --param=vect-epilogues-nomask=0)
  endif()
endif()
if(MENISCA_GUARDED)
  set(MENISCA_CHECKED ON)
  target_compile_definitions(menisca_options INTERFACE MENISCA_GUARDED)
endif()
if(MENISCA_CHECKED)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  if(MENISCA_GUARDED)
    # These check every access once more, and would double the time of the build.
    list(APPEND sanitizers -fno-sanitize=null,alignment,pointer-overflow,object-size,vptr)
  endif()
  target_compile_definitions(menisca_options INTERFACE MENISCA_BOUNDS_CHECK _GLIBCXX_ASSERTIONS)
  target_compile_options(menisca_options INTERFACE ${sanitizers})
  target_link_options(menisca_options INTERFACE ${sanitizers})
endif()
install(TARGETS menisca_options EXPORT Menisca)

# Parameters are doubles, and kernels narrow them on purpose.
add_library(menisca_single_options INTERFACE)
target_compile_definitions(menisca_single_options INTERFACE MENISCA_SINGLE)
target_compile_options(menisca_single_options INTERFACE -Wno-narrowing)
if(Kokkos_CXX_COMPILER_ID STREQUAL NVIDIA)
  target_compile_options(menisca_single_options INTERFACE "SHELL:-Xcudafe --diag_suppress=2361,--diag_suppress=2362")
endif()

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

# What keeps released programs working: <menisca/released/...>, and a forwarding header for each one
# that has moved.
set(menisca_released "${PROJECT_SOURCE_DIR}/apps/api/released")
set(menisca_forwarders "${PROJECT_BINARY_DIR}/headers/released")
file(STRINGS "${menisca_released}/headers.txt" rows REGEX "^[a-z]")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${menisca_released}/headers.txt")
foreach(row IN LISTS rows)
  string(REGEX MATCH "^([^:]*):(.*)" row "${row}")
  set(path "${CMAKE_MATCH_1}")
  string(REGEX REPLACE " ([^ ]+)" "#include <menisca/\\1>\n" includes "${CMAKE_MATCH_2}")
  file(CONFIGURE OUTPUT "${menisca_forwarders}/moved/menisca/${path}" CONTENT "#pragma once\n${includes}")
endforeach()
file(MAKE_DIRECTORY "${menisca_forwarders}/kept/menisca")
file(CREATE_LINK "${menisca_released}" "${menisca_forwarders}/kept/menisca/released" SYMBOLIC)
target_include_directories(menisca_options INTERFACE "$<BUILD_INTERFACE:${menisca_forwarders}/moved>"
                           "$<BUILD_INTERFACE:${menisca_forwarders}/kept>")
install(DIRECTORY "${menisca_forwarders}/moved/menisca" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY "${menisca_released}" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/menisca"
        FILES_MATCHING PATTERN "*.hpp")

# For code that has no loop over nodes. It then compiles in little more than half the time.
set(menisca_light_optimisation "")
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT menisca_has_device)
  set(menisca_light_optimisation "$<$<CONFIG:Release>:-O1>")
endif()

# menisca_library(NAME SOURCE...): the present folder as Menisca::NAME. Its headers, and no other
# folder's, appear as <menisca/detail/NAME/...>, so an include against the dependencies does not compile.
function(menisca_library name)
  add_library(menisca_${name} STATIC ${ARGN})
  add_library(Menisca::${name} ALIAS menisca_${name})
  set_target_properties(menisca_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_compile_options(menisca_${name} PRIVATE ${menisca_warnings})
  set_target_properties(menisca_${name} PROPERTIES UNITY_BUILD ${MENISCA_UNITY} UNITY_BUILD_BATCH_SIZE 0)

  menisca_precompile(menisca_${name})

  set(root "${PROJECT_BINARY_DIR}/headers/${name}")
  file(MAKE_DIRECTORY "${root}/menisca/detail")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${root}/menisca/detail/${name}" SYMBOLIC)
  target_include_directories(menisca_${name} PUBLIC "$<BUILD_INTERFACE:${root}>"
                             "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")

  install(TARGETS menisca_${name} EXPORT Menisca)
  install(DIRECTORY ./ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/menisca/detail/${name}"
          FILES_MATCHING PATTERN "*.hpp" PATTERN cases EXCLUDE PATTERN api EXCLUDE
          PATTERN programs EXCLUDE PATTERN python EXCLUDE)
endfunction()

# menisca_precompile(TARGET): its sources take Kokkos, fmt and the standard library from a header that is
# parsed once for all targets.
function(menisca_precompile target)
  if(MENISCA_UNITY AND NOT menisca_has_device)
    target_precompile_headers(${target} REUSE_FROM menisca_precompiled)
    get_target_property(type ${target} TYPE)
    if(type STREQUAL EXECUTABLE)
      target_compile_options(${target} PRIVATE -fPIC) # as the header has it
    endif()
  endif()
endfunction()

if(MENISCA_UNITY AND NOT menisca_has_device)
  file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/precompiled.cpp" CONTENT "")
  add_library(menisca_precompiled OBJECT EXCLUDE_FROM_ALL "${PROJECT_BINARY_DIR}/precompiled.cpp")
  set_target_properties(menisca_precompiled PROPERTIES POSITION_INDEPENDENT_CODE ON EXPORT_COMPILE_COMMANDS OFF)
  target_link_libraries(menisca_precompiled PRIVATE menisca_options Kokkos::kokkos fmt::fmt)
  target_precompile_headers(menisca_precompiled PRIVATE "${PROJECT_SOURCE_DIR}/tools/cmake/precompiled.hpp")
endif()

# For a source that includes a library which nvcc cannot compile, and so no Kokkos.
function(menisca_host_only source)
  set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
  if(Kokkos_CXX_COMPILER_ID STREQUAL NVIDIA)
    set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS --host-only)
  endif()
endfunction()

# menisca_single_twin(TARGET NAME): the same library or program in single precision.
function(menisca_single_twin target twin)
  get_target_property(type ${target} TYPE)
  if(type STREQUAL EXECUTABLE)
    add_executable(${twin})
  else()
    add_library(${twin} STATIC EXCLUDE_FROM_ALL)
  endif()
  foreach(property SOURCES INCLUDE_DIRECTORIES INTERFACE_INCLUDE_DIRECTORIES COMPILE_OPTIONS COMPILE_DEFINITIONS
                   LINK_LIBRARIES INTERFACE_LINK_LIBRARIES UNITY_BUILD UNITY_BUILD_MODE UNITY_BUILD_BATCH_SIZE
                   POSITION_INDEPENDENT_CODE DISABLE_PRECOMPILE_HEADERS)
    get_property(value TARGET ${target} PROPERTY ${property})
    list(TRANSFORM value REPLACE "^Menisca::menisca$" Menisca::apps)
    list(TRANSFORM value REPLACE "^Menisca::(.*)$" "menisca_\\1_single")
    if(NOT value STREQUAL "")
      set_property(TARGET ${twin} PROPERTY ${property} ${value})
    endif()
  endforeach()
  get_target_property(header ${target} PRECOMPILE_HEADERS_REUSE_FROM)
  if(header)
    menisca_precompile(${twin})
  endif()
  target_link_libraries(${twin} PUBLIC menisca_single_options)
  set_target_properties(${twin} PROPERTIES EXPORT_COMPILE_COMMANDS OFF) # the linter reads each file once
endfunction()
