#include <Kokkos_Core.hpp>
#include <cstring>
#include <map>
#include <menisca/detail/core/error.hpp>
#include <menisca/detail/core/parallel/device_guard.hpp>
#include <numeric>
#include <typeindex>

#ifdef MENISCA_GUARDED
#include <sanitizer/asan_interface.h>
#endif

namespace menisca::device_guard {
namespace {

struct State {
  std::map<char*, std::size_t> views;
  int open_launches = 0, host_works = 0;
  std::string snapshot;  ///< kept, as fresh memory is slow to touch
  std::map<std::pair<std::type_index, std::string>, std::int64_t> launches;
};

/// Views may outlive any static object.
State& guard_state() {
  static State& state = *new State;
  return state;
}

void set_open([[maybe_unused]] char* first, [[maybe_unused]] std::size_t bytes,
              [[maybe_unused]] bool is_open) {
#ifdef MENISCA_GUARDED
  (is_open ? __asan_unpoison_memory_region : __asan_poison_memory_region)(first, bytes);
#endif
}

void count_launch(int change) {
  State& state = guard_state();
  if (state.host_works > 0) return;
  const bool was_open = std::exchange(state.open_launches, state.open_launches + change) > 0;
  if (was_open == (state.open_launches > 0)) return;
  for (const auto& [first, bytes] : state.views) set_open(first, bytes, !was_open);
}

/// Kokkos reports the place of its own header, and the size of the values that follow it.
char* values_in(const void* allocation) {
  return static_cast<char*>(const_cast<void*>(allocation)) +
         sizeof(Kokkos::Impl::SharedAllocationHeader);
}

void add_view(Kokkos_Profiling_SpaceHandle /*space*/, const char* label, const void* allocation,
              std::uint64_t bytes) {
  if (std::string_view(label).rfind("Kokkos::", 0) == 0) return;  // its own scratch memory
#ifdef MENISCA_GUARDED
  // For an empty View, Kokkos reports the size of its header, which reaches past the allocation.
  if (__asan_region_is_poisoned(values_in(allocation), bytes) != nullptr) return;
#endif
  guard_state().views[values_in(allocation)] = bytes;
  set_open(values_in(allocation), bytes, guard_state().open_launches > 0);
}

void remove_view(Kokkos_Profiling_SpaceHandle /*space*/, const char* /*label*/,
                 const void* allocation, std::uint64_t bytes) {
  if (guard_state().views.erase(values_in(allocation)) > 0)
    set_open(values_in(allocation), bytes, true);
}

/// Pieces of the Views, by their places.
using Pieces = std::map<char*, std::string>;

/// All Views as they were at one moment.
class Snapshot {
 public:
  Snapshot() {
    copy_.clear();
    for (const auto& [first, bytes] : guard_state().views) copy_.append(first, bytes);
  }

  /// Calls visit(place, what it held) for each piece that has changed.
  template <class Visit>
  void for_each_change(const Visit& visit) const {
    constexpr std::size_t piece = 4096;
    const char* copied = copy_.data();
    for (const auto& [first, bytes] : guard_state().views) {
      for (std::size_t at = 0; at < bytes; at += piece) {
        const std::string_view held(copied + at, std::min(piece, bytes - at));
        if (std::memcmp(first + at, held.data(), held.size()) != 0) visit(first + at, held);
      }
      copied += bytes;
    }
  }

  Pieces changes() const {
    Pieces changed;
    for_each_change(
        [&](char* place, std::string_view held) { changed[place].assign(place, held.size()); });
    return changed;
  }

  /// Returns the changes.
  Pieces undo() const {
    Pieces changed;
    for_each_change([&](char* place, std::string_view held) {
      changed[place].assign(place, held.size());
      held.copy(place, held.size());
    });
    return changed;
  }

 private:
  std::string& copy_ = guard_state().snapshot;
};

/// Adds the bytes that `more` has changed. The Views must be as they were before either.
Pieces merged(Pieces changes, const Pieces& more) {
  for (const auto& [place, bytes] : more) {
    std::string& sum = changes.try_emplace(place, bytes).first->second;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      if (bytes[i] != place[i]) sum[i] = bytes[i];
    }
  }
  return changes;
}

}  // namespace

void start() {
  namespace tools = Kokkos::Tools::Experimental;
  const auto begin = [](const char* /*label*/, std::uint32_t /*device*/, std::uint64_t* /*id*/) {
    count_launch(1);
  };
  const auto end = [](std::uint64_t /*id*/) { count_launch(-1); };
  tools::set_allocate_data_callback(add_view);
  tools::set_deallocate_data_callback(remove_view);
  tools::set_begin_parallel_for_callback(begin);
  tools::set_begin_parallel_reduce_callback(begin);
  tools::set_begin_parallel_scan_callback(begin);
  tools::set_end_parallel_for_callback(end);
  tools::set_end_parallel_reduce_callback(end);
  tools::set_end_parallel_scan_callback(end);
  tools::set_begin_deep_copy_callback([](auto... /*views*/) { count_launch(1); });
  tools::set_end_deep_copy_callback([] { count_launch(-1); });
}

HostWork::HostWork() {
  if (is_guarded) ++guard_state().host_works;
}
HostWork::~HostWork() {
  if (is_guarded) --guard_state().host_works;
}

Shuffle::Shuffle(Index indices, Index seed) : count(std::max<Index>(indices, 1)) {
  // The golden section scatters neighbours the farthest.
  stride = static_cast<Index>(0.618034 * static_cast<double>(count)) + seed % 13;
  while (std::gcd(stride, count) != 1) ++stride;
}

void require_no_race(const std::string& label, Index count,
                     const std::function<void(Index)>& kernel) {
  std::int64_t number = ++guard_state().launches[{kernel.target_type(), label}];
  const Shuffle shuffle(count, number);
  while (number % 8 == 0) number /= 8;
  if (number != 1) return;

  const auto run = [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) kernel(shuffle(i));
  };
  count_launch(1);
  const Snapshot before;
  run(0, count / 2);
  const Pieces first = before.changes();
  run(count / 2, count);
  const Pieces in_turn = before.undo();
  run(count / 2, count);
  const Pieces second = before.undo();
  const bool has_race = merged(first, second) != in_turn;
  count_launch(-1);
  if (has_race)
    throw AssemblyError("the kernel '" + label +
                        "' has a race: at one index it writes what it reads or writes at another");
}

}  // namespace menisca::device_guard
