#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "core/experiment/measure.h"
#include "core/experiment/method_style.h"
#include "core/experiment/studies.h"
#include "core/experiment/view.h"
#include "core/methods/method_spec.h"
#include "core/problems/problem_spec.h"

namespace sarah {

/// Past these an experiment is refused. docs/files.md lists them.
namespace limits {
inline constexpr Index kMethods = 64;
inline constexpr Index kComponents = 10'000;
inline constexpr Index kQuadraticVariables = 500;
inline constexpr Index kStartNumbers = 2'000'000;
inline constexpr Index kFormulas = 12;
inline constexpr Index kFormulaBytes = 1000;
inline constexpr Index kExperimentBytes = Index{32} << 20;
inline constexpr Index kEmbeddedBytes = Index{4} << 20;
inline constexpr Index kLabelBytes = 400;
inline constexpr Index kPins = 8;
inline constexpr Index kHiddenLayers = 8;
inline constexpr Index kHiddenWidth = 4096;
inline constexpr Index kPlotStyles = 200;
inline constexpr Index kAnnotations = 20;
inline constexpr Index kListedPlots = 32;
inline constexpr Index kStarred = 8;
}  // namespace limits

/// A method as it takes part in an experiment.
struct MethodEntry {
  MethodSpec spec;
  /// For the legend; empty gives the method's name.
  std::string label;
  /// Its place in the palette.
  int colour = 0;
  bool hidden = false;
  /// The absolute path of the file that its script follows; empty if the experiment holds the text.
  std::string scriptFile;
  /// The keys of its parameters that move together with those of the other methods that list them.
  std::set<std::string> linked;
  MethodStyle style;

  bool operator==(const MethodEntry&) const = default;
};

/// Runs that are kept for comparison. It holds what decides them, and the engine runs them again.
struct Pin {
  /// Empty gives a label that says how it differs from the experiment.
  std::string label;
  /// Without the names of data files: a pin always uses the experiment's.
  ProblemSpec problem;
  std::vector<MethodEntry> methods;
  std::vector<double> start;
  std::uint32_t seed = 1;
  double passes = 30;
  Index seeds = 1;

  bool operator==(const Pin&) const = default;
};

/// Everything that a user sets up, as a plain value: the one source of truth.
struct Experiment {
  ProblemSpec problem;
  std::vector<MethodEntry> methods;
  /// Empty gives the problem's own start.
  std::vector<double> start;
  std::uint32_t seed = 1;
  double passes = 30;
  View view;
  Studies studies;
  std::vector<Pin> pins;

  bool shapesQuadratics() const { return view.shaping && problem.isPlanarQuadratics(); }
  bool operator==(const Experiment&) const = default;
};

/// A distinct legend entry for each method. Unlabelled twins are told apart by their settings.
std::vector<std::string> legendNames(const Experiment& experiment);

/// The run of the method at a place in the list.
Trial trialOf(const Experiment& experiment, std::size_t method);

/// "η = 0.5/L" and so on, for each parameter that `other`, the same method, sets differently.
std::vector<std::string> settingsUnlike(const MethodSpec& spec, const MethodSpec& other);

/// Appends a method, in its own colour if that is free.
void addMethod(Experiment& experiment, MethodSpec spec);

void removeMethod(Experiment& experiment, std::size_t index);

/// Figure 1 of the SARAH paper: one outer loop of SVRG and of SARAH on five quadratics.
Experiment openingExperiment();

}  // namespace sarah
