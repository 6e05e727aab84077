#include "core/methods/scripts/sandbox.h"

#include <algorithm>
#include <cstdlib>

#include "core/methods/scripts/journal.h"
#include "core/methods/scripts/plain_errors.h"
#include "core/methods/scripts/script.h"
#include "core/methods/scripts/tokens.h"

namespace sarah::lua {
namespace {

constexpr int kStepsPerHook = 200;
/// Joining or comparing text is one instruction, however long the text is.
constexpr std::size_t kMostTextBytes = 4000;
/// A few instructions, such as passing on a million values, take far longer than their count says.
constexpr auto kLongestWait = std::chrono::seconds(3);

}  // namespace

Sandbox::Sandbox(std::shared_ptr<const std::string> source, Index mostBytes, Index mostSteps)
    : source_(std::move(source)),
      mostBytes_(mostBytes),
      mostSteps_(mostSteps),
      stepsLeft_(mostSteps),
      state_(lua_newstate(allocate, this), lua_close) {
  if (!state_) throw std::bad_alloc();
  *static_cast<Sandbox**>(lua_getextraspace(state_.get())) = this;
  thread_ = lua_newthread(state_.get());
  luaL_ref(state_.get(), LUA_REGISTRYINDEX);
  lua_sethook(thread_, hook, LUA_MASKCOUNT, kStepsPerHook);
}

void* Sandbox::allocate(void* sandbox, void* block, std::size_t oldSize, std::size_t newSize) {
  Sandbox& self = *static_cast<Sandbox*>(sandbox);
  // For a new block, Lua passes its type in place of a size.
  const bool isNewText = block == nullptr && oldSize == LUA_TSTRING;
  const Index growth =
      static_cast<Index>(newSize) - (block != nullptr ? static_cast<Index>(oldSize) : 0);
  if (newSize == 0) {
    std::free(block);
    self.bytes_ += growth;
    return nullptr;
  }
  self.refusedLongText_ = self.refusedLongText_ || (isNewText && newSize > kMostTextBytes + 32);
  if ((isNewText && newSize > kMostTextBytes + 32) || growth > self.mostBytes_ - self.bytes_)
    return nullptr;
  void* moved = std::realloc(block, newSize);
  if (moved != nullptr) self.bytes_ += growth;
  return moved;
}

void Sandbox::spend(Index steps) {
  stepsSpent_ += steps;
  stepsLeft_ -= steps;
  if (stepsLeft_ >= 0) return;
  refuse(
      "the script has taken over {} million steps without an update along a new gradient. Does a "
      "loop here never end?",
      mostSteps_ / 1'000'000);
}

void Sandbox::checkProgress() {
  if (monitor_ != nullptr) monitor_->check();
  spend(kStepsPerHook);
  const Clock::time_point now = Clock::now();
  if (std::exchange(madeOracleCall_, false)) lastOracleCall_ = now;
  if (now - lastOracleCall_ > kLongestWait)
    refuse("the script has run for {} seconds without asking for a gradient.",
           kLongestWait.count());
}

int Sandbox::checkProgressOf(lua_State* state) {
  of(state).checkProgress();
  return 0;
}

void Sandbox::hook(lua_State* state, lua_Debug* event) {
  if (event->event == LUA_HOOKLINE) {
    std::vector<int>& lines = of(state).lines_;
    if (std::ranges::count(lines, event->currentline) == 0) lines.push_back(event->currentline);
    if (Journal* journal = of(state).journal_) journal->noteLine(event->currentline);
    return;
  }
  guarded<checkProgressOf>(state);
}

void Sandbox::traceLines() {
  lua_sethook(thread_, hook, LUA_MASKCOUNT | LUA_MASKLINE, kStepsPerHook);
}

void Sandbox::keepJournal(Journal& journal) {
  journal_ = &journal;
  traceLines();
}

void Sandbox::noteBadValue(lua_State* state, const char* cause) {
  if (badValue_.line == 0) badValue_ = {currentLine(state), cause};
}

int Sandbox::currentLine(lua_State* state) {
  lua_Debug frame{};
  for (int level = 0; lua_getstack(state, level, &frame) != 0; ++level) {
    lua_getinfo(state, "l", &frame);
    if (frame.currentline > 0) return frame.currentline;
  }
  return 1;
}

bool Sandbox::load() {
  // "t" refuses bytecode, which Lua does not verify.
  return luaL_loadbufferx(thread_, source_->data(), source_->size(), "=script", "t") == LUA_OK;
}

void Sandbox::attempt() {
  madeOracleCall_ = true;
  if (int results = 0; load()) lua_resume(thread_, nullptr, 0, &results);
}

void Sandbox::compile() {
  for (const Token& token : codeTokens(*source_)) {
    if (token.text.size() > kMostTextBytes)
      throw ScriptError(token.line, fmt::format("a text may have up to {} bytes.", kMostTextBytes));
  }
  if (!load()) throw syntaxError(lua_tostring(thread_, -1), *source_);
}

bool Sandbox::resume() {
  if (!std::exchange(compiled_, true)) compile();
  madeOracleCall_ = true;
  int results = 0;
  const int status = lua_resume(thread_, nullptr, 0, &results);
  if (status != LUA_OK && status != LUA_YIELD) explainFailure(status);
  lua_pop(thread_, results);
  return status == LUA_YIELD;
}

void Sandbox::explainFailure(int status) {
  const int line = currentLine(thread_);
  if (pending_) {
    try {
      std::rethrow_exception(pending_);
    } catch (const InputError& error) {
      throw ScriptError(line, error.what());
    }
  }
  if (status == LUA_ERRMEM && refusedLongText_)
    throw ScriptError(line, fmt::format("a text may have up to {} bytes.", kMostTextBytes));
  // Endless recursion may use up the memory before it overflows the stack.
  if (lua_Debug frame{}; status == LUA_ERRMEM && lua_getstack(thread_, 10'000, &frame) != 0)
    throw ScriptError(line, plainRunError("stack overflow", *source_));
  if (status == LUA_ERRMEM) {
    throw ScriptError(
        line, fmt::format("the script needs more than its {} MiB of memory.", mostBytes_ >> 20));
  }
  const bool hasText = lua_type(thread_, -1) == LUA_TSTRING;
  throw ScriptError(line,
                    plainRunError(hasText ? lua_tostring(thread_, -1) : "it failed", *source_));
}

}  // namespace sarah::lua
