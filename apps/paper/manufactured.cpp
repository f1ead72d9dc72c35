// Section 4.1: the order of accuracy, from a manufactured solution.
#include <cmath>
#include <map>
#include <menisca/detail/apps/cli/app.hpp>
#include <menisca/detail/apps/programs/programs.hpp>

using namespace menisca;

namespace {

Case make_case(const Request& request) {
  Case waves;
  waves.title = "Manufactured solution";
  waves.manufactured = true;
  waves.domain.cells = request.is_paper() ? 512 : 128;
  waves.prescribed_velocity = {0.05, -0.03, 0};
  waves.phase_field = PhaseField{0.001, 0.025, 0.01, ConstraintKind::linear};
  waves.surfactant = Surfactant{0.01, 0.5, 1.35, std::nullopt, 0.0};
  waves.numerics.diffusive_scaling = paper_scaling;
  // Table 1 holds the errors after 16 steps on 32 x 32, although its caption says t = 5.
  waves.end_time = 16 / (32 * 32 * paper_scaling);
  return waves;
}

/// The paper's Table 1: the errors of phi and psi, by cells.
const std::map<double, Doubles<2>> table_1{{32, {1.49467e-3, 1.22546e-4}},
                                           {64, {3.75136e-4, 3.06679e-5}},
                                           {128, {9.38754e-5, 7.66864e-6}},
                                           {256, {2.34745e-5, 1.91726e-6}},
                                           {512, {5.86899e-6, 4.79321e-7}}};

void sweep(Study& study) {
  Table table{{"scheme", "cells", "error_phi", "paper_phi", "order_phi", "error_psi", "paper_psi",
               "order_psi"}};
  std::vector<double> grids{32, 64, 128, 256};
  if (study.size() == Size::paper) grids.push_back(512);

  for (const std::string& scheme : study.choices("scheme", {"published", "conservative"})) {
    Measurements coarser;
    for (const double cells : study.values("cells", grids)) {
      const Measurements run = study.run({{"scheme", scheme}, {"cells", cells}});
      const Doubles<2> paper =
          table_1.count(cells) > 0 ? table_1.at(cells) : Doubles<2>{not_measured, not_measured};
      const auto order = [&](const char* error) {
        return std::log2(coarser.at(error) / run.at(error));
      };
      table.rows.push_back({scheme, cells, run.at("error_phi"), paper[0], order("error_phi"),
                            run.at("error_psi"), paper[1], order("error_psi")});
      coarser = run;
    }
  }
  study.publish("errors", "Relative errors, beside the paper's Table 1", table);
}

}  // namespace

int menisca::manufactured_main(int argc, char** argv) {
  return App{"manufactured", "Errors against a manufactured solution (section 4.1, Table 1).",
             make_case, sweep, "128 cells, or up to 256 in a sweep, for the paper's 512"}
      .main(argc, argv);
}
