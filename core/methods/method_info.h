#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/methods/method_spec.h"

namespace sarah {

class Estimator;
class Schedule;
class Settings;
struct EstimatorOptions;
struct MethodContext;

enum class ParameterKind : std::uint8_t { Real, Count, Choice, Flag };

struct Interval {
  double low = 0;
  double high = kInfinity;
};

/// One parameter. Controls, validation, files and `sarahlab list` all read this.
struct ParameterInfo {
  std::string key;
  std::string symbol;
  std::string help;
  ParameterKind kind = ParameterKind::Real;
  ParameterValue standard;
  /// The default where L is unknown, if `standard` needs L.
  double standardWithoutL = 0;
  /// The parameter whose value is the default, if any.
  std::string follows;
  Interval valid;
  bool zeroAllowed = false;
  /// What a slider covers, as factors of the unit of `standard`. It is linear if it reaches 0.
  Interval slider;
  std::vector<std::string> choices;
  /// Rarely changed, so folded away in the window.
  bool advanced = false;
  /// Works out a default that a script computes, such as sqrt(n), from the settings that are
  /// given. Empty for any other.
  std::function<Quantity(const Parameters&, const Constants&)> computeStandard;
};

/// Which updates run a line of pseudocode.
enum class RunsOn : std::uint8_t { Neither, Full, Sampled, Both };

struct CodeLine {
  std::string text;
  RunsOn runsOn = RunsOn::Neither;
  /// Its line in the method's script, from 1.
  int line = 0;
};

struct StepTheory {
  /// The step limit that is usually quoted for the method, as a quantity; empty if there is none.
  /// It is a rule of thumb. What is guaranteed for a run is for the theorems to say.
  std::string limit;
  /// A factor on the limit that a quantity cannot express.
  double (*limitFactor)(Index n) = nullptr;
  std::string source;
  /// Settings that a paper proposes, and where.
  Parameters choice;
  std::string choiceSource;
  /// For a method that no theorem promises to converge: the id of the nearest one that has such a
  /// theorem, and how this one differs, worded to follow "which".
  std::string relative;
  std::string departure;
};

/// What the inspector calls the parts of v beside the fresh gradient. Empty where there is none.
struct EstimateParts {
  std::string subtracted;
  std::string memory;
};

struct MethodInfo {
  std::string id;
  std::string name;
  std::string family;
  std::string summary;
  std::string citation;
  std::vector<ParameterInfo> parameters;
  /// Made from the method's script. Empty for a user's own, which is shown as it is written.
  std::vector<CodeLine> pseudocode;
  StepTheory theory;
  EstimateParts parts;
  /// Gets options with the problem, seed and batch filled in. May throw InputError.
  std::function<std::unique_ptr<Estimator>(EstimatorOptions&, const Settings&)> makeEstimator;
  /// The outer loop.
  Schedule (*schedule)(MethodContext&) = nullptr;
  /// It runs as a script, and has no C++ form.
  bool scripted = false;
  /// Its update as one line of TeX, with the macros that method_rule.h lists. It may be empty.
  std::string rule;

  const ParameterInfo* findParameter(std::string_view key) const;
};

/// A method written in Lua, with the description that its text gives. It never changes, so specs,
/// jobs and the undo history can all share one. Any text makes a Script: a fault shows when it
/// runs.
struct Script {
  std::string source;
  MethodInfo method;
};

}  // namespace sarah
