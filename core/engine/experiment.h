#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/engine/measure.h"
#include "core/engine/studies.h"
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
inline constexpr Index kNesting = 16;
inline constexpr Index kLabelBytes = 400;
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

  bool operator==(const MethodEntry&) const = default;
};

enum class PathLayout : std::uint8_t { SideBySide, Overlaid, Hidden };
inline const std::vector<std::string> kPathLayoutKeys{"side-by-side", "overlaid", "hidden"};

struct View {
  std::vector<Measure> plots{Measure::Estimate, Measure::Residual};
  XAxis axis = XAxis::Passes;
  PathLayout paths = PathLayout::SideBySide;
  /// The width of a moving average, in recorded points; 1 is none.
  Index smoothing = 1;
  /// Shows the quadratics as ellipses with handles.
  bool shaping = false;
  /// Beyond two dimensions, shows the paths on a plane through the optimum.
  bool projection = false;
  /// That plane's two coordinates, from 1; empty gives the paths' principal directions.
  std::vector<Index> coordinates;

  bool operator==(const View&) const = default;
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

  bool shapesQuadratics() const { return view.shaping && problem.isPlanarQuadratics(); }
  bool operator==(const Experiment&) const = default;
};

/// A distinct legend entry for each method. Unlabelled twins are told apart by their settings.
std::vector<std::string> legendNames(const Experiment& experiment);

/// The run of the method at a place in the list.
Trial trialOf(const Experiment& experiment, std::size_t method);

/// Appends a method, in the first colour that is free.
void addMethod(Experiment& experiment, MethodSpec spec);

void removeMethod(Experiment& experiment, std::size_t index);

/// Figure 1 of the SARAH paper: one outer loop of SVRG and of SARAH on five quadratics.
Experiment openingExperiment();

}  // namespace sarah
