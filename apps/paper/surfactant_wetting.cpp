// Section 4.4: a surfactant-laden drop settles on a wall that adsorbs.
#include <array>
#include <menisca/detail/apps/paper/sessile_drop.hpp>
#include <menisca/detail/apps/programs/programs.hpp>

using namespace menisca;

namespace {

Case make_case(const Request& request) {
  const bool is_fine = request.is_paper();
  Case drop = sessile_drop(request, request.is_3d() ? 1.5 : 3, 1.5, {105, 0.9, 0.01});
  drop.title = "Surfactant-laden drop on an adsorbing wall";
  drop.domain.cells = is_fine ? 200 : request.is_3d() ? 40 : 100;

  // The paper gives no thickness, mobility or fluids here. The final state depends on the first
  // alone.
  const Fluid fluid{1, 0.00612};
  drop.flow = Hydrodynamics{fluid, fluid};
  drop.phase_field = PhaseField{0.0107, 5.0 / drop.domain.cells, is_fine ? 5.0 : 4.0};
  drop.surfactant = Surfactant{0.01, 1, 0.18407};

  drop.end_time = request.is_3d() ? 20 : 60;
  drop.steady_speed = 3e-5;
  drop.sample_interval = request.is_3d() ? 2 : 1;
  drop.fields_interval = 10;
  return drop;
}

struct Adsorption {
  const char* name;
  double beta_sl, beta_sg;
};
constexpr std::array<Adsorption, 3> adsorptions{
    {{"none", 0, 0}, {"solid-liquid", 0.9, 0.01}, {"solid-gas", 0.01, 0.9}}};

void sweep(Study& study) {
  const auto add_run = [&](Table& table, const Adsorption& adsorption, double theta,
                           double psi_bulk) {
    const Measurements run = study.run({{"theta", theta},
                                        {"beta_sl", adsorption.beta_sl},
                                        {"beta_sg", adsorption.beta_sg},
                                        {"psi_bulk", psi_bulk}});
    table.rows.push_back({adsorption.name, theta, psi_bulk, run.at("contact_angle"),
                          run.at("predicted_angle"), run.at("contact_angle") - theta,
                          run.at("psi_bulk"), run.at("psi_wall_max")});
  };
  Table angles{{"adsorption", "theta", "psi_bulk", "contact_angle", "predicted_angle", "shift",
                "final_psi_bulk", "psi_wall_max"}};
  Table concentrations{angles.columns};

  for (const Adsorption& adsorption : adsorptions) {
    for (const double theta : study.values("theta", {75, 90, 105, 135}))
      add_run(angles, adsorption, theta, study.base().surfactant->psi_bulk);
  }
  for (const auto& [adsorption, usual_theta] :
       {std::pair{adsorptions[1], 75.0}, std::pair{adsorptions[2], 105.0}}) {
    for (const double psi_bulk : study.values("psi_bulk", {0.005, 0.01, 0.02, 0.05})) {
      add_run(concentrations, adsorption, study.values("theta", {usual_theta})[0], psi_bulk);
    }
  }
  study.publish("angles", "Contact angles, beside the grid-converged 1D prediction", angles);
  study.publish("concentrations", "Contact angles against the bulk concentration", concentrations);
}

}  // namespace

int menisca::surfactant_wetting_main(int argc, char** argv) {
  return App{"surfactant-wetting",
             "A surfactant-laden drop wets a wall that adsorbs (section 4.4).",
             make_case,
             sweep,
             "fewer cells than the paper's 200 along y, and an interface that is thicker to match",
             true}
      .main(argc, argv);
}
