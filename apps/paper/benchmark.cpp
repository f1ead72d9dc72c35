// Speed: both flows, in and out of cache, on one thread and on all, against the memory bandwidth.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <menisca/detail/apps/cli/command_line.hpp>
#include <menisca/detail/apps/paper/sessile_drop.hpp>
#include <menisca/detail/apps/programs/programs.hpp>
#include <menisca/detail/core/error.hpp>
#include <menisca/detail/core/fields/transfer.hpp>
#include <menisca/detail/core/parallel/bandwidth.hpp>
#include <menisca/detail/core/parallel/runtime.hpp>
#include <menisca/detail/core/parallel/stopwatch.hpp>
#include <menisca/detail/core/parameters/bounds.hpp>
#include <menisca/detail/core/parameters/names.hpp>
#include <menisca/detail/core/schedule/pass.hpp>
#include <menisca/detail/io/terminal/progress.hpp>
#include <menisca/detail/physics/assembly/catalogue/statements.hpp>
#include <menisca/detail/physics/contract/roles.hpp>

using namespace menisca;

namespace {

enum class Physics { all, flow, clean, full, soluble, insoluble, sharp };
const std::vector<std::string> physics_names{"all",     "flow",      "clean", "full",
                                             "soluble", "insoluble", "sharp"};

struct Options {
  Physics physics = Physics::all;
  int dimensions = 2, cells = 0, width = 0, threads = 0;
  double seconds = 1, solid_share = 0;
  Execution execution;
  Values values;
  std::string output;
  bool overwrite = false, skips_bandwidth = false, is_foam = false;
};

/// Balls on a square or cubic lattice, about `distance` cells apart, that fill a share of the box.
std::vector<Ball> balls_in(const Domain& domain, int dimensions, double distance, double share) {
  Cell counts{1, 1, 1};
  Point period{};
  double volume = share;
  for (int axis = 0; axis < dimensions; ++axis) {
    counts[axis] = std::max(1, static_cast<int>(std::lround(domain.size[axis] / distance)));
    volume *= period[axis] = domain.size[axis] / counts[axis];
  }
  std::vector<Ball> balls;
  for (int i = 0; share > 0 && i < counts[0] * counts[1] * counts[2]; ++i) {
    const Cell place{i % counts[0], i / counts[0] % counts[1], i / counts[0] / counts[1]};
    Point centre{};
    for (int axis = 0; axis < dimensions; ++axis) centre[axis] = (place[axis] + 0.5) * period[axis];
    balls.push_back({centre, radius_of_ball(volume, dimensions)});
  }
  return balls;
}

void add_laboratory_surfactant(Case& drop, bool is_soluble) {
  state_key(drop, "phase_field", "model", std::string("local"));
  state_keys(drop, keys_of(IsothermFit{drop.phase_field->sigma, 0.002, 1, {}}));
  apply_values(is_soluble ? Values{{"concentration", 1.0}, {"diffusivity", 0.01}, {"k_sl", 1.0}}
                          : Values{{"adsorption_rate", 0.0}, {"initial_coverage", 0.5}},
               drop);
}

/// Half a drop on the floor of a channel, a thousand times denser than its gas, in units of cells.
Case channel(Physics physics, const Cell& cells, const Options& options) {
  Case drop = sessile_drop({Size::quick, options.dimensions}, 1, 1, {});
  drop.domain.size = {1.0 * cells[0], 1.0 * cells[1], options.dimensions == 3 ? 1.0 * cells[2] : 0};
  drop.domain.cells = cells[1];
  drop.flow = Hydrodynamics{{1000, 10}, {1, 0.1}};
  drop.numerics.dt = 1;
  for (const Ball& grain : balls_in(drop.domain, options.dimensions, 64, options.solid_share)) {
    drop.solids.push_back({{grain}});
    if (drop.solids.size() > 1) drop.solids.back().law_of = 0;
  }
  drop.bodies = {{Ball{{cells[0] / 2.0, 0, drop.domain.size[2] / 2},
                       sessile_radius * std::min(cells[0], cells[1])}}};
  if (options.is_foam) {
    drop.bodies.clear();
    for (const Ball& ball : balls_in(drop.domain, options.dimensions, 32, 0.25))
      drop.bodies.push_back({ball});
  }
  drop.wetting[Wall::bottom] =
      physics == Physics::full ? WallAdsorption{105, 0.9, 0.01} : WallAdsorption{105};
  if (physics == Physics::full) drop.surfactant = Surfactant{};
  if (physics == Physics::flow) {
    drop.bodies.clear();
    drop.wetting = {};
    drop.flow->gravity = {1e-9, 0, 0};
  } else {
    drop.phase_field = PhaseField{0.01, 5, 1};
  }
  if (physics == Physics::sharp) {
    // A tension for which this step is the automatic one. The drop then swings like one of water.
    drop.phase_field->sigma = options.dimensions == 2 ? 250 : 110;
    state_key(drop, "phase_field", "model", std::string("sharp"));
    return drop;
  }
  if (physics > Physics::full) add_laboratory_surfactant(drop, physics == Physics::soluble);
  for (const auto& value : options.values) {
    if (drop.phase_field || value.first == "form") apply_values({value}, drop);
  }
  return drop;
}

/// Million nodes a second: the median of five timings.
double speed_of(Model& model, double seconds) {
  while (model.steps() < 8) model.step();  // the first steps take no short cuts
  std::vector<double> speeds;
  while (speeds.size() < 5) {
    const std::int64_t first = model.steps();
    const Stopwatch stopwatch;
    while (!model.step(stopwatch.seconds() > seconds / 5)) {
    }
    speeds.push_back(model.setting().grid.nodes() * static_cast<double>(model.steps() - first) /
                     stopwatch.seconds() / 1e6);
  }
  std::sort(speeds.begin(), speeds.end());
  return speeds[2];
}

/// The share of the nodes at which phi is more than a thousandth from its bulk values.
double interface_share(Model& model) {
  const Roles& roles = model.setting().roles;
  if (!roles.phase) return 0;
  const ScalarHandle& stored = roles.is_sharp() ? SharpInterface::share : phase_scalar.stored;
  double near = 0;
  download(model.registry()[stored], 0, [&](const Piece& piece) {
    for (const double value : piece.values)
      near +=
          std::abs(roles.is_sharp() ? 2 * value - 1 : value / roles.energy.phi_b) < 0.999 ? 1 : 0;
  });
  return world::sum(near) / model.setting().grid.nodes();
}

/// No step can avoid reading and writing its state once.
double traffic_of(Model& model) {
  double bytes = 0;
  for (const Field* field : model.registry().fields())
    bytes += field->is_kept() ? 2.0 * sizeof(Real) * field->components() : 0;
  return bytes;
}

Table stage_times(Model& model, double seconds) {
  const std::int64_t first = model.steps();
  model.step_pass().start_timing();
  speed_of(model, seconds);
  const double updates = model.setting().grid.nodes() * static_cast<double>(model.steps() - first);
  Table table{{"stage", "ns_a_node"}};
  for (const Pass::Timing& timing : model.step_pass().timings())
    table.rows.push_back({timing.stage, 1e9 * timing.seconds / updates});
  return table;
}

std::vector<Cell> grids_of(const Options& options, Physics physics) {
  const int width = options.width > 0 ? options.width : options.cells;
  if (options.cells > 0) return {{width, options.cells, width}};
  const bool is_sharp = physics == Physics::sharp;  // which takes twice the memory
  if (is_sharp && options.dimensions == 3) return {{32, 32, 32}, {128, 128, 128}};
  if (is_sharp) return {{300, 100}, {600, 200}, {1000, 200}, {1296, 1296}};
  if (options.dimensions == 3) return {{32, 32, 32}, {192, 192, 192}};
  return {{300, 100}, {600, 200}, {1000, 200}, {1296, 1296}, {4096, 4096}};
}

/// The keys that a user can set are the lattice's.
std::vector<Physics> models_of(const Options& options) {
  if (options.physics != Physics::all) return {options.physics};
  std::vector<Physics> models{Physics::flow, Physics::clean, Physics::full};
  if (options.values.empty()) models.push_back(Physics::sharp);
  return models;
}

void run(const Options& options) {
  std::vector<int> thread_counts{options.threads > 0 ? options.threads : host_threads()};
  if (options.threads == 0 && host_threads() > 1 && options.execution.loops != Loops::flat &&
      !has_device)
    thread_counts.insert(thread_counts.begin(), 1);
  say(describe_back_end());

  Table table{{"model", "grid", "threads", "mlups", "bytes_a_node", "traffic_a_node",
               "bandwidth_gb_s", "share_of_bandwidth", "near_interface"}};
  std::string stages;
  for (const int threads : thread_counts) {
    const double bandwidth = options.skips_bandwidth ? not_measured : memory_bandwidth(threads);
    for (const Physics physics : models_of(options)) {
      for (const Cell& cells : grids_of(options, physics)) {
        Execution execution = options.execution;
        execution.threads = threads;
        Model model(channel(physics, cells, options), execution);
        model.initialise();
        const double porosity = options.solid_share > 0 ? model.measure().at("porosity") : 1;
        const double mlups = porosity * speed_of(model, options.seconds);
        const std::string grid =
            fmt::format("{}", fmt::join(cells.item, cells.item + options.dimensions, "x"));
        const std::string& name = physics_names[static_cast<int>(physics)];
        table.rows.push_back({name, grid, 1.0 * threads, mlups,
                              world::sum(model.bytes()) / model.setting().grid.nodes(),
                              traffic_of(model), bandwidth / 1e9,
                              mlups * 1e6 * traffic_of(model) / bandwidth, interface_share(model)});
        if (threads == thread_counts.front() && !model.setting().roles.is_sharp() &&
            (options.cells > 0 || (physics == Physics::full && stages.empty()))) {
          stages += fmt::format("\nThe stages of a step: {}, {}\n{}", name, grid,
                                stage_times(model, options.seconds / 2).aligned());
        }
      }
    }
  }
  say(table.aligned() + stages);
  if (options.output.empty()) return;
  world::on_root([&] {
    const FolderLock lock(options.output);
    write_atomically(Path(options.output) / "benchmark.csv", table.csv());
  });
}

void parse_and_run(int argc, char** argv) {
  Options options;
  CommandLine line("benchmark", "Times the solver, and the machine's memory in the same run.");
  line.bind(choice("model", "",
                   "On the lattice: flow alone, two clean phases, the paper's full model, or the "
                   "laboratory's surfactant. On the projection: sharp. all is the first three and "
                   "the last, which the lattice's options leave out",
                   options.physics, physics_names));
  line.bind(number("dimensions", "", "2 or 3", options.dimensions));
  line.bind(number("cells", "", "Cells along y; 0 times a range of grids", options.cells));
  line.bind(number("width", "", "Cells along x and z; 0 is as many as along y", options.width));
  line.bind(number("threads", "", "Threads; 0 times one and all", options.threads));
  line.bind(
      number("seconds", "", "How long each timing takes [seconds on the clock]", options.seconds));
  line.bind(number("solid_share", "",
                   "Fill so much of the box with grains, and count fluid nodes only",
                   options.solid_share));
  for (const Parameter& parameter : all_parameters()) {
    for (const char* key : {"form", "phase_field_model", "constraint", "scheme", "transport"}) {
      if (parameter.key == key) line.add(parameter, parameter.choices.front());
    }
  }
  line.add_flag("--foam", options.is_foam,
                "Fill the box with drops, so that no node is far from an interface");
  line.add_flag("--no-bandwidth", options.skips_bandwidth, "Do not measure the memory bandwidth");
  line.add_text("--output", options.output, "DIR", "Where benchmark.csv goes (default: nowhere)");
  line.add_flag("--overwrite", options.overwrite, "Replace earlier results");
  line.add_execution(options.execution);
  if (!line.parse(argc, argv)) return;

  options.values = line.values();
  if (options.physics == Physics::sharp && !options.values.empty())
    throw InputError(option_name(options.values.begin()->first) +
                     " is for the lattice's models, and not for --model sharp");
  require_positive("seconds", options.seconds);
  if (options.threads < 0 || options.threads > host_threads())
    refuse("threads", options.threads, fmt::format("use 0 to {}", host_threads()));
  if (!(options.solid_share >= 0 && options.solid_share <= 0.5))
    refuse("solid_share", options.solid_share, "use 0 to 0.5");
  if (options.cells < 0) refuse("cells", options.cells, "use 0, or a number of cells");
  if (options.width < 0 || (options.width > 0 && options.cells == 0))
    refuse("width", options.width, "use a number of cells, together with --cells");
  const Physics largest = options.physics == Physics::all ? Physics::full : options.physics;
  const Model check(channel(largest, grids_of(options, largest).back(), options),
                    options.execution);
  world::on_root([&] {
    const Path table = Path(options.output) / "benchmark.csv";
    if (!options.output.empty() && !options.overwrite && std::filesystem::exists(table))
      throw InputError(table.string() + " exists already; give --overwrite to replace it");
  });
  run(options);
}

}  // namespace

int menisca::benchmark_main(int argc, char** argv) {
  return guarded_main(argc, argv, parse_and_run);
}
