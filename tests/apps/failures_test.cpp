#include <support/catch.hpp>
#include <support/programs.hpp>

using namespace menisca;

TEST_CASE("bad input exits with 2, names its cause, and writes nothing") {
  const auto [line, cause] =
      GENERATE(std::pair{"surfactant-wetting --epsilon 0.001", "--epsilon"},
               std::pair{"surfactant-wetting --psi-bulk 0.7", "phi_b"},
               std::pair{"surfactant-wetting --psi-bulk 0.3", "positive tension"},
               std::pair{"surfactant-wetting --dt 1", "unstable"},
               std::pair{"surfactant-wetting --cells 200000", "memory"},
               std::pair{"surfactant-wetting --theta nan", "--theta"},
               std::pair{"surfactant-wetting --sigma 0,01", "decimal point"},
               std::pair{"surfactant-wetting --end-time -1", "--end-time"},
               std::pair{"surfactant-wetting --colour red", "--colour"},
               std::pair{"spreading --psi-bulk 0.01", "no module"},
               std::pair{"spreading --constraint cubic", "nonlinear"},
               std::pair{"spreading --sweep --cells 3", "--cells"},
               std::pair{"shear --solver equilibrium", "moving wall"},
               std::pair{"ellipse --dimensions 3", "two-dimensional"},
               std::pair{"spreading --contact-angle 60", "did you mean --theta?"},
               std::pair{"spreading --sigma 72mN", "wrong dimension"},
               std::pair{"shear --end-time 1e9 --fields-interval 0.01", "--fields-interval"},
               std::pair{"benchmark --model sharp --form momentum", "--form"},
               std::pair{"benchmark --seconds 0", "--seconds"});
  const Scratch scratch;
  const Outcome outcome = run(line, scratch / "run");
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.text, mentions(cause));
  CHECK(!std::filesystem::exists(scratch / "run"));
}

TEST_CASE("earlier results are replaced only when asked") {
  const Scratch scratch;
  results("manufactured --cells 16", scratch / "run");
  write_atomically(scratch / "run/notes.txt", "mine");
  CHECK(run("manufactured --cells 32", scratch / "run").status == 2);
  CHECK(summary_in(scratch / "run").at("steps") == 4);
  CHECK(results("manufactured --cells 32 --overwrite", scratch / "run").at("steps") == 16);
  CHECK(read_bytes(scratch / "run/notes.txt") == "mine");
}

TEST_CASE("a run that diverges or does not converge exits with 3, and its output opens") {
  const auto [line, cause] =
      GENERATE(std::pair{diverging_run.c_str(), "diverged at t"},
               std::pair{"spreading --solver equilibrium --max-iterations 1", "did not converge"});
  const Scratch scratch;
  const Outcome outcome = run(line, scratch / "run");
  CHECK(outcome.status == 3);
  CHECK_THAT(outcome.text, mentions(cause));
  CHECK(stored(scratch / "run", "time").at(0) == 0);
  CHECK(!std::filesystem::exists(scratch / "run/summary.json"));
}

TEST_CASE("a full disk exits with 4, and harms nothing") {
  const Scratch scratch;
  const std::string line = "case tests/data/corner-drop.toml --end-time 4";
  results(line, scratch / "whole");
  // A limit on the size of files fails a write just as a full disk does.
  Words limited = command(line, scratch / "run");
  limited.insert(limited.begin(), {"prlimit", GENERATE("--fsize=100000", "--fsize=260000")});
  const Outcome outcome = Process(limited).wait();
  CHECK(outcome.status == 4);
  CHECK_THAT(outcome.text, mentions("fields.nc"));
  CHECK(stored(scratch / "run", "time").size() >= 3);

  results(line + " --restart", scratch / "run");
  CHECK(fields_difference(scratch / "whole", scratch / "run") == 0);
}

TEST_CASE("running out of memory exits with 6") {
  const Scratch scratch;
  Words limited = command("static-droplet --cells 2000 --end-time 0", scratch / "run");
  limited.insert(limited.begin(), {"prlimit", "--as=600000000"});
  const Outcome outcome = Process(limited).wait();
  CHECK(outcome.status == 6);
  CHECK_THAT(outcome.text, mentions("out of memory"));
}

TEST_CASE("a folder that cannot be made, or a file that is missing, exits with 4") {
  const Scratch scratch;
  write_atomically(scratch / "file", "");
  CHECK(run("manufactured", scratch / "file/run").status == 4);
  CHECK(run("case absent.toml", scratch / "run").status == 4);
  CHECK(run("manufactured --restart", scratch / "run").status == 4);
}
