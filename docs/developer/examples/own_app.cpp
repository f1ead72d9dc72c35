// An app whose case is stated in C++.
#include <menisca/app.hpp>

using namespace menisca;

int main(int argc, char** argv) {
  App app{"mine", "A drop on a wall."};
  app.make_case = [](const Request& request) {
    Case drop = sessile_drop(request, 2, 2, {60});
    drop.flow = Hydrodynamics{};
    drop.phase_field = PhaseField{0.01, 0.05, 1};
    drop.end_time = 10;
    return drop;
  };
  return app.main(argc, argv);
}
