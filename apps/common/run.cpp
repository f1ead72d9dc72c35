#include <fmt/format.h>

#include <menisca/apps/common/output_folder.hpp>
#include <menisca/apps/common/report.hpp>
#include <menisca/apps/common/restart.hpp>
#include <menisca/apps/common/run.hpp>
#include <menisca/apps/common/simulation.hpp>
#include <menisca/core/error.hpp>
#include <menisca/core/world.hpp>
#include <menisca/io/progress.hpp>
#include <menisca/physics/measurements/gauges.hpp>

namespace menisca {
namespace {

/// One model, on its way into one folder.
class Run {
 public:
  Run(Model& model, OutputFolder& folder, const Case& stated, const Case& full)
      : model_(model), folder_(folder), stated_(stated), full_(full) {
    stated_.numerics.dt = full.numerics.dt;
  }

  Measurements follow_motion() {
    Simulation simulation(model_);
    simulation.observe(*full_.sample_interval,
                       [&](const Measurements& measurements) { folder_.add_row(measurements); });
    simulation.observe(*full_.fields_interval,
                       [&](const Measurements& /*measurements*/) { folder_.add_fields(); });
    // Ranks must agree on the clock, so it is read only now and then.
    constexpr int steps_between_looks = 50;
    std::optional<Progress> progress(std::in_place, model_.time(), *full_.end_time,
                                     full_.steady_speed.has_value());
    simulation.after_step([&] {
      progress->update(model_.time());
      if (model_.steps() % steps_between_looks == 0 &&
          world::max(since_checkpoint_.seconds()) > full_.checkpoint_interval)
        save();
    });
    if (full_.steady_speed) {
      simulation.stop_when(*full_.sample_interval, [&](const Measurements& /*measurements*/) {
        return interface_speed(model_.registry(), model_.setting()) < *full_.steady_speed;
      });
    }

    const std::int64_t first_step = model_.steps();
    const Stopwatch stopwatch;
    const Ending ending = simulation.run(*full_.end_time);
    const double seconds = stopwatch.seconds();
    progress.reset();
    save();
    if (ending == Ending::signal) {
      throw Error(
          static_cast<ExitStatus>(128 + static_cast<int>(world::max(caught_signal()))),
          fmt::format("stopped by a signal at t = {:g}, with a checkpoint; go on with --restart",
                      model_.time()));
    }

    Measurements measurements = simulation.latest();
    measurements["mlups"] = model_.setting().grid.nodes() *
                            static_cast<double>(model_.steps() - first_step) / seconds / 1e6;
    measurements["seconds"] = seconds;
    measurements["observer_share"] = 1 - simulation.stepping_seconds() / seconds;
    if (full_.steady_speed) measurements["steady"] = ending == Ending::condition ? 1 : 0;
    say(fmt::format("{} t = {:g} after {}, at {:.0f} million nodes a second.",
                    ending == Ending::condition ? "Steady at"
                    : full_.steady_speed        ? "Not yet steady at"
                                                : "Reached",
                    model_.time(), readable_duration(seconds), measurements["mlups"]));
    return measurements;
  }

  /// The output's clock goes on by 1 from the first state to the equilibrium.
  Measurements go_to_equilibrium(ScalarFields* guess) {
    record();
    const Stopwatch stopwatch;
    const EquilibriumReport report = solve_equilibrium(model_, full_.max_iterations, guess);
    const double seconds = stopwatch.seconds();
    model_.jump_to(model_.time() + 1);
    Measurements measurements = record();
    save();
    measurements["iterations"] = report.iterations;
    measurements["linear_iterations"] = report.linear_iterations;
    measurements["residual"] = report.residual;
    measurements["seconds"] = seconds;
    say(fmt::format("In equilibrium after {} Newton steps and {}.", report.iterations,
                    readable_duration(seconds)));
    return measurements;
  }

  Measurements record() {
    Measurements measurements = model_.measure();
    folder_.add_row(measurements);
    folder_.add_fields();
    return measurements;
  }

  void save() {
    folder_.save_checkpoint(stated_);
    since_checkpoint_ = {};
  }

 private:
  Model& model_;
  OutputFolder& folder_;
  Case stated_, full_;
  Stopwatch since_checkpoint_;
};

}  // namespace

Case checkpointed_case(const Path& folder) {
  Case stored = Restart(OutputFolder::checkpoint_in(folder)).stored();
  stored.numerics.dt.reset();
  return stored;
}

Measurements run_case(const Case& stated, const RunOptions& options) {
  std::optional<OutputFolder> folder;
  std::optional<Restart> restart;
  if (options.restart) {
    if (!options.dry_run) folder.emplace(options.output, true);
    restart.emplace(OutputFolder::checkpoint_in(options.output));
  }
  const Case full = resolved(restart ? restart->with_step(stated) : stated);
  Model model(full, options.execution, options.extra_modules);
  // This too may refuse the case, so it comes before earlier results make room.
  const InitialState first_state = restart ? InitialState{} : initial_state(model.setting());
  if (!restart && !options.dry_run) folder.emplace(options.output).make_room(options.overwrite);
  if (!options.is_brief) report_setting(model, full);
  if (options.dry_run) {
    report_plan(model);
    return {};
  }

  const bool is_transient = full.solver == Solver::transient;
  if (restart) {
    restart->restore(model, full);
  } else {
    model.initialise(first_state);
    if (is_transient && full.start == Start::equilibrium)
      solve_equilibrium(model, full.max_iterations);
  }
  std::optional<SignalGuard> guard;
  if (is_transient) guard.emplace();
  folder->open(model, full, options.restart);
  Run run(model, *folder, stated, full);
  if (!restart && is_transient) run.save();
  Measurements measurements =
      is_transient ? run.follow_motion() : run.go_to_equilibrium(options.guess);

  add_prediction(model.setting(), measurements);
  folder->finish(full, measurements);
  if (!options.is_brief) {
    report_results(full, measurements);
    say("Results are in " + options.output.string());
  }
  return measurements;
}

}  // namespace menisca
