#include <menisca/detail/apps/programs/programs.hpp>

int main(int argc, char** argv) { return menisca::MENISCA_MAIN(argc, argv); }
