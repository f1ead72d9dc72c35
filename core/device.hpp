#pragma once

#include <Kokkos_Core.hpp>
#include <menisca/core/portability.hpp>
#include <string>
#include <vector>

namespace menisca {

using Executor = Kokkos::DefaultExecutionSpace;
using Range = Kokkos::RangePolicy<Executor, Kokkos::IndexType<Index>>;

template <class T>
using DeviceArray = Kokkos::View<T*, Kokkos::LayoutLeft, Executor::memory_space>;

template <class T>
using HostSpan = Kokkos::View<T*, Kokkos::LayoutLeft, Kokkos::HostSpace, Kokkos::MemoryUnmanaged>;

template <class T>
DeviceArray<T> uninitialised(const std::string& label, std::size_t count) {
  return DeviceArray<T>(Kokkos::view_alloc(Kokkos::WithoutInitializing, label), count);
}

/// Large pages spare the address cache, which a step's dozens of streams would otherwise exhaust.
DeviceArray<double> zeros_on_large_pages(const std::string& label, std::size_t count);

// Host data never shares memory with device data, even on a host back end. So a forgotten copy
// fails there just as it would on a GPU.

template <class T>
DeviceArray<T> to_device(const std::string& label, const std::vector<T>& values) {
  DeviceArray<T> copy = uninitialised<T>(label, values.size());
  Kokkos::deep_copy(copy, HostSpan<const T>(values.data(), values.size()));
  return copy;
}

template <class T>
std::vector<T> to_host(const DeviceArray<T>& values) {
  std::vector<T> copy(values.size());
  Kokkos::deep_copy(HostSpan<T>(copy.data(), copy.size()), values);
  return copy;
}

}  // namespace menisca
