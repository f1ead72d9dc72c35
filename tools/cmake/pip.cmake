# Under pip, nobody has run tools/setup. This does, and takes over the toolchain that it chose.
execute_process(COMMAND "${CMAKE_CURRENT_LIST_DIR}/../package/prepare.sh" OUTPUT_VARIABLE menisca_settings
                COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "[^\n]+" menisca_settings "${menisca_settings}")
foreach(setting IN LISTS menisca_settings)
  if(setting MATCHES "^-D([^=]+)=(.*)")
    set(${CMAKE_MATCH_1} "${CMAKE_MATCH_2}" CACHE STRING "")
  elseif(setting MATCHES "^([^=]+)=(.*)")
    set(ENV{${CMAKE_MATCH_1}} "${CMAKE_MATCH_2}")
  endif()
endforeach()
