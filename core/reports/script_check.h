#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/methods/method_spec.h"
#include "core/reports/diagnosis.h"
#include "core/support/monitor.h"

namespace sarah {

struct Experiment;

/// One side of an update that is compared.
struct CheckedUpdate {
  std::vector<double> w;
  std::vector<double> v;
  Index calls = 0;
};

/// The first update at which a script's iterate is not the method's.
struct Parting {
  /// Such as "five quadratics in the plane" and "step = 0.5/L, inner = 7".
  std::string problem;
  std::string settings;
  std::uint32_t seed = 1;
  /// Counted from 1.
  Index update = 0;
  /// Empty if the script has returned before it.
  std::optional<CheckedUpdate> script;
  CheckedUpdate method;
  /// The line of the script's step or update.
  int line = 0;
  Diagnosis diagnosis;
  /// The last iterate that the two have in common.
  std::vector<double> from;
  /// It was found with the script's own settings, and not those of one of the check's runs.
  bool hasOwnSettings = false;
};

struct ScriptCheck {
  /// The method's id.
  std::string against;
  /// How many were compared, and agreed.
  Index runs = 0;
  Index updates = 0;
  /// Empty if the iterates agree.
  std::optional<Parting> parting;
  /// Sentences on what else differs: parameters that only one side has, and oracle calls.
  std::vector<std::string> remarks;
  /// At some update the script had made more oracle calls than the method.
  bool costsMore = false;
};

/// Runs a script beside a method on a few small problems, with several seeds and settings, and
/// compares every iterate. A parameter that the method lacks keeps the value that `script` gives
/// it. Throws ScriptError if the script fails, and InputError for an unknown id.
ScriptCheck checkScript(const MethodSpec& script, const std::string& against,
                        const Monitor& monitor);
/// The verdict is the same. But a parting is shown with the script's own settings if it happens
/// with those too, and on the problem, start and seed of `scene` if that is plain quadratics.
ScriptCheck checkScript(const MethodSpec& script, const std::string& against,
                        const Experiment& scene, const Monitor& monitor);

/// The verdict in sentences, and as JSON. The brief form has no diagnosis and no vectors.
std::string checkText(const ScriptCheck& check);
std::string briefCheckText(const ScriptCheck& check);
std::string checkJson(const ScriptCheck& check);

}  // namespace sarah
