file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
menisca_library(physics ${sources})
target_link_libraries(menisca_physics PUBLIC Menisca::boundary PRIVATE Kokkos::kokkoskernels)

# Parts that compile side by side.
set_target_properties(menisca_physics PROPERTIES UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  file(RELATIVE_PATH place "${CMAKE_CURRENT_SOURCE_DIR}" "${source}")
  if(place MATCHES "^(hydrodynamics/velocity|hydrodynamics|local_phase|langmuir_surfactant|equilibrium)/")
    string(MAKE_C_IDENTIFIER ${CMAKE_MATCH_1} group)
  elseif(place MATCHES "^(model|measurements|thermodynamics|compatibility)/")
    set(group model)
  else()
    set(group scalars)
  endif()
  set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
endforeach()

menisca_single_twin(menisca_physics menisca_physics_single)
