// MPI, over this machine's shared memory.

#include <sched.h>

#include <csignal>
#include <map>
#include <support/catch.hpp>
#include <support/programs.hpp>

using namespace menisca;

namespace {

Words command_on(int ranks, const std::string& line, const Path& output,
                 const Words& wrapper = {}) {
  const char* launcher = std::getenv("MENISCA_MPIRUN");
  // Open MPI's settings, which other libraries pass over.
  Words words{"env",
              "OMPI_ALLOW_RUN_AS_ROOT=1",
              "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1",
              "OMPI_MCA_rmaps_base_oversubscribe=1",
              "PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe",
              "OMPI_MCA_mpi_yield_when_idle=1",
              "OMPI_MCA_pml=ob1",
              "OMPI_MCA_btl=^tcp,openib,ofi,uct",
              "OMPI_MCA_oob_tcp_if_include=lo",
              launcher != nullptr ? launcher : "mpirun",
              "-n",
              std::to_string(ranks)};
  words.insert(words.end(), wrapper.begin(), wrapper.end());
  for (const std::string& word : command(line, output)) words.push_back(word);
  return words;
}

Outcome run_on(int ranks, const std::string& line, const Path& output, const Words& wrapper = {}) {
  return Process(command_on(ranks, line, output, wrapper)).wait();
}

void require_success(const Outcome& outcome) {
  INFO(outcome.text);
  REQUIRE(outcome.status == 0);
}

}  // namespace

TEST_CASE("ranks give the sharp interface of a single process, as far as its solves go") {
  const std::string line = GENERATE(
      "case tests/data/sharp-tube.toml", "case tests/data/sharp-3d.toml",
      "case tests/data/sharp-grains.toml", "case tests/data/sharp-soap.toml --end-time 1e-3",
      "case tests/data/sharp-soap-3d.toml",
      "case tests/data/sharp-3d.toml --viscosity-liquid 3 --end-time 0.04");
  const Scratch scratch;
  const Measurements single = results(line, scratch / "single");
  for (const auto& [ranks, split] : std::vector<std::pair<int, std::string>>{
           {2, ""}, {3, " --ranks 3 1"}, {4, " --ranks 2 2"}}) {
    const Path folder = scratch / std::to_string(ranks);
    require_success(run_on(ranks, line + split, folder));
    const Measurements shared = summary_in(folder);
    for (const char* name :
         {"area", "centroid_y", "velocity_y", "extent_y", "max_speed", "free_energy"}) {
      CAPTURE(line, ranks, name);
      CHECK_THAT(shared.at(name), WithinRel(single.at(name), 1e-4));
    }
    if (line.find("soap") == std::string::npos) continue;
    CHECK_THAT(shared.at("coverage"), WithinRel(single.at("coverage"), 1e-4));
    CHECK(std::abs(shared.at("surfactant_drift")) < 1e-12);
  }
}

TEST_CASE("one to four ranks give the fields of a single process") {
  const std::string line =
      GENERATE("case tests/data/corner-drop.toml", "case tests/data/corner-drop-3d.toml",
               "case tests/data/corner-drop.toml --scheme published --transport mrt",
               "case tests/data/open-tube.toml", "case tests/data/open-duct-3d.toml",
               "case tests/data/open-surfactant.toml", "case tests/data/patterned-wall.toml",
               "case tests/data/patterned-wall.toml --model local", "case tests/data/solids.toml",
               "case tests/data/solids-3d.toml", "case tests/data/soap.toml",
               "case tests/data/soap-3d.toml");
  const Scratch scratch;
  const Measurements single = results(line, scratch / "single");
  const bool is_3d = line.find("3d") != std::string::npos;
  const std::vector<std::pair<int, std::string>> splits{
      {1, ""},
      {2, ""},
      {3, is_3d ? " --ranks 1 1 3" : " --ranks 1 3"},
      {3, " --ranks 3 1"},
      {4, " --ranks 2 2"},
      {4, is_3d ? " --ranks 1 2 2" : " --ranks 1 4"}};
  for (const auto& [ranks, split] : splits) {
    CAPTURE(line, ranks, split);
    require_success(run_on(ranks, line + split + " --overwrite", scratch / "split"));
    CHECK(fields_difference(scratch / "single", scratch / "split") < 1e-11);
    const Measurements measured = summary_in(scratch / "split");
    for (const char* name : {"area", "contact_angle", "contact_width", "free_energy", "psi_bulk",
                             "liquid_inflow", "saturation", "force_x"}) {
      if (single.has(name)) CHECK_THAT(measured.at(name), WithinRel(single.at(name), 1e-9));
    }
  }
}

TEST_CASE("ranks that split the layers agree over many batches of them") {
  const Scratch scratch;
  const std::string line = GENERATE("shear --cells 160 --end-time 0.005",
                                    "shear --cells 160 --end-time 0.005 --form momentum",
                                    "surfactant-wetting --dimensions 3 --cells 44 --end-time 0.05");
  CAPTURE(line);
  REQUIRE(results(line, scratch / "single").at("steps") >= 5);
  require_success(run_on(2, line + " --ranks 2 1", scratch / "split"));
  CHECK(fields_difference(scratch / "single", scratch / "split") < 1e-11);
}

TEST_CASE("a checkpoint restarts on another number of ranks") {
  const Scratch scratch;
  const std::string line =
      "case tests/data/corner-drop.toml --cells 80 --dt 0.002 --fields-interval 0.05";
  results(line + " --end-time 0.15", scratch / "whole");
  require_success(run_on(4, line + " --end-time 0.05 --ranks 2 2", scratch / "parts"));
  require_success(run_on(3, line + " --end-time 0.1 --restart", scratch / "parts"));
  results(line + " --end-time 0.15 --restart", scratch / "parts");
  CHECK(fields_difference(scratch / "whole", scratch / "parts") < 1e-11);
}

TEST_CASE("two ranks stop in order at a time limit, and when mpirun gets SIGUSR1") {
  const Scratch scratch;
  const std::string line =
      "case tests/data/corner-drop.toml --sample-interval 100 --fields-interval 1e4";
  const std::string endless = line + " --end-time 1e6";
  Process process(command_on(2, endless, scratch / "run"));
  wait_for_file(scratch / "run/checkpoint.nc");
  process.signal(SIGUSR1);
  CHECK_THAT(process.wait().text, mentions("stopped by a signal"));
  const Outcome limited = run_on(2, endless + " --restart --max-seconds 0.5", scratch / "run");
  CHECK(limited.status == 5);
  CHECK_THAT(limited.text, mentions("stopped by --max-seconds") && !mentions("from t = 0,"));
}

TEST_CASE("ranks that are bound to fewer cores than they have threads are warned of") {
  const Scratch scratch;
  const auto text_with = [&](const char* threads) {
    return run_on(2, "spreading --dry-run", scratch / "run",
                  {"env", threads, "taskset", "--cpu-list", std::to_string(sched_getcpu())})
        .text;
  };
  CHECK_THAT(text_with("OMP_NUM_THREADS=2"), mentions("--bind-to none"));
  CHECK_THAT(text_with("OMP_NUM_THREADS=1"), !mentions("--bind-to none"));
}

TEST_CASE("a failure ends all ranks with one message and its status") {
  const Scratch scratch;
  const auto check_ends = [](const Outcome& outcome, int status) {
    INFO(outcome.text);
    CHECK(outcome.status == status);
    CHECK(outcome.text.find("menisca: ") != std::string::npos);
    CHECK(outcome.text.find("menisca: ") == outcome.text.rfind("menisca: "));
  };
  check_ends(run_on(2, "spreading --epsilon -1", scratch / "a"), 2);
  check_ends(run_on(2, "spreading --solver equilibrium", scratch / "b"), 2);
  check_ends(run_on(3, diverging_run, scratch / "c"), 3);
  // The limit leaves room for MPI's own shared memory.
  check_ends(
      run_on(2, "case tests/data/corner-drop.toml --cells 200 --dt 2e-4 --fields-interval 2e-4",
             scratch / "d", {"prlimit", "--fsize=20000000"}),
      4);
}

TEST_CASE("bodies that ranks and periodic sides cut up are those of a single process") {
  const Scratch scratch;
  const std::string line = "case tests/data/many-bodies.toml";
  const Measurements single = results(line, scratch / "single");
  const std::vector<Measurements> meant = read_history(scratch / "single/bodies.csv");
  REQUIRE(single.at("body_count") == 5);
  for (const auto& [ranks, split] :
       std::map<int, std::string>{{2, ""}, {3, " --ranks 3 1"}, {4, " --ranks 2 2"}}) {
    const Path folder = scratch / std::to_string(ranks);
    require_success(run_on(ranks, line + split, folder));
    const std::vector<Measurements> rows = read_history(folder / "bodies.csv");
    REQUIRE(rows.size() == meant.size());
    std::map<double, double> last_areas;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      last_areas[rows[i].at("body")] = rows[i].at("area");
      for (const auto& [name, value] : meant[i]) {
        CAPTURE(ranks, i, name);
        CHECK((std::isnan(value) ? std::isnan(rows[i].at(name))
                                 : std::abs(rows[i].at(name) - value) < 1e-8));
      }
    }
    double area = 0;
    for (const auto& [body, own] : last_areas) area += own;
    CHECK_THAT(area, WithinRel(summary_in(folder).at("area"), 1e-13));
  }
}

TEST_CASE("a log under the launcher holds no escape codes") {
  const Scratch scratch;
  Process process(command_on(
      1, "case tests/data/corner-drop.toml --end-time 1e4 --sample-interval 100 --max-seconds 1.5",
      scratch / "run"));
  CHECK_THAT(process.wait().text, mentions("% ") && !mentions("\033") && !mentions("\r["));
}
