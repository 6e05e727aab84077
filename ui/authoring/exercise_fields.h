#pragma once

#include "ui/authoring/draft_fields.h"

namespace sarah::ui {

/// Gives the step an exercise. Its skeleton is the experiment's first script, or else a new one.
void giveExercise(LessonStep& step);

/// The method that it must equal, and editors for the skeleton and the solution.
void addScriptFields(DraftFields& fields);

}  // namespace sarah::ui
