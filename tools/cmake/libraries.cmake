# The libraries that both this build and a user's build against the installed package link to.
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(MeniscaNetCDF REQUIRED IMPORTED_TARGET GLOBAL netcdf)
pkg_check_modules(MeniscaCairo REQUIRED IMPORTED_TARGET GLOBAL cairo)
pkg_check_modules(MeniscaImages REQUIRED IMPORTED_TARGET GLOBAL libpng zlib "libtiff-4 >= 4.5")
