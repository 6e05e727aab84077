#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/methods/scripts/journal.h"
#include "core/methods/settings.h"
#include "core/problems/problem.h"
#include "core/support/monitor.h"

namespace sarah {

/// Equal but for rounding.
bool isNear(const Vector& a, const Vector& b);
bool isNear(double a, double b);

/// What a script did in its first updates, in the terms that a teacher would use.
/// Updates are counted from 0.
class Conduct {
 public:
  /// `script` may fail or return, which only ends its updates.
  Conduct(const MethodSpec& script, const Problem& problem, const Vector& start, std::uint32_t seed,
          Index updates, const Monitor& monitor);

  std::size_t size() const { return journal_.updates().size(); }
  const lua::JournalEntry& operator[](std::size_t update) const {
    return journal_.updates().at(update);
  }
  const lua::GradientCall& call(std::size_t index) const { return calls_.at(index); }
  const Settings& settings() const { return settings_; }

  /// The calls of an update whose gradients reach its estimate.
  std::vector<std::size_t> usedCalls(std::size_t update) const;
  /// Null if the update takes no full gradient.
  const lua::GradientCall* fullCall(std::size_t update) const;
  bool startsLoop(std::size_t update) const;
  /// The last update up to this one that starts a loop, and the first one after it.
  std::optional<std::size_t> loopStart(std::size_t update) const;
  std::optional<std::size_t> nextLoop(std::size_t update) const;
  /// The line that decided whether the loop goes on to this update.
  int loopLine(std::size_t update) const;

  /// Whether it is the start, or the result of an update before this one.
  bool isIterate(const Vector& point, std::size_t update) const;
  /// The result of the update before.
  const Vector& latest(std::size_t update) const;
  /// Such as "the previous iterate". Where two names fit, it is the one that always fits that call.
  std::string placeOf(std::size_t call) const;
  /// How many calls on its line come before it in its update.
  std::size_t rankOnLine(std::size_t call) const;

 private:
  /// One bit for each of the names that fit the call's point.
  unsigned fittingPlaces(const lua::GradientCall& call) const;
  void findFullGradients(Index n);

  std::string source_;
  Settings settings_;
  lua::Journal journal_;
  std::vector<lua::GradientCall> calls_;
};

/// A script and a method at the first update in which they differ.
struct Comparison {
  const Conduct& script;
  const Conduct& method;
  std::string name;
  std::size_t update = 0;
  Index n = 0;

  const lua::JournalEntry& own() const { return script[update]; }
  const lua::JournalEntry& wanted() const { return method[update]; }
};

}  // namespace sarah
