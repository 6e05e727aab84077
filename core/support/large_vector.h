#pragma once

#include <cstddef>
#include <vector>

namespace sarah {

/// Memory for arrays that are read at random. Large ones go on huge pages where the system has
/// them: with small pages, most of a step's time is spent translating addresses.
void* allocateLarge(std::size_t bytes);
void freeLarge(void* memory, std::size_t bytes) noexcept;

template <class Item>
struct LargeAllocator {
  using value_type = Item;

  LargeAllocator() = default;
  template <class Other>
  explicit LargeAllocator(const LargeAllocator<Other>& /*other*/) {}

  Item* allocate(std::size_t count) {
    return static_cast<Item*>(allocateLarge(count * sizeof(Item)));
  }
  void deallocate(Item* items, std::size_t count) noexcept {
    freeLarge(items, count * sizeof(Item));
  }
  bool operator==(const LargeAllocator&) const = default;
};

template <class Item>
using LargeVector = std::vector<Item, LargeAllocator<Item>>;

}  // namespace sarah
