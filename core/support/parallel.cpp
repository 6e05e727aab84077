#include "core/support/parallel.h"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <future>
#include <memory>

namespace sarah {

void setThreadCount(int count) {
  static std::unique_ptr<tbb::global_control> limit;
  limit.reset();
  if (count > 0) {
    limit =
        std::make_unique<tbb::global_control>(tbb::global_control::max_allowed_parallelism, count);
  }
}

int threadCount() {
  return static_cast<int>(
      tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
}

void parallelFor(Index count, const std::function<void(Index)>& body) {
  if (count <= 1 || threadCount() == 1) {
    for (Index part = 0; part < count; ++part) body(part);
    return;
  }
#ifdef SARAHLAB_PLAIN_THREADS
  // ThreadSanitizer cannot see the synchronisation inside the TBB library.
  const auto every = [&](Index first) {
    for (Index part = first; part < count; part += 2) body(part);
  };
  std::future<void> odd = std::async(std::launch::async, every, 1);
  every(0);
  odd.get();
#else
  // Isolated, so that a waiting thread does not take up, and get timed for, another run's work.
  // The context is its own too: or an exception in an enclosing loop would make this one skip parts
  // and return as if it had finished.
  tbb::task_group_context context(tbb::task_group_context::isolated);
  tbb::this_task_arena::isolate([&] { tbb::parallel_for(Index{0}, count, body, context); });
#endif
}

}  // namespace sarah
