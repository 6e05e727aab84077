#pragma once

#include "ui/lessons/activity_box.h"

namespace sarah::ui {

/// Asks for a sketch on the step's plot, and afterwards says how near the run it came.
class SketchBox : public TintedBox {
  Q_OBJECT

 public:
  /// While it is `open`, the run is kept back.
  SketchBox(ProseContext& context, const LessonStep& step, bool open);

 signals:
  void finished();

 private:
  void addDrawingControls();
  /// Replaces the sketch with the values that were typed, for someone without a mouse.
  void takeValues(const QString& typed);
  void judge();

  LessonStep step_;
  LessonText* verdict_;
};

}  // namespace sarah::ui
