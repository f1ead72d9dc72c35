# A user's project with a module of its own.
cmake_minimum_required(VERSION 3.21)
project(Dye LANGUAGES CXX)

if(MENISCA_URL)
  include(FetchContent)
  FetchContent_Declare(Menisca GIT_REPOSITORY "${MENISCA_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(Menisca)
else()
  find_package(Menisca 0.1 REQUIRED)
endif()

add_executable(dye dye.cpp)
target_include_directories(dye PRIVATE ..)
target_link_libraries(dye PRIVATE Menisca::menisca)
