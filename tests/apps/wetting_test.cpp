#include <nlohmann/json.hpp>
#include <support/catch.hpp>
#include <support/programs.hpp>

using namespace menisca;

TEST_CASE("surfactant-wetting settles at the converged angle, and leaves output that others open") {
  const Scratch scratch;
  const Path folder = scratch / "run";
  const Outcome outcome = run("surfactant-wetting", folder);
  REQUIRE(outcome.status == 0);
  CHECK_THAT(outcome.text, mentions("clean angle      105.00") && mentions("final angle") &&
                               mentions("1D prediction    93.09") && !mentions("\r"));
  const Measurements summary = summary_in(folder);
  CHECK(summary.at("steady") == 1);
  CHECK(summary.at("wall_saturated") == 1);
  CHECK_THAT(summary.at("contact_angle"), WithinAbs(93.09, 2));

  const std::vector<Measurements> rows = read_history(folder / "history.csv");
  const auto energy = [](const Measurements& row) {
    return row.at("free_energy") + row.at("kinetic_energy");
  };
  for (std::size_t i = 1; i < rows.size(); ++i) {
    CHECK(std::abs(rows[i].at("phase_drift")) < 1e-10);
    CHECK(std::abs(rows[i].at("surfactant_drift")) < 1e-10);
    CHECK(energy(rows[i]) - energy(rows[i - 1]) <
          1e-3 * (energy(rows.front()) - energy(rows.back())));
  }

  CHECK(read_bytes(folder / "final.png").substr(1, 3) == "PNG");
  CHECK_THAT(Process({"ncdump", "-h", folder / "fields.nc"}).wait().text,
             mentions("double psi(time, y, x)") && mentions("time:axis = \"T\"") &&
                 !mentions("x:axis") && mentions(":psi_bulk = 0.01"));
  const char* script = "import sys, xarray; print(xarray.open_dataset(sys.argv[1]).phi.shape[1:])";
  CHECK_THAT(Process({"/usr/bin/python3", "-c", script, folder / "fields.nc"}).wait().text,
             mentions("(100, 300)"));
}

TEST_CASE("the case that an app leaves gives the same result") {
  const std::string line =
      GENERATE("manufactured --cells 32", "shear --cells 20 --epsilon 0.2 --end-time 1",
               "spreading --solver equilibrium --constraint linear");
  const Scratch scratch;
  results(line, scratch / "app");
  results("case " + (scratch / "app/case.toml").string(), scratch / "case");
  CHECK(fields_difference(scratch / "app", scratch / "case") == 0);
}

TEST_CASE("a user's text stays text") {
  const Scratch scratch;
  const std::string title = "=1+1, \"θ\" $(echo) %s {}";
  std::string text = read_bytes(source_file("tests/data/corner-drop.toml"));
  text.replace(text.find("\"Corner drop\""), 13, "'" + title + "'");
  write_atomically(scratch / "case.toml", text);
  const Path folder = scratch / "a b; $(c) 'd'";
  results("case " + (scratch / "case.toml").string(), folder);
  CHECK(nlohmann::json::parse(read_bytes(folder / "summary.json"))["parameters"]["title"] == title);
}

TEST_CASE("a dry run predicts the angle at once, and writes nothing") {
  const Scratch scratch;
  const Outcome outcome =
      run("shear --size paper --beta-sl 0.9 --beta-sg 0.01 --dry-run", scratch / "run");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.text, mentions("116.7") && mentions("not resolved") && mentions("Step plan"));
  CHECK(!std::filesystem::exists(scratch / "run"));
}
