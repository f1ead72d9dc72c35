#include <fmt/format.h>
#include <unistd.h>

#include <Kokkos_Core.hpp>
#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <menisca/core/error.hpp>
#include <menisca/core/portability.hpp>
#include <menisca/core/runtime.hpp>
#include <menisca/core/world.hpp>
#include <thread>

#ifdef KOKKOS_ENABLE_OPENMP
#include <omp.h>
#endif

namespace menisca {
namespace {

void require_device() {
#if MENISCA_HAS_DEVICE
  int devices = 0;
  const cudaError_t status = cudaGetDeviceCount(&devices);
  if (status != cudaSuccess || devices == 0) {
    throw InputError(fmt::format(
        "this is the CUDA build, and no CUDA device is usable here ({}); use the CPU build",
        cudaGetErrorString(status)));
  }
#endif
}

/// Unless told otherwise, the ranks on a machine share its cores.
void share_cores() {
#ifdef KOKKOS_ENABLE_OPENMP
  if (std::getenv("OMP_NUM_THREADS") == nullptr) {
    const int share =
        static_cast<int>(std::thread::hardware_concurrency()) / world::ranks_on_this_machine();
    const int threads = std::clamp(share, 1, omp_get_max_threads());
    omp_set_num_threads(threads);
    setenv("OMP_NUM_THREADS", std::to_string(threads).c_str(), 0);
  }
  // Unbound threads are the default already; saying so stops a warning from Kokkos.
  setenv("OMP_PROC_BIND", "false", 0);
#endif
}

}  // namespace

Runtime::Runtime(int& argc, char**& argv) {
  world::start(argc, argv);
  world::together(require_device);
  share_cores();
  // Kokkos would take --help and --threads for itself, so it sees the program's name alone.
  int name_only = 1;
  Kokkos::initialize(name_only, argv);
}

Runtime::~Runtime() {
  Kokkos::finalize();
  world::stop();
}

std::string version() { return MENISCA_VERSION; }

int host_threads() { return Kokkos::DefaultHostExecutionSpace().concurrency(); }

std::string describe_back_end() {
  std::string text = Kokkos::DefaultExecutionSpace::name();
  if (!has_device)
    text += fmt::format(", {} thread{}", host_threads(), host_threads() > 1 ? "s" : "");
  if (world::size() > 1) text += fmt::format(" on each of {} ranks", world::size());
  return text;
}

double available_memory() {
#if MENISCA_HAS_DEVICE
  std::size_t unused = 0;
  std::size_t total = 0;
  cudaMemGetInfo(&unused, &total);
  return static_cast<double>(unused);
#else
  double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  if (double limit = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> limit) {
    bytes = std::min(bytes, limit);
  }
  return bytes / world::ranks_on_this_machine();
#endif
}

void fence() { Kokkos::fence(); }

}  // namespace menisca
