// Where a model does not hold, a run says so, and elsewhere it keeps quiet.

#include <menisca/detail/physics/assembly/model.hpp>
#include <menisca/detail/physics/contract/declaration.hpp>
#include <support/catch.hpp>
#include <support/soap.hpp>

using namespace menisca;

namespace {

/// Water and air in SI, on cells of 0.125 mm in an axisymmetric box that is so many of them high.
std::string water_text(int cells, const std::string& bottom = "type = 'free-slip'") {
  return fmt::format(
      "[domain]\nsize = [4e-3, {}]\ncells = {}\naxisymmetric = true\n[sides]\nright.type = "
      "'free-slip'\ntop.type = 'free-slip'\nbottom = {{ {} }}\n"
      "[phase_field]\nmodel = 'local'\nsigma = 0.072\nepsilon = 5e-4\n[run]\nend_time = "
      "0.03\nsample_interval = 0.003\n"
      "[flow]\ndensity_liquid = 998\nviscosity_liquid = 1e-3\ndensity_gas = 1.2\nviscosity_gas = "
      "1.8e-5\n",
      1.25e-4 * cells, cells, bottom);
}

const std::string drop_on_rod = water_text(48) +
                                block_text({0, 4.5e-3}, {1.5e-3, 6e-3}, theta_text(60)) +
                                drop_text({0, 4.5e-3}, 1.5e-3);
const std::string rising_bubble =
    water_text(64) + "gravity = [0, -9.81]\n[[bubble]]\ncentre = [0, 3e-3]\nradius = 1e-3\n";
const std::string pinned_plug =
    box_text({16, 64}, {}, "axisymmetric = true") +
    "right = { type = 'no-slip', theta_receding = 60, theta_advancing = 100 }\nbottom = { type = "
    "'pressure', pressure = 0.002, phase = 'gas' }\n"
    "top = { type = 'pressure', phase = 'gas' }\n[[layer]]\nbottom = 16\ntop = 44\n" +
    two_fluids_text("nonlocal", 10'000);

std::string told_of(const std::string& text, const std::string& options) {
  const Scratch scratch;
  const Outcome outcome = run(case_line(scratch, text) + ' ' + options, scratch / "run");
  INFO(outcome.text);
  REQUIRE(outcome.status == 0);
  return outcome.text;
}

}  // namespace

TEST_CASE("a case beyond the model's range is told before it starts, and its remedy is not") {
  struct Row {
    std::string text, warning, remedy;
  };
  const std::string sessile = drop_text({0, 0}, 1.5e-3);
  const Row row = GENERATE_COPY(
      Row{drop_on_rod, "solid's edge", "--model nonlocal"},
      Row{water_text(32) + drop_text({0, 0}, 3e-3), "2 epsilon from the right side",
          "--cells 64 --epsilon 2.5e-4"},
      Row{rising_bubble, "boundary layer", "--viscosity-liquid 0.02"},
      Row{water_text(32, "type = 'no-slip', theta = 30") + sessile, "about a nanometre",
          "--solver equilibrium"},
      Row{water_text(32, "type = 'no-slip', slip_length = 2e-5") + sessile,
          "slip_length of 0.16 cells", "--cells 256"},
      Row{pinned_plug, "not tight", "--model local"},
      Row{box_text({24, 24}, {}) + ball_text({12, 12}, 8.2) + "[numerics]\ndt = 0.01\n" +
              one_fluid_text("body_force = [1e-8, 0]", 10),
          "walls move", "--dt 1"},
      Row{round_box_text({40, 40}) + drop_text({0, 0}, 24) + two_fluids_text("local", 50) +
              soap_text("gamma_max = 50\nelasticity = 0.003\nk = 1\nconcentration = 1\ndiffusivity "
                        "= 0.05\ninitial_coverage = 0"),
          "1.9 times as much", "--model sharp"},
      Row{read_bytes(source_file("apps/cases/air-bubble.toml")) +
              soap_text("gamma_max = 3e-6\nk = 1\nconcentration = 1\ndiffusivity = "
                        "3e-10\ninitial_coverage = 0"),
          "adsorb too slowly", "--diffusivity 1e-7"});
  CHECK_THAT(told_of(row.text, "--dry-run"), mentions(row.warning));
  CHECK_THAT(told_of(row.text, "--dry-run " + row.remedy), !mentions(row.warning));
}

TEST_CASE("a run sees energy that nothing supplies, and fluid that passes through a body") {
  CHECK_THAT(told_of(drop_on_rod, ""), mentions("nothing supplies"));
  CHECK_THAT(told_of(drop_on_rod, "--model nonlocal"),
             !mentions("nothing supplies") && !mentions("streams through"));
  CHECK_THAT(told_of(rising_bubble, "--end-time 0.01"), !mentions("nothing supplies"));
  CHECK_THAT(told_of(pinned_plug, ""), mentions("stays in place"));
  CHECK_THAT(told_of(pinned_plug, "--model local"), !mentions("stays in place"));
}

TEST_CASE("no case of the gallery is warned of at its start") {
  int cases = 0;
  for (const auto& entry : std::filesystem::directory_iterator(source_file("apps/cases"))) {
    if (entry.path().extension() != ".toml") continue;
    const Scratch scratch;
    const Outcome outcome =
        run("case apps/cases/" + entry.path().filename().string() + " --dry-run", scratch / "run");
    CHECK_THAT(outcome.text, mentions("grid") && !mentions("warning"));
    ++cases;
  }
  CHECK(cases > 10);
}

TEST_CASE("a dry run gives a shear's own capillary number, its units, and its forecast last") {
  const std::string walls =
      "bottom.type = 'no-slip'\ntop = { type = 'moving', velocity = [0.192, 0] }\n";
  CHECK_THAT(told_of(box_text({80, 80}, {}) + walls + drop_text({40, 40}, 10) +
                         two_fluids_text("local", 1),
                     "--dry-run"),
             mentions("Ca 0.1,"));
  const std::string text = told_of(rising_bubble, "--dry-run --si-units");
  CHECK_THAT(text, mentions("cells of 0.000125 m;") && mentions("length 0.001 m "));
  CHECK(text.find("Step plan") < text.find("expected time"));
}

TEST_CASE("a restart says which file was cut short, and keeps no half record") {
  const std::string name = GENERATE("fields.nc", "history.csv", "bodies.csv");
  const Scratch scratch;
  const std::string line = case_line(scratch, box_text({24, 24}, {}) + drop_text({12, 12}, 8) +
                                                  two_fluids_text("local", 100)) +
                           " --fields-interval 20";
  results(line, scratch / "run");
  CHECK_THAT(run(line + " --restart --end-time 130", scratch / "run").text,
             mentions("Reached") && !mentions("warning"));
  const std::vector<double> whole = stored(scratch / "run", "density");
  std::filesystem::resize_file(scratch / "run" / name,
                               std::filesystem::file_size(scratch / "run" / name) * 7 / 10);
  CHECK_THAT(run(line + " --restart --end-time 150", scratch / "run").text,
             mentions(name + " was cut short"));
  for (const double density : stored(scratch / "run", "density")) REQUIRE(density == whole.front());
}

TEST_CASE("false currents that outrun a moving wall are named under the published scheme") {
  Problem sheared;
  sheared.domain = {{2, 1}, 32};
  sheared.sides[Wall::bottom] = Side::no_slip();
  sheared.sides[Wall::top] = Side::moving({0.5, 0, 0});
  sheared.flow = Hydrodynamics{{1, 0.1}, {1, 0.1}};
  sheared.phase_field = PhaseField{0.1, 5.0 / 32, 0.1};
  sheared.bodies = {{Ball{{1, 0.5, 0}, 0.25}}};
  sheared.numerics.scheme = Scheme::published;
  const Model model(sheared);
  const auto warns_at = [&](double speed) {
    Warnings warnings;
    Measurements sample;
    sample["max_speed"] = speed;
    model.setting().modules.front()->warn_from(sample, model.setting(), warnings);
    return !warnings.empty();
  };
  CHECK_FALSE(warns_at(0.6));
  CHECK(warns_at(2));
}
