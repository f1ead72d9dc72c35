// Section 4.5: shear flow tears a drop from a wall that adsorbs under the gas, but not from one
// that adsorbs under the liquid.
#include <array>
#include <menisca/detail/apps/paper/sessile_drop.hpp>
#include <menisca/detail/apps/programs/programs.hpp>

using namespace menisca;

namespace {

Case make_case(const Request& request) {
  const bool is_small_3d = request.is_3d() && !request.is_paper();
  Case drop = sessile_drop(request, is_small_3d ? 2.5 : 5, 1.25, {120, 0.01, 0.9});
  drop.title = "Surfactant-laden drop under shear";
  drop.domain.cells = request.is_paper() ? 200 : is_small_3d ? 32 : 100;
  std::get<Ball>(drop.bodies.front().shape).centre[0] = 1;
  drop.sides[Wall::top] = Side::moving({0.5, 0, 0});

  const Fluid fluid{1, 0.1};
  drop.flow = Hydrodynamics{fluid, fluid};
  drop.phase_field = PhaseField{0.1, 5.0 / drop.domain.cells, 0.1};
  drop.surfactant = Surfactant{0.01, 0.5, 1.35};
  drop.numerics.diffusive_scaling = paper_scaling;

  // The paper's snapshots are at 1, 15, 30 and 45 of these.
  const double snapshot_unit = 5.0 / 6;
  drop.end_time = (is_small_3d ? 30 : 45) * snapshot_unit;
  drop.fields_interval = snapshot_unit;
  drop.sample_interval = snapshot_unit / (request.is_paper() ? 10 : 2);
  return drop;
}

struct PaperCase {
  const char* name;
  double beta_sl, beta_sg;
  std::array<double, 4> widths;
  double detachment_time;
};
constexpr std::array snapshot_times{5.0 / 6, 12.5, 25.0, 37.5};
constexpr std::array<PaperCase, 2> paper_cases{
    {{"solid-gas", 0.01, 0.9, {0.664, 0.411, 0.195, 0}, 34.33},
     {"solid-liquid", 0.9, 0.01, {0.678, 0.521, 0.425, 0.326}, not_measured}}};

void sweep(Study& study) {
  Table widths{{"adsorption", "time", "contact_width", "paper"}};
  Table detachment{{"adsorption", "detachment_time", "paper", "psi_wall_max"}};
  for (const PaperCase& paper : paper_cases) {
    const Values adsorption{{"beta_sl", paper.beta_sl}, {"beta_sg", paper.beta_sg}};
    const Measurements run = study.run(adsorption);
    detachment.rows.push_back(
        {paper.name, run.at("detachment_time"), paper.detachment_time, run.at("psi_wall_max")});
    for (std::size_t i = 0; i < snapshot_times.size(); ++i) {
      widths.rows.push_back({paper.name, snapshot_times[i],
                             study.sample(adsorption, snapshot_times[i]).at("contact_width"),
                             paper.widths[i]});
    }
  }
  study.publish("widths", "Contact width, beside the paper's", widths);
  study.publish("detachment", "Detachment, beside the paper's", detachment);
}

}  // namespace

int menisca::shear_main(int argc, char** argv) {
  return App{"shear",
             "A surfactant-laden drop on an adsorbing wall under shear (section 4.5).",
             make_case,
             sweep,
             "fewer cells than the paper's 200 along y, and an interface that is thicker to match; "
             "in 3D also half the length",
             true}
      .main(argc, argv);
}
