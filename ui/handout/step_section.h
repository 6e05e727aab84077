#pragma once

#include <QString>
#include <set>

#include "core/course/lesson.h"
#include "ui/handout/handout.h"

namespace sarah::ui {

/// One step's part of a handout.
struct StepSection {
  QString html;
  /// As WebProse gives them.
  QString outlines;
  std::set<std::size_t> usedTerms;
  /// For the last step: the lesson's goal and recap, whose live values are that step's.
  QString goal;
  QString recap;
};

StepSection stepSection(const Lesson& lesson, std::size_t index, const HandoutOptions& options,
                        Monitor& monitor);

}  // namespace sarah::ui
