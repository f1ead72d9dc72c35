// The user's own problem, from a case file.
#include <menisca/detail/apps/cli/app.hpp>
#include <menisca/detail/apps/programs/programs.hpp>

int menisca::case_main(int argc, char** argv) {
  return App{"case", "Runs a case file. An option overrides the file's value."}.main(argc, argv);
}
