#pragma once

#include <algorithm>
#include <list>

#include "core/session/job.h"

namespace sarah {

/// A job that is remembered by its inputs.
template <class Inputs, class Item>
struct RememberedJob {
  Inputs inputs;
  Job<Item> job;
  std::optional<Item> item;
  std::string trouble;
  bool isWanted = true;

  bool isOver() const { return item || !trouble.empty(); }
};

/// Those that are wanted now, and some that an undo may want again.
template <class Inputs, class Item>
class JobMemory {
 public:
  using Entry = RememberedJob<Inputs, Item>;

  explicit JobMemory(Index mostUnwanted) : mostUnwanted_(mostUnwanted) {}

  /// Until the next sweep(), only those that are asked for count as wanted.
  void begin() {
    for (Entry& entry : entries_) entry.isWanted = false;
  }

  Entry& want(const Inputs& inputs) {
    const auto found = std::ranges::find(entries_, inputs, &Entry::inputs);
    if (found == entries_.end()) return entries_.emplace_front(Entry{inputs});
    found->isWanted = true;
    entries_.splice(entries_.begin(), entries_, found);
    return *found;
  }

  void sweep() {
    Index unwanted = 0;
    std::erase_if(entries_, [&](const Entry& entry) {
      return !entry.isWanted && (!entry.item || ++unwanted > mostUnwanted_);
    });
  }

  bool collect() {
    bool news = false;
    for (Entry& entry : entries_) {
      news |= entry.job.collect([&](Item item) { entry.item = std::move(item); },
                                [&](const Failure& failure) { entry.trouble = failure.message; });
    }
    return news;
  }

  void stop() {
    for (Entry& entry : entries_) entry.job.cancel();
  }

  Index running() const {
    return std::ranges::count_if(entries_, [](const Entry& entry) { return entry.job.active(); });
  }

 private:
  Index mostUnwanted_;
  std::list<Entry> entries_;
};

}  // namespace sarah
