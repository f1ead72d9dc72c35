// The projection between walls and open sides.

#include <fmt/format.h>

#include <support/catch.hpp>
#include <support/sharp.hpp>

using namespace menisca;

TEST_CASE("layers at ratios of 1000 have Couette's and Poiseuille's profiles") {
  const bool is_dragged = GENERATE(true, false);
  const double depth = is_dragged ? 0.41e-3 : 0.5e-3;
  const SharpRun layers(
      fmt::format(R"(domain = {{ size = [0.125e-3, 1e-3], cells = 32 }}
sides = {{ bottom.type = "no-slip", top = {{ type = "moving", velocity = [{}, 0] }} }}
layer = [{{ top = {} }}]
run.end_time = 0.2{}body_force = [{}, 0])",
                  is_dragged ? 0.01 : 0, depth, water_and_air, is_dragged ? 0 : 1),
      "--viscosity-liquid 1e-2 --viscosity-gas 1e-5 --density-gas 1");
  // The integral of y^(power - 1) / viscosity.
  const auto slip = [&](double y, int power) {
    return (std::pow(std::min(y, depth), power) * (1e2 - 1e5) + std::pow(y, power) * 1e5) / power;
  };
  const std::vector<double> ux = stored(layers.folder, "ux");
  for (int row = 0; row < 32; ++row) {
    const double y = (row + 0.5) / 32e3;
    const double exact = is_dragged ? 0.01 * slip(y, 1) / slip(1e-3, 1)
                                    : slip(y, 1) * slip(1e-3, 2) / slip(1e-3, 1) - slip(y, 2);
    CHECK_THAT(ux[ux.size() - 4UL * (32 - row)],
               WithinAbs(exact, 0.01 * layers.last.at("max_speed")));
  }
}

TEST_CASE("one fluid has Poiseuille's flow and loss of pressure, between plates and in a pipe") {
  const bool is_pipe = GENERATE(false, true);
  const bool has_inlet = GENERATE(false, true);
  const double viscosity = GENERATE(1e-3, 1.0);
  CAPTURE(is_pipe, has_inlet, viscosity);
  const double gradient = (is_pipe ? 8 : 12) * viscosity * 0.01 / 1e-6;
  const SharpRun channel(fmt::format(
      R"(domain = {{ size = [1e-3, 3e-3], cells = 48, axisymmetric = {} }}
flow = {{ model = "projection", density_liquid = 1000, viscosity_liquid = {} }}
run.end_time = {}
[sides]
left.type = "{}"
right.type = "no-slip"
top = {{ type = "pressure", pressure = 1e5 }}
bottom = {{ {} }})",
      is_pipe, viscosity, 1.5e-3 / viscosity, is_pipe ? "free-slip" : "no-slip",
      has_inlet ? "type = 'inlet', velocity = [0, 0.01], profile = 'parabolic'"
                : fmt::format("type = 'pressure', pressure = {}", 1e5 + 3e-3 * gradient)));
  CHECK_THAT(channel.last.at("max_speed"), WithinRel(is_pipe ? 0.02 : 0.015, 0.01));
  const std::vector<double> pressure = stored(channel.folder, "pressure");
  CHECK_THAT(pressure[pressure.size() - 16UL * 25 + 8] - 1e5,
             WithinRel(gradient * 24.5 * 3e-3 / 48, 0.01));
}

TEST_CASE(
    "stiff steps of viscosity start a long channel as backward Euler's do, on odd grids too") {
  const std::string drive = GENERATE(
      "flow.body_force = [1e-4, 0]",
      "sides.left = { type = 'pressure', pressure = 1e-3 }\nsides.right.type = 'pressure'");
  CAPTURE(drive);
  const SharpRun channel(R"(domain = { size = [253, 63], cells = 63 }
sides.bottom.type = "no-slip"
sides.top.type = "no-slip"
flow.model = "projection"
flow.density_liquid = 1
flow.viscosity_liquid = 100
run = { end_time = 12, sample_interval = 1 }
)" + drive,
                         "--dt 1");
  const auto gain = [&](std::size_t step) {
    return channel.rows.at(step).at("max_speed") - channel.rows.at(step - 1).at("max_speed");
  };
  // Only the slowest mode is left.
  CHECK_THAT(gain(11) / gain(12), WithinRel(1 + 100 * square(pi / 63), 1e-3));
}

TEST_CASE("a steady start has the walls' own flow from the first sample on, under either model") {
  const std::string model = GENERATE("sharp", "local");
  const SharpRun sheared(R"(domain = { size = [1, 1], cells = 32 }
sides = { bottom = { type = "no-slip", slip_length = 0.1 }, top = { type = "moving", velocity = [0.11, 0] } }
flow = { density_liquid = 1, viscosity_liquid = 0.01, density_gas = 1, viscosity_gas = 0.01 }
phase_field = { sigma = 0.01, epsilon = 0.1 }
initial.steady_flow = true
layer = [{ top = 0.5 }]
run.end_time = 1)",
                         "--model " + model);
  for (const Measurements& row : {sheared.rows.front(), sheared.last})
    CHECK_THAT(row.at("velocity_x"), WithinRel(0.035, 0.005));
}

TEST_CASE("a jet brings in what its inlet says, and a pool under open sides stays at rest") {
  const SharpRun filling(R"(domain = { size = [1e-3, 2e-3], cells = 32 }
sides = { bottom = { type = "inlet", velocity = [0, 0.1], phase = "liquid" }, top = { type = "pressure" } }
drop = [{ centre = [0.5e-3, 1.5e-3], radius = 0.3e-3, velocity = [0, 0.1] }]
run.end_time = 0.012)" + water_and_air);
  CHECK_THAT(filling.last.at("area"), WithinRel(1.2e-6, 1e-4));
  CHECK(filling.largest("phase_drift") < 1e-10);

  const SharpRun pool(R"(domain = { size = [2e-3, 2e-3], cells = 32 }
sides = { bottom.type = "no-slip", top = { type = "pressure", pressure = 1e5 } }
layer = [{ top = 1.03e-3 }]
run.end_time = 0.02)" +
                      water_and_air + "gravity = [0, -9.81]");
  CHECK(pool.largest("max_speed") < 1e-7);
  CHECK_THAT(stored(pool.folder, "pressure").front() - 1e5,
             WithinRel(9.81 * (1000 * (1.03e-3 - 1e-3 / 32) + 1.2 * 0.97e-3), 1e-6));
}
