#include "core/session/workers.h"

#include <utility>

#include <system_error>
#include "core/support/parallel.h"

namespace sarah {

Workers::~Workers() {
  {
    const std::scoped_lock lock(mutex_);
    closing_ = true;
  }
  wake_.notify_all();
  for (std::thread& thread : pool_) thread.join();
  for (Spawned& spawned : spawned_) spawned.thread.join();
}

void Workers::interleave(Slice slice) {
  try {
    if (std::ssize(pool_) < threadCount()) pool_.emplace_back([this] { serve(); });
  } catch (const std::system_error&) {
    // One thread is enough to do the work.
    if (pool_.empty()) throw;
  }
  {
    const std::scoped_lock lock(mutex_);
    waiting_.emplace(0, std::move(slice));
  }
  wake_.notify_one();
}

void Workers::spawn(std::function<void()> work) {
  spawned_.remove_if([](Spawned& spawned) {
    if (!spawned.over) return false;
    spawned.thread.join();
    return true;
  });
  // It joins the list only once its thread has started, which can fail.
  std::list<Spawned> fresh(1);
  fresh.front().thread =
      std::thread([task = std::move(work), &over = fresh.front().over]() mutable {
        // Whatever the task holds is freed here, so that joining never has to wait for it.
        std::exchange(task, nullptr)();
        over = true;
      });
  spawned_.splice(spawned_.end(), fresh);
}

void Workers::serve() {
  while (true) {
    std::unique_lock lock(mutex_);
    wake_.wait(lock, [this] { return closing_ || !waiting_.empty(); });
    if (closing_) return;
    Slice slice = std::move(waiting_.extract(waiting_.begin()).mapped());
    lock.unlock();
    if (const std::optional<double> progress = slice()) {
      lock.lock();
      waiting_.emplace(*progress, std::move(slice));
    }
  }
}

}  // namespace sarah
