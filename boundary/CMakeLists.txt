menisca_library(boundary faces.cpp streaming.cpp)
target_link_libraries(menisca_boundary PUBLIC Menisca::core)
