#pragma once

#include "core/course/activities.h"
#include "core/course/sketch.h"
#include "core/session/results.h"
#include "ui/plot/plot_model.h"
#include "ui/theme.h"

namespace sarah::ui {

inline constexpr const char* kSketchHandle = "sketch";

/// What a lesson's step adds to the plots of its runs.
struct TaskMarks {
  std::optional<Challenge> challenge;
  std::optional<Sketch> sketch;
  /// The sketch is shown only beside the run that it is of.
  MethodSpec sketchedMethod;
  /// The sketch so far: kSketchKnots values, which are NaN where it has not been drawn, or none.
  std::vector<double> drawn;
  bool isDrawing = false;
  /// A prediction or a sketch is open, so nothing may hint at the run that is kept back.
  bool keepsRunBack = false;

  /// Draws the straight line between two points of the sketch's plot.
  void draw(Point from, Point to, double passes);
  /// Whether enough of it is there to be laid against the run.
  bool isDrawn() const;
};

/// Draws each goal that is a level on one of the plots, and the sketch. Those plots' y axes then
/// hold still, so that a better run looks better.
void markTask(FigureModel& figure, const TaskMarks& task, const Results& results,
              const Theme& theme);

}  // namespace sarah::ui
