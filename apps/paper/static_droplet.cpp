// Section 4.2: a surfactant-covered drop at rest, a thousand times denser than its gas.
#include <map>
#include <menisca/detail/apps/cli/app.hpp>
#include <menisca/detail/apps/programs/programs.hpp>

using namespace menisca;

namespace {

Case make_case(const Request& request) {
  const bool is_small_3d = request.is_3d() && !request.is_paper();
  Case drop;
  drop.title = "Static surfactant-covered drop";
  drop.domain = {{1, 1, request.is_3d() ? 1.0 : 0},
                 request.is_paper() ? 200
                 : is_small_3d      ? 48
                                    : 100,
                 request.dimensions};
  drop.bodies = {{Ball{0.5 * drop.domain.size, 0.25}}};

  drop.flow = Hydrodynamics{{1000, 10}, {1, 0.1}};
  drop.phase_field = PhaseField{0.001, is_small_3d ? 0.0625 : 0.025, 0.01};
  drop.surfactant = Surfactant{0.01, 0.5, 1.35, std::nullopt, 0.0};
  drop.numerics.diffusive_scaling = paper_scaling;

  drop.end_time = 40;
  drop.sample_interval = 1;
  return drop;
}

/// The paper's Table 2: the largest speed at t = 40, by cells and bulk concentration.
const std::map<std::pair<double, double>, double> table_2{
    {{100, 0.001}, 2.73065e-6},  {{100, 0.005}, 2.49576e-6},  {{100, 0.01}, 2.25421e-6},
    {{100, 0.1}, 3.19836e-7},    {{200, 0.001}, 2.01373e-8},  {{200, 0.005}, 1.92287e-8},
    {{200, 0.01}, 1.81499e-8},   {{200, 0.1}, 1.26912e-8},    {{400, 0.001}, 5.16011e-10},
    {{400, 0.005}, 5.37177e-10}, {{400, 0.01}, 5.76585e-10},  {{400, 0.1}, 7.62299e-10},
    {{800, 0.001}, 2.55204e-11}, {{800, 0.005}, 2.91039e-11}, {{800, 0.01}, 3.39571e-11},
    {{800, 0.1}, 4.98816e-11}};

void sweep(Study& study) {
  const std::vector<double> grids = study.size() == Size::paper
                                        ? std::vector<double>{100, 200, 400, 800}
                                        : std::vector{1.0 * study.base().domain.cells};
  Table table{{"scheme", "cells", "psi_bulk", "max_speed", "paper", "ratio", "phase_drift",
               "surfactant_drift"}};
  for (const std::string& scheme : study.choices("scheme", {"published", "conservative"})) {
    for (const double cells : study.values("cells", grids)) {
      for (const double psi_bulk : study.values("psi_bulk", {0.001, 0.005, 0.01, 0.1})) {
        const Measurements run =
            study.run({{"scheme", scheme}, {"cells", cells}, {"psi_bulk", psi_bulk}});
        const auto found = table_2.find({cells, psi_bulk});
        const double paper = found != table_2.end() ? found->second : not_measured;
        table.rows.push_back({scheme, cells, psi_bulk, run.at("max_speed"), paper,
                              run.at("max_speed") / paper, run.at("phase_drift"),
                              run.at("surfactant_drift")});
      }
    }
  }
  study.publish("speeds", "Spurious speed, beside the paper's Table 2", table);
}

}  // namespace

int menisca::static_droplet_main(int argc, char** argv) {
  return App{
      "static-droplet",
      "Profiles, conservation and spurious currents of a drop at rest (section 4.2, Table 2).",
      make_case,
      sweep,
      "the paper's coarsest grid, 100 cells; in 3D 48, with a thicker interface",
      true}
      .main(argc, argv);
}
