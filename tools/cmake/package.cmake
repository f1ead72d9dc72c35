include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Menisca")
configure_package_config_file(tools/cmake/MeniscaConfig.cmake.in MeniscaConfig.cmake
                              INSTALL_DESTINATION "${package_folder}")
write_basic_package_version_file(MeniscaConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT Menisca NAMESPACE Menisca:: FILE MeniscaTargets.cmake DESTINATION "${package_folder}")
install(FILES "${PROJECT_BINARY_DIR}/MeniscaConfig.cmake" "${PROJECT_BINARY_DIR}/MeniscaConfigVersion.cmake"
              tools/cmake/libraries.cmake
        DESTINATION "${package_folder}")

install(DIRECTORY apps/cases tools/figures DESTINATION share/menisca PATTERN __pycache__ EXCLUDE)
install(DIRECTORY docs DESTINATION share/doc/menisca)
install(FILES README.md LICENSE DESTINATION share/doc/menisca)

# The Kokkos of tools/setup lives in a cache, which may go. So it is installed too, out of the way
# of any other Kokkos.
if(menisca_kokkos_is_cached AND NOT MENISCA_CUDA)
  install(DIRECTORY "${menisca_kokkos}/include" "${menisca_kokkos}/lib"
          DESTINATION "${CMAKE_INSTALL_LIBDIR}/menisca/kokkos")
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_PACKAGE_NAME menisca)
  set(CPACK_GENERATOR TGZ DEB)
  set(CPACK_PACKAGE_CONTACT "The Menisca contributors")
  set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-dejavu-core, python3-matplotlib, python3-netcdf4")
  include(CPack)
endif()
