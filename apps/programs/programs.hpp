#pragma once

namespace menisca {

// The apps. Each is a program of its own, and a subcommand of the Python package's.

int manufactured_main(int argc, char** argv);
int ellipse_main(int argc, char** argv);
int static_droplet_main(int argc, char** argv);
int spreading_main(int argc, char** argv);
int surfactant_wetting_main(int argc, char** argv);
int shear_main(int argc, char** argv);
int case_main(int argc, char** argv);
int isotherm_main(int argc, char** argv);
int benchmark_main(int argc, char** argv);

}  // namespace menisca
