#pragma once

#include <QTabWidget>

#include "core/course/grading.h"
#include "ui/authoring/lesson_draft.h"
#include "ui/model/laboratory.h"

namespace sarah::ui {

/// The lesson editor's tabs, in their order.
enum class EditorTab : std::uint8_t { Step, Prediction, Challenge, Calculation, Exercise, Lesson };

/// The one that has a task's fields.
EditorTab tabOf(TaskKind task);

/// Fields for all that a lesson can hold. Settings and scripts are taken from `lab`.
QTabWidget* makeEditorTabs(LessonDraft& draft, const Laboratory& lab);

}  // namespace sarah::ui
