#pragma once

#include <functional>

#include "core/support/index.h"

namespace sarah {

/// Sets how many threads the process computes on; 0 means one per core. Call it while idle.
void setThreadCount(int count);
int threadCount();

/// Calls body(0) … body(count − 1) on any threads. Callers split their work by its size, never by
/// the thread count, and add the parts in order, so that results do not depend on the threads.
void parallelFor(Index count, const std::function<void(Index)>& body);

/// Part `part` of `parts` nearly equal parts of [0, total).
struct Share {
  Share(Index total, Index parts, Index part)
      : begin(total * part / parts), end(total * (part + 1) / parts) {}
  Index begin;
  Index end;
};

}  // namespace sarah
