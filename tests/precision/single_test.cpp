// Single precision, against double.

#include <support/catch.hpp>
#include <support/fields.hpp>
#include <support/solids.hpp>

using namespace menisca;

TEST_CASE("surfactant-wetting has the same angle in single precision") {
  const Scratch scratch;
  const Measurements single = results("surfactant-wetting --single", scratch / "run");
  CHECK_THAT(single.at("contact_angle"),
             WithinAbs(results("surfactant-wetting").at("contact_angle"), 0.1));
  CHECK(std::abs(single.at("phase_drift")) < 1e-6);
  CHECK(std::abs(single.at("surfactant_drift")) < 1e-6);
  CHECK_THAT(read_bytes(scratch / "run/summary.json"), mentions(R"("precision": "single")"));
}

TEST_CASE("Hysing's bubble rises as fast in single precision") {
  const std::string line =
      "case apps/cases/rising-bubble.toml --cells 128 --epsilon 0.078125 --mobility 0.02";
  const Measurements single = results(line + " --single");
  const Measurements full = results(line);
  for (const char* name : {"centroid_y", "velocity_y"})
    CHECK_THAT(single.at(name), WithinRel(full.at(name), 0.002));
}

TEST_CASE("each kind of physics differs from double precision by round-off alone") {
  const std::string line =
      std::string("case tests/data/") +
      GENERATE("corner-drop.toml", "corner-drop.toml --scheme published --transport mrt",
               "corner-drop-3d.toml --loops flat", "open-tube.toml", "open-surfactant.toml",
               "patterned-wall.toml --model local", "solids.toml", "solids-3d.toml", "soap.toml",
               "soap-3d.toml");
  CAPTURE(line);
  const Scratch scratch;
  const Measurements single = results(line + " --single", scratch / "single");
  const Measurements full = results(line, scratch / "double");
  const double difference =
      largest_difference(stored(scratch / "single", "phi"), stored(scratch / "double", "phi"));
  CHECK(difference > 0);
  CHECK(difference < 1e-4);
  for (const char* name : {"area", "kinetic_energy", "free_energy", "sigma_gl"}) {
    if (full.has(name)) CHECK_THAT(single.at(name), WithinRel(full.at(name), 1e-3));
  }
}

TEST_CASE("checkpoints pass between the precisions") {
  const std::string line = std::string("case tests/data/") + GENERATE("solids.toml", "soap.toml");
  const bool starts_single = GENERATE(false, true);
  const Scratch scratch;
  const Measurements straight = results(line + " --end-time 0.2", scratch / "straight");
  results(line + " --end-time 0.1" + (starts_single ? " --single" : ""), scratch / "mixed");
  const Measurements mixed = results(
      line + " --restart --end-time 0.2" + (starts_single ? "" : " --single"), scratch / "mixed");
  CHECK(largest_difference(stored(scratch / "straight", "phi"), stored(scratch / "mixed", "phi")) <
        1e-4);
  CHECK_THAT(mixed.at("kinetic_energy"), WithinRel(straight.at("kinetic_energy"), 1e-3));
}

TEST_CASE("a long run in single precision warns of stalls") {
  const Scratch scratch;
  const std::string line =
      case_line(scratch, box_text({4, 4}, {"bottom", "top"}) +
                             one_fluid_text("body_force = [1e-7, 0]", 400'000)) +
      " --dt 1 --overwrite";
  CHECK_THAT(run(line + " --single", scratch / "run").text, mentions("may have stalled"));
  CHECK_THAT(run(line + " --single --end-time 1000", scratch / "run").text,
             mentions("Reached") && !mentions("may have stalled"));
}

TEST_CASE("what single precision cannot do is refused by name") {
  const Scratch scratch;
  const Outcome at_rest = run("spreading --single --solver equilibrium", scratch / "run");
  CHECK(at_rest.status == 2);
  CHECK_THAT(at_rest.text, mentions("needs double precision"));

  const Path alone = scratch / "alone";
  std::filesystem::copy_file(command("spreading", scratch / "run").front(), alone);
  const Outcome no_twin = run(alone.string() + " --single", scratch / "run");
  CHECK(no_twin.status == 2);
  CHECK_THAT(no_twin.text, mentions("alone-single"));
}

TEST_CASE("the sharp interface gives the same in single precision") {
  const std::string line = GENERATE(
      "case tests/data/sharp-tube.toml", "case tests/data/sharp-3d.toml",
      "case tests/data/sharp-grains.toml", "case tests/data/sharp-soap.toml --end-time 1e-3",
      "case tests/data/sharp-soap-3d.toml",
      "case apps/cases/rising-bubble.toml --model sharp --cells 64");
  const Measurements wide = results(line);
  const Measurements narrow = results(line + " --single");
  CAPTURE(line);
  for (const char* name : {"centroid_y", "velocity_y", "extent_x"})
    CHECK_THAT(narrow.at(name), WithinRel(wide.at(name), 2e-3));
  CHECK(std::abs(narrow.at("phase_drift")) < 1e-5);
  if (line.find("soap") == std::string::npos) return;
  CHECK_THAT(narrow.at("coverage"), WithinRel(wide.at("coverage"), 2e-3));
  CHECK(std::abs(narrow.at("surfactant_drift")) < 1e-5);
}
