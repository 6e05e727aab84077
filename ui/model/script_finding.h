#pragma once

#include "core/experiment/experiment.h"
#include "core/reports/script_check.h"

namespace sarah::ui {

/// All that the check of an experiment's script depends on.
struct CheckedScript {
  CheckedScript(const Experiment& experiment, std::size_t index)
      : method(index),
        spec(experiment.methods.at(index).spec),
        problem(experiment.problem),
        start(experiment.start),
        seed(experiment.seed) {}

  std::size_t method;
  MethodSpec spec;
  ProblemSpec problem;
  std::vector<double> start;
  std::uint32_t seed;

  bool operator==(const CheckedScript&) const = default;
};

/// Where a check has found a script to part from a method, for the paths and the editor to show.
struct ScriptFinding {
  CheckedScript script;
  /// The method's name.
  std::string against;
  Parting parting;
};

}  // namespace sarah::ui
