// Section 4.1: an ellipse relaxes to a circle, and should keep its area.
#include <cmath>
#include <map>
#include <menisca/detail/apps/cli/app.hpp>
#include <menisca/detail/apps/programs/programs.hpp>
#include <menisca/detail/apps/study/line_fit.hpp>

using namespace menisca;

namespace {

Case make_case(const Request& request) {
  Case ellipse;
  ellipse.title = "Relaxing ellipse";
  ellipse.domain.cells = request.is_paper() ? 1024 : 256;
  ellipse.bodies = {{Ellipse{{0.5, 0.5, 0}, {0.28, 0.18, 0}}}};

  const Fluid fluid{1, 0.01};
  ellipse.flow = Hydrodynamics{fluid, fluid};
  ellipse.phase_field = PhaseField{0.01, 0.02, request.is_paper() ? 0.01 : 10};
  if (request.is_paper()) ellipse.numerics.diffusive_scaling = paper_scaling;

  ellipse.end_time = request.is_paper() ? 100 : 6;
  ellipse.sample_interval = 0.5;
  ellipse.fields_interval = *ellipse.end_time / 2;
  return ellipse;
}

void sweep(Study& study) {
  const std::vector<double> thicknesses = study.size() == Size::paper
                                              ? std::vector{0.01, 0.0175, 0.02, 0.025, 0.03, 0.04}
                                              : std::vector{0.02, 0.03, 0.04};
  const auto drifts_with = [&](const char* constraint) {
    std::map<double, double> drifts;
    for (const double epsilon : study.values("epsilon", thicknesses)) {
      drifts[epsilon] =
          study.run({{"epsilon", epsilon}, {"constraint", constraint}}).at("area_drift");
    }
    return drifts;
  };
  const std::map<double, double> nonlinear = drifts_with("nonlinear");
  const std::map<double, double> linear = drifts_with("linear");

  Table table{{"epsilon", "drift_nonlinear", "drift_linear", "ratio"}};
  LineFit nonlinear_fit;
  LineFit linear_fit;
  for (const auto& [epsilon, drift] : nonlinear) {
    table.rows.push_back(
        {epsilon, drift, linear.at(epsilon), std::abs(linear.at(epsilon) / drift)});
    nonlinear_fit.add(std::log(epsilon), std::log(std::abs(drift)));
    linear_fit.add(std::log(epsilon), std::log(std::abs(linear.at(epsilon))));
  }
  study.publish("drift", "Relative drift of the area, with each constraint", table);
  study.publish("slopes", "Fitted slopes of log |drift| against log epsilon",
                {{"constraint", "slope", "theory"},
                 {{"nonlinear", nonlinear_fit.slope(), 2.0}, {"linear", linear_fit.slope(), 1.0}}});
}

}  // namespace

int menisca::ellipse_main(int argc, char** argv) {
  return App{"ellipse",
             "The area drift of a relaxing ellipse, with either constraint (section 4.1).",
             make_case, sweep,
             "256 cells for the paper's 1024, and 1000 times its mobility, to t = 6 for its 100"}
      .main(argc, argv);
}
