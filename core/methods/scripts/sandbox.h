#pragma once

// Not lua.hpp, which declares C names. Some C++ builds of Lua have those, and some do not.
#include <lauxlib.h>
#include <lua.h>
#include <lualib.h>

#include <chrono>
#include <exception>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "core/support/index.h"
#include "core/support/monitor.h"

namespace sarah::lua {

class Journal;

/// A line that has made a value that is not finite out of ordinary ones.
struct BadValue {
  int line = 0;
  /// Such as "divides by zero".
  const char* cause = "";
};

/// One untrusted script in a Lua state of its own, which has no library until one is added. The
/// script runs as a coroutine, so that it can pause at an update. Its memory and its steps are
/// counted, where a step is one instruction of the interpreter or eight numbers of a vector.
///
/// Every function that the script can call goes through guarded(), and reports a fault by throwing.
class Sandbox {
 public:
  Sandbox(std::shared_ptr<const std::string> source, Index mostBytes, Index mostSteps);
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox() = default;

  static Sandbox& of(lua_State* state) {
    return **static_cast<Sandbox**>(lua_getextraspace(state));
  }
  /// For setting up the globals.
  lua_State* mainState() { return state_.get(); }
  const std::string& source() const { return *source_; }

  /// Throws ScriptError if the text is not Lua. The first resume() calls it.
  void compile();
  /// Runs until the script yields, which gives true, or returns. Throws ScriptError or Cancelled.
  bool resume();
  /// Runs the script as far as it gets, with no word on why it stops. That is much quicker.
  void attempt();
  /// May be null.
  void watch(const Monitor* monitor) { monitor_ = monitor; }

  /// Throws once the steps are used up.
  void spend(Index steps);
  void grant(Index steps) { stepsLeft_ += steps; }
  void refill() { stepsLeft_ = mostSteps_; }
  Index stepsSpent() const { return stepsSpent_; }
  /// Says that time since the last call went into work that the script has paid for with calls.
  void noteOracleCall() { madeOracleCall_ = true; }

  /// Keeps the lines that run, until they are taken.
  void traceLines();
  std::vector<int> takeLines() { return std::exchange(lines_, {}); }
  /// Null unless one is kept. It must outlive the sandbox.
  Journal* journal() { return journal_; }
  void keepJournal(Journal& journal);
  /// Only the first is kept, until it is taken.
  void noteBadValue(lua_State* state, const char* cause);
  BadValue takeBadValue() { return std::exchange(badValue_, {}); }
  /// The line of the script that is calling.
  static int currentLine(lua_State* state);

  /// Turns an exception from `Function` into a Lua error, and resume() throws it again.
  template <int (*Function)(lua_State*)>
  static int guarded(lua_State* state) {
    try {
      return Function(state);
    } catch (const std::exception&) {
      of(state).pending_ = std::current_exception();
    }
    lua_settop(state, 0);
    lua_pushnil(state);
    return lua_error(state);
  }

 private:
  using Clock = std::chrono::steady_clock;

  static void* allocate(void* sandbox, void* block, std::size_t oldSize, std::size_t newSize);
  static void hook(lua_State* state, lua_Debug* event);
  static int checkProgressOf(lua_State* state);
  bool load();
  void checkProgress();
  [[noreturn]] void explainFailure(int status);

  std::shared_ptr<const std::string> source_;
  Index mostBytes_;
  Index mostSteps_;
  Index bytes_ = 0;
  Index stepsLeft_;
  Index stepsSpent_ = 0;
  bool refusedLongText_ = false;
  bool madeOracleCall_ = false;
  bool compiled_ = false;
  Clock::time_point lastOracleCall_;
  const Monitor* monitor_ = nullptr;
  std::exception_ptr pending_;
  std::vector<int> lines_;
  Journal* journal_ = nullptr;
  BadValue badValue_;
  /// Last, since closing it calls allocate().
  std::unique_ptr<lua_State, decltype(&lua_close)> state_;
  lua_State* thread_ = nullptr;
};

}  // namespace sarah::lua
