#include <menisca/apps/common/restart.hpp>
#include <menisca/core/error.hpp>
#include <menisca/io/checkpoint.hpp>
#include <support/catch.hpp>
#include <support/fields.hpp>
#include <support/scratch.hpp>

using namespace menisca;

namespace {

void restore_into(Model& model, const Path& path) {
  const Checkpoint checkpoint(path);
  checkpoint.require_fit(model.registry());
  model.allocate();
  checkpoint.restore(model.registry());
}

}  // namespace

TEST_CASE("a restored model goes on bit for bit, after an odd or an even step") {
  Problem problem = small_drop(GENERATE(2, 3));
  problem.sides[Wall::top] = Side::moving({0.1, 0, 0});
  problem.numerics.scheme = GENERATE(Scheme::conservative, Scheme::published);
  problem.numerics.transport = GENERATE(Transport::fast, Transport::mrt);
  const Scratch scratch;
  Model unbroken(problem);
  unbroken.initialise();
  advance(unbroken, GENERATE(3, 4));
  write_checkpoint(scratch / "state.nc", unbroken.registry(), "a description");

  Model restored(problem);
  restore_into(restored, scratch / "state.nc");
  advance(unbroken, 3);
  advance(restored, 3);
  CHECK(restored.time() == unbroken.time());
  CHECK(largest_difference(restored, unbroken) == 0);
}

TEST_CASE("a checkpoint that is cut, damaged, foreign or of another grid is refused by name") {
  const Scratch scratch;
  Model model(small_drop());
  model.initialise();
  write_checkpoint(scratch / "whole.nc", model.registry(), "a description");
  const std::string whole = read_bytes(scratch / "whole.nc");
  std::string damaged = whole;
  damaged[whole.size() / 2] ^= 1;

  for (const std::string& bytes :
       {std::string(), std::string("plain text"), whole.substr(0, 300),
        whole.substr(0, whole.size() / 2), whole.substr(0, whole.size() - 1), damaged}) {
    CAPTURE(bytes.size());
    write_atomically(scratch / "bad.nc", bytes);
    CHECK_THROWS_AS(restore_into(model, scratch / "bad.nc"), FileError);
    CHECK_THROWS_WITH(restore_into(model, scratch / "bad.nc"), mentions("bad.nc"));
  }
  Problem finer = small_drop();
  finer.domain.cells = 24;
  Model other(finer);
  CHECK_THROWS_WITH(restore_into(other, scratch / "whole.nc"), mentions("another grid"));
}

// Every release must pass this with the file as it is.
TEST_CASE("a checkpoint of format 1 opens, and goes on as an unbroken run does") {
  const Restart restart(source_file("tests/data/checkpoint-format-1.nc"));
  const Case stored = resolved(restart.stored());
  Model restored(stored);
  restart.restore(restored, stored);
  CHECK(restored.steps() == 25);
  advance(restored, 10);

  Model unbroken(stored);
  unbroken.initialise();
  advance(unbroken, 35);
  CHECK(largest_difference(restored, unbroken) < 1e-9);
}
