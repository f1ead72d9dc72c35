# A user's programs. The first three each have one piece of physics that Menisca does not have.
cmake_minimum_required(VERSION 3.21)
project(Examples LANGUAGES CXX)

if(NOT TARGET Menisca::menisca)
  find_package(Menisca 0.1 REQUIRED)
endif()

foreach(example shear_thinning henry_wall heat own_app steps)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE Menisca::menisca)
endforeach()
