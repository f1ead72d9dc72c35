menisca_library(io
  checkpoint.cpp fields_file.cpp files.cpp history_file.cpp netcdf_file.cpp picture.cpp
  progress.cpp slice.cpp table.cpp text.cpp)
target_link_libraries(menisca_io PUBLIC Menisca::core
                      PRIVATE PkgConfig::MeniscaNetCDF PkgConfig::MeniscaCairo)
