// A user's app: a sessile drop, with dye in the lower half of the box.

#include <menisca/apps/common/app.hpp>
#include <menisca/apps/common/sessile_drop.hpp>
#include <support/tracer.hpp>

using namespace menisca;

int main(int argc, char** argv) {
  App app{"dye", "A drop that stirs a dye."};
  app.make_case = [](const Request& request) {
    Case drop = sessile_drop(request, 2, 2, {60});
    drop.domain.cells = 40;
    drop.flow = Hydrodynamics{};
    drop.phase_field = PhaseField{0.01, 0.1, 1};
    drop.end_time = 1;
    return drop;
  };
  app.extra_modules = {[](Registry& registry, const Setting& setting) {
    return std::make_unique<tracer::Tracer>(registry, setting, 1e-3,
                                            [](const Point& at) { return at[1] < 0.5 ? 1 : 0; });
  }};
  return app.main(argc, argv);
}
