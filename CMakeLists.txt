cmake_minimum_required(VERSION 3.21)
include(tools/cmake/cache.cmake)
project(Menisca VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Two-phase flow with soluble surfactant, contact lines and wall adsorption")

option(MENISCA_MPI "Use MPI where it is found" ON)
option(MENISCA_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(MENISCA_PROGRAMS "Build the apps" ${PROJECT_IS_TOP_LEVEL})
option(MENISCA_SINGLE_TWINS "Build and install the apps in single precision too, for --single; not with CUDA" ON)
option(MENISCA_CHECKED "Bounds checks, AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(MENISCA_WERROR "Treat warnings as errors" OFF)
option(MENISCA_UNITY "Compile several sources as one, which reads Kokkos far less often" ON)
set(MENISCA_ARCH native CACHE STRING "The CPU to build for: native, x86-64-v3 (AVX2), x86-64, ...")

include(GNUInstallDirs)
include(tools/cmake/dependencies.cmake)
include(tools/cmake/targets.cmake)

add_subdirectory(core)
add_subdirectory(boundary)
add_subdirectory(physics)
add_subdirectory(io)
add_subdirectory(apps)
include(tools/cmake/package.cmake)

if(MENISCA_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
