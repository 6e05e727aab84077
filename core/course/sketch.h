#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/experiment/control_settings.h"

namespace sarah {

struct Results;

/// A student's sketch is the curve's value at this many even places, from the start to the budget.
inline constexpr Index kSketchKnots = 25;

/// A curve for the student to draw, before the run is laid over it. Its limits are empty only in an
/// unfinished draft.
struct Sketch {
  static constexpr double kUsualTolerance = 0.12;
  /// It is right if this share of it is within the tolerance.
  static constexpr double kShareNeeded = 0.75;

  std::string task;
  /// The place of the method whose curve it is, and the plot that it is drawn on.
  std::size_t method = 0;
  Measure plot = Measure::Residual;
  /// The plot's y axis is held between these values, so that it gives nothing away.
  std::optional<double> from;
  std::optional<double> to;
  /// How far the sketch may be from the curve, as a share of that axis.
  std::optional<double> tolerance;
  /// Shown with the run.
  std::string explanation;

  /// What keeps the run back until the sketch is drawn.
  ControlSettings before() const { return {{std::to_string(method) + ".shown", "false"}}; }
  /// From 0 at the bottom of the axis to 1 at its top, and held between them.
  double heightOf(double value) const;
  double valueAt(double height) const;
  bool operator==(const Sketch&) const = default;
};

/// Throws InputError, with the cause, if a student could not draw it on this experiment.
void checkSketch(const Sketch& sketch, const Experiment& experiment);

/// A whole sketch from values at even places, of which all but one may be NaN. Gaps are bridged by
/// straight lines.
std::vector<double> completedSketch(const Sketch& sketch, const std::vector<double>& values);

struct SketchVerdict {
  /// The share of the sketch that is within the tolerance.
  double shareNear = 0;
  /// The pass at which it is farthest from the run, and whether it is above the run there.
  double farthestAt = 0;
  bool isAbove = false;

  bool isRight() const { return shareNear >= Sketch::kShareNeeded; }
};

/// Empty until the run is there. A noisy curve counts by its local mean. `drawn` must be whole.
std::optional<SketchVerdict> judgeSketch(const Sketch& sketch, const std::vector<double>& drawn,
                                         const Results& results);

}  // namespace sarah
