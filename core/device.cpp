#include <sys/mman.h>

#include <memory>
#include <menisca/core/device.hpp>

namespace menisca {

DeviceArray<double> zeros_on_large_pages(const std::string& label, std::size_t count) {
  DeviceArray<double> values = uninitialised<double>(label, count);
#if defined(MADV_HUGEPAGE) && !MENISCA_HAS_DEVICE
  constexpr std::size_t page = 4096;
  void* first = values.data();
  std::size_t bytes = count * sizeof(double);
  if (std::align(page, page, first, bytes) != nullptr) madvise(first, bytes, MADV_HUGEPAGE);
#endif
  Kokkos::deep_copy(values, 0.0);
  return values;
}

}  // namespace menisca
