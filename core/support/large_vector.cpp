#include "core/support/large_vector.h"

#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace sarah {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20U;
constexpr std::size_t kCacheLine = 64;

std::size_t alignmentFor(std::size_t bytes) {
  return bytes >= kHugePage / 2 ? kHugePage : kCacheLine;
}

}  // namespace

void* allocateLarge(std::size_t bytes) {
  const std::size_t alignment = alignmentFor(bytes);
  const std::size_t rounded = (bytes + alignment - 1) / alignment * alignment;
  void* memory = ::operator new(rounded, std::align_val_t(alignment));
#ifdef __linux__
  if (alignment == kHugePage) madvise(memory, rounded, MADV_HUGEPAGE);
#endif
  return memory;
}

void freeLarge(void* memory, std::size_t bytes) noexcept {
  ::operator delete(memory, std::align_val_t(alignmentFor(bytes)));
}

}  // namespace sarah
