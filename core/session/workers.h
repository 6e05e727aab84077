#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <list>
#include <map>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

namespace sarah {

/// The engine's threads. Its destructor waits for them, so cancel their work first. Where a
/// thread is needed and cannot be started, its functions throw std::system_error.
class Workers {
 public:
  /// Does a little of a longer task. Returns the progress so far, or nothing when it is over.
  using Slice = std::function<std::optional<double>()>;

  Workers() = default;
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers();

  /// Calls `slice` on the pool until it is over. The task that is furthest behind goes first, so
  /// that curves grow side by side.
  void interleave(Slice slice);
  /// Gives work that cannot be sliced a thread of its own, so that it never holds up the curves.
  void spawn(std::function<void()> work);

 private:
  struct Spawned {
    std::thread thread;
    std::atomic<bool> over = false;
  };

  void serve();

  std::mutex mutex_;
  std::condition_variable wake_;
  std::multimap<double, Slice> waiting_;
  bool closing_ = false;
  std::vector<std::thread> pool_;
  std::list<Spawned> spawned_;
};

}  // namespace sarah
