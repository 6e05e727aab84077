#pragma once

#include <coroutine>
#include <exception>
#include <optional>
#include <utility>

#include "core/support/index.h"

namespace sarah {

/// Updates that a method asks its estimator for.
struct Action {
  bool full = false;
  Index count = 0;
  double step = 0;
  /// The action ends early after an update with ‖v‖² at or below this.
  double stopBelow = -1;
  /// Set for an update that a script has worked out: what it cost. It is then never the estimator's
  /// own full step, whatever `full` says.
  std::optional<Index> calls;
};

inline Action fullUpdate(double step) {
  return {true, 1, step};
}

inline Action sampledUpdates(Index count, double step, double stopBelow = -1) {
  return {false, count, step, stopBelow};
}

/// A method's outer loop, written as a coroutine that yields actions. It resumes only when the next
/// update is needed, so a run can pause anywhere and a restart belongs to the update after it.
class Schedule {
 public:
  // NOLINTBEGIN(readability-identifier-naming, readability-convert-member-functions-to-static)
  struct promise_type {
    Action action;

    Schedule get_return_object() { return Schedule(Handle::from_promise(*this)); }
    std::suspend_always initial_suspend() noexcept { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    std::suspend_always yield_value(const Action& next) {
      action = next;
      return {};
    }
    void return_void() {}
    [[noreturn]] void unhandled_exception() { std::rethrow_exception(std::current_exception()); }
  };
  // NOLINTEND(readability-identifier-naming, readability-convert-member-functions-to-static)

  Schedule(Schedule&& other) noexcept : handle_(std::exchange(other.handle_, nullptr)) {}
  Schedule& operator=(Schedule&&) = delete;
  ~Schedule() {
    if (handle_) handle_.destroy();
  }

  /// Runs to the next action; false when there is none.
  bool next() {
    if (!handle_.done()) handle_.resume();
    return !handle_.done();
  }
  const Action& action() const { return handle_.promise().action; }

 private:
  using Handle = std::coroutine_handle<promise_type>;
  explicit Schedule(Handle handle) : handle_(handle) {}

  Handle handle_;
};

}  // namespace sarah
